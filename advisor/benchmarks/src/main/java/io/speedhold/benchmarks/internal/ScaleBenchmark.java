package io.speedhold.benchmarks.internal;

import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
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

/**
 * How a plan's cost grows with the length of the line and the number of timing points, in a small
 * heap.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx64m", "-XX:+UseSerialGC"})
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ScaleBenchmark {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Kilometres, and timing points after the start. There is no stop on the way. */
  @Param({"100:1", "100:10", "100:100", "1000:1", "1000:10", "1000:100"})
  public String size;

  private Track track;
  private Train train;
  private Journey journey;

  /**
   * A new gradient every 500 m and a new limit every 5 km. Each section has 6 % to 14 % of slack.
   */
  @Setup
  public void invent() {
    double lengthM = 1000 * Double.parseDouble(size.substring(0, size.indexOf(':')));
    int count = Integer.parseInt(size.substring(size.indexOf(':') + 1));
    Random random = new Random(1);
    List<Track.Gradient> gradients = new ArrayList<>();
    List<Track.Limit> limits = new ArrayList<>();
    for (int atM = 0; atM < lengthM; atM += 500) {
      gradients.add(new Track.Gradient(atM, 0.006 * random.nextGaussian()));
      if (atM % 5000 == 0) {
        limits.add(new Track.Limit(atM, (100 + 20 * random.nextInt(4)) / 3.6));
      }
    }
    track =
        Track.of(
            "", List.of(new Track.Stop(0, ""), new Track.Stop(lengthM, "")), limits, gradients);
    train = TrainFile.read(Path.of("examples/hills/train.json"));
    List<TimingPoint> points = new ArrayList<>(List.of(TimingPoint.stop(0, 0, 0)));
    Plan fastest =
        new Planner(new Route(track, train))
            .plan(Journey.of("", List.of(points.get(0), TimingPoint.stop(lengthM, -OPEN, 0))));
    double timeS = 0;
    for (int i = 1; i <= count; i++) {
      double atM = lengthM * i / count;
      timeS +=
          (1.06 + 0.08 * random.nextDouble())
              * (fastest.timeS(atM) - fastest.timeS(lengthM * (i - 1) / count));
      points.add(
          i < count
              ? TimingPoint.passing(atM, timeS - 5, timeS + 5)
              : TimingPoint.stop(atM, -OPEN, timeS));
    }
    journey = Journey.of("", points);
    if (plan().status() != Plan.Status.ON_TIME || !plan().warnings().isEmpty()) {
      throw new IllegalStateException("the plan is " + plan().status() + " " + plan().warnings());
    }
  }

  @Benchmark
  public Plan plan() {
    return new Planner(new Route(track, train)).plan(journey);
  }
}
