package io.speedhold.benchmarks.internal;

import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A plan from nothing and a replan a second later, on any three files. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PlanBenchmark {
  private static final int SECONDS = 60;

  @Param("examples/hills/track.json")
  public String track;

  @Param("examples/hills/train.json")
  public String train;

  @Param("examples/hills/journey.json")
  public String journey;

  private final List<Journey> rests = new ArrayList<>();
  private Route route;
  private Journey whole;
  private Planner planner;
  private int turn;

  @Setup
  public void read() {
    route = new Route(TrackFile.read(Path.of(track)), TrainFile.read(Path.of(train)));
    whole = JourneyFile.read(Path.of(journey), route.track());
    planner = new Planner(route);
    Plan plan = planner.plan(whole);
    Random random = new Random(1);
    for (int second = 1; second <= SECONDS; second++) {
      TrainState due = plan.stateAt(whole.start().timeS() + second);
      rests.add(
          whole.from(
              new TrainState(
                  due.positionM(),
                  due.speedMps() * (1 - 0.005 * random.nextDouble()),
                  due.timeS())));
    }
  }

  @Benchmark
  public Plan plan() {
    return new Planner(new Route(route.track(), route.train())).plan(whole);
  }

  /** Goes to and fro through the first minute, so that each state is a second from the last. */
  @Benchmark
  public Plan replan() {
    turn = (turn + 1) % (2 * SECONDS - 2);
    return planner.replan(rests.get(Math.abs(turn - SECONDS + 1)));
  }
}
