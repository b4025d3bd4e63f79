package io.speedhold.cli.internal;

import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.Consignment;
import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.RunCheck;
import io.speedhold.timetable.internal.network.DayJourneys;
import io.speedhold.timetable.internal.network.DayPlan;
import io.speedhold.timetable.internal.network.DayPlanner;
import io.speedhold.timetable.internal.network.Network;
import io.speedhold.timetable.internal.network.NetworkFile;
import io.speedhold.timetable.internal.network.Segment;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A day's plan for passenger and freight trains. */
@Command(
    name = "schedule",
    description = "Routes and times a day's passenger and freight trains on a network.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold timetable schedule examples/network/small.json --svg day.svg --out day")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ScheduleCommand implements Callable<Integer> {
  /** The limit unless one is given. */
  private static final double S_PER_TRAIN = 0.6;

  private static final int MOST_NAMED = 8;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "F", description = "The network file.")
  Path file;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "The time limit; 0.6 for each train by default.")
  Optional<Double> seconds = Optional.empty();

  @Option(
      names = "--exact",
      description = "Give half the time to an integer solver, to prove a small plan best.")
  boolean exact;

  @Option(names = "--svg", paramLabel = "F", description = "Draw the train graph.")
  Optional<Path> svg = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the files for timetable publish.")
  Optional<Path> folder = Optional.empty();

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Override
  public Integer call() {
    seconds.ifPresent(value -> Bounds.check("--seconds", value, 0, 86_400));
    Network network = NetworkFile.read(file);
    PrintWriter err = spec.commandLine().getErr();
    DayPlanner planner = new DayPlanner(network);
    DayPlanner.Result result;
    try (Ticker ticker = new Ticker(err)) {
      ticker.follow(planner::progress);
      Deadline end = Deadline.in(seconds.orElse(S_PER_TRAIN * network.demands().size()));
      warnOfUnused(planner, err);
      result = planner.plan(end, exact);
      result
          .plan()
          .leftOut()
          .forEach(
              demand ->
                  err.println(
                      "Warning: "
                          + demand.name()
                          + " does not fit into the day, and is left out. Give it a wider window, or a later \"end\"."));
      spec.commandLine().getOut().println(json ? DayText.json(result) : DayText.tables(result));
      svg.ifPresent(place -> TextFile.write(place, DayText.svg(result.plan())));
      ticker.follow(() -> "checking the journeys");
      folder.ifPresent(place -> write(result.plan(), place, err));
    }
    return 0;
  }

  private static void warnOfUnused(DayPlanner planner, PrintWriter err) {
    List<String> unused = planner.unused().stream().map(Segment::id).toList();
    if (!unused.isEmpty()) {
      err.println(
          Words.plain(
              "Warning: no train has a route through "
                  + String.join(", ", unused.subList(0, Math.min(unused.size(), MOST_NAMED)))
                  + (unused.size() > MOST_NAMED ? " and more" : "")
                  + ". If one should, check \"next\" and \"place\"."));
    }
  }

  private static void write(DayPlan plan, Path place, PrintWriter err) {
    Consignment files = new Consignment();
    for (DayJourneys.Entry entry : DayJourneys.of(plan)) {
      files.add(
          entry.journey(),
          entry.track().name(),
          entry.track(),
          entry.run().demand().kind().name(),
          entry.train());
      RunCheck.warnings(entry.track(), entry.train(), entry.journey()).stream()
          .limit(1)
          .forEach(
              warning ->
                  err.println(
                      "Warning: " + Words.plain(warning) + " Raise the allowance or the buffer."));
    }
    PlanFolder.write(place, files.files(), err);
  }
}
