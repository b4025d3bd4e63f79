package io.speedhold.benchmarks.internal;

import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.Optimiser;
import io.speedhold.timetable.internal.separation.Schedule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times the fleet optimiser on 40 trains of three kinds and 30 signals, on an invented hilly line.
 */
public final class FleetLoad {
  private static final int TRAINS = 40;
  private static final int SIGNALS = 30;
  private static final double BLOCK_M = 2500;

  private FleetLoad() {}

  /** Runs from the project's root. Each argument is a headway in seconds. */
  public static void main(String[] args) {
    Random random = new Random(1);
    List<Double> signalsM =
        IntStream.range(0, SIGNALS)
            .mapToObj(i -> i == 0 ? 0 : Math.rint(BLOCK_M * (i + 0.6 * random.nextDouble())))
            .toList();
    double lengthM = signalsM.get(SIGNALS - 1);
    Track track =
        Track.of(
            "",
            List.of(new Track.Stop(0, ""), new Track.Stop(lengthM, "")),
            IntStream.range(0, 9)
                .mapToObj(i -> new Track.Limit(8000 * i, (120 + 20 * random.nextInt(3)) / 3.6))
                .toList(),
            IntStream.range(0, 70)
                .mapToObj(i -> new Track.Gradient(1000 * i, 0.005 * random.nextGaussian()))
                .toList());
    Train unit = TrainFile.read(Path.of("examples/hills/train.json"));
    for (String headway : args) {
      List<Corridor.Runner> runners = new ArrayList<>();
      for (int i = 0; i < TRAINS; i++) {
        int every = 6 + 3 * (i % 3);
        List<Double> stopsM =
            IntStream.range(1, SIGNALS - 1)
                .filter(j -> j % every == 0)
                .mapToObj(signalsM::get)
                .toList();
        double departureS = i * Double.parseDouble(headway);
        runners.add(
            new Corridor.Runner(
                "T" + i,
                unit.scaled(1 + 0.2 * (i % 3), 1),
                new TrainState(0, 0, departureS),
                departureS + 2800 + 15 * stopsM.size(),
                stopsM,
                45,
                Map.of(),
                Map.of()));
      }
      long beganNanos = System.nanoTime();
      Schedule schedule =
          Optimiser.realistic(
              new Corridor(
                  track,
                  signalsM,
                  30,
                  Double.POSITIVE_INFINITY,
                  Optional.empty(),
                  runners,
                  Optional.empty(),
                  Map.of()));
      System.out.printf(
          Locale.ROOT,
          "headway %s s: %.1f s, converged %s, %d of %d segments bind, %d violations%n",
          headway,
          (System.nanoTime() - beganNanos) / 1e9,
          schedule.converged(),
          schedule.gaps().stream().filter(gap -> gap.gapS() < 30.1).count(),
          schedule.gaps().size(),
          schedule.violations().size());
    }
  }
}
