package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.model.Route;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the least-energy strategy. */
@Command(
    description = "Prints the least-energy way to drive a journey.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold plan --track track.json --train train.json --journey journey.json")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin TripOptions files;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Option(names = "--svg", paramLabel = "F", description = "Also draw the plan into this file.")
  @Nullable Path svg;

  @Option(
      names = "--least-hold",
      paramLabel = "KMH",
      description = "Arrive early rather than hold a lower speed than this.")
  double leastHoldKmh;

  @Override
  public void run() {
    if (!(leastHoldKmh >= 0 && leastHoldKmh <= 720)) {
      throw new BadInputException(
          "--least-hold is " + leastHoldKmh + "; give a speed from 0 to 720 km/h");
    }
    Trip trip = files.read();
    Route route = trip.route();
    Plan plan = new Planner(route, leastHoldKmh / 3.6).plan(trip.journey());
    if (svg != null) {
      TextFile.write(svg, new SpeedChart(route, plan).svg(trip.title()));
    }
    spec.commandLine().getOut().println(json ? PlanText.json(plan) : PlanText.tables(trip, plan));
  }
}
