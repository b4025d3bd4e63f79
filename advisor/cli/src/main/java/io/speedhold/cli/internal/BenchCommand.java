package io.speedhold.cli.internal;

import com.sun.management.ThreadMXBean;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times the planner. */
@Command(
    description = "Times the planner on this hardware.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold bench --track track.json --train train.json --journey journey.json")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Runnable {
  /** Replans follow the plan this long from its start, where the most of it is still ahead. */
  private static final int REPLANS = 60;

  /** Each replan starts a little off the last plan, as it does in a cab. */
  private static final double SPEED_NOISE_MPS = 0.1;

  @Spec CommandSpec spec;
  @Mixin TripOptions files;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Warm up this long, then measure as long; 3 by default.")
  double seconds = 3;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  boolean json;

  /** The time and the memory that a kind of call takes. */
  private static final class Cost {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    final DescriptiveStatistics ms = new DescriptiveStatistics();
    final DescriptiveStatistics kb = new DescriptiveStatistics();

    Plan measure(Supplier<Plan> call) {
      long bytes = THREADS.getCurrentThreadAllocatedBytes();
      long nanos = System.nanoTime();
      Plan plan = call.get();
      long endNanos = System.nanoTime();
      kb.addValue((THREADS.getCurrentThreadAllocatedBytes() - bytes) / 1024.0);
      ms.addValue((endNanos - nanos) / 1e6);
      return plan;
    }
  }

  @Override
  public void run() {
    if (!(seconds > 0 && seconds <= 600)) {
      throw new BadInputException("--seconds is " + seconds + "; give a value above 0, up to 600");
    }
    Trip trip = files.read();
    spec.commandLine()
        .getErr()
        .println("Warming up and measuring for " + Words.fixed(2 * seconds, 1) + " s.");
    measure(trip, new Cost(), new Cost());
    Cost whole = new Cost();
    Cost replan = new Cost();
    measure(trip, whole, replan);
    TextTable table =
        new TextTable("", ">Median ms", ">99th percentile ms", ">Allocated kB", ">Runs");
    BiConsumer<String, Cost> row =
        (name, cost) ->
            table.add(
                name,
                Words.fixed(cost.ms.getPercentile(50), 3),
                Words.fixed(cost.ms.getPercentile(99), 3),
                Words.fixed(cost.kb.getPercentile(50), 0),
                String.valueOf(cost.ms.getN()));
    row.accept("Plan from nothing", whole);
    row.accept("Replan a second later", replan);
    spec.commandLine()
        .getOut()
        .println(
            !json
                ? trip.title() + "\n\n" + table
                : Json.indented(
                    root ->
                        root.put("medianMs", whole.ms.getPercentile(50), 4)
                            .put("p99Ms", whole.ms.getPercentile(99), 4)
                            .put("replanMedianMs", replan.ms.getPercentile(50), 4)
                            .put("replanP99Ms", replan.ms.getPercentile(99), 4)
                            .put("allocatedKB", whole.kb.getPercentile(50), 1)
                            .put("replanAllocatedKB", replan.kb.getPercentile(50), 1)
                            .put("runs", whole.ms.getN())));
  }

  private void measure(Trip trip, Cost whole, Cost replan) {
    Journey journey = trip.journey();
    Random random = new Random(1);
    long endNanos = System.nanoTime() + (long) (seconds * 1e9);
    do {
      for (int i = 0; i < REPLANS / 2 && (i == 0 || System.nanoTime() < endNanos); i++) {
        whole.measure(() -> new Planner(trip.route()).plan(journey));
      }
      Planner planner = new Planner(trip.route());
      Plan first = planner.plan(journey);
      double fromS = first.phases().get(0).fromTimeS();
      double stepS =
          Math.min(
              1,
              (first.passages().get(first.passages().size() - 1).timeS() - fromS) / (2 * REPLANS));
      for (int i = 1; i <= REPLANS && (i == 1 || System.nanoTime() < endNanos); i++) {
        TrainState due = first.stateAt(fromS + i * stepS);
        Journey rest =
            journey.from(
                new TrainState(
                    due.positionM(),
                    Math.max(0, due.speedMps() - SPEED_NOISE_MPS * random.nextDouble()),
                    due.timeS()));
        replan.measure(() -> planner.replan(rest));
      }
    } while (System.nanoTime() < endNanos);
  }
}
