package io.speedhold.benchmarks.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.cab.internal.Settings;
import io.speedhold.cab.internal.display.Page;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Driver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One cab loop and its display through 24 simulated hours of journeys, with the memory that is in
 * use every three.
 */
public final class CabEndurance {
  private static final int HOURS = 24;

  private final HillsRun hills = HillsRun.read();
  private final Cab cab = new Cab(Settings.USUAL.withPulse(Bench.PULSE_M));
  private double nowS;
  private long pulses;
  private long cycles;
  private long advised;

  private CabEndurance() {}

  /** Runs from the project's root, on Linux. */
  public static void main(String[] args) throws IOException {
    CabEndurance day = new CabEndurance();
    try (Page page =
        new Page(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), new Wording("en", false))) {
      new Thread(() -> CabProcess.watch(page.site().uri(), () -> {}), "viewer").start();
      int journeys = 0;
      for (int hour = 3; hour <= HOURS; hour += 3) {
        while (day.nowS < 3600 * hour) {
          day.drive(journeys++, page);
        }
        System.gc();
        System.out.printf(
            Locale.ROOT,
            "%2d h, %d journeys, advice in %d %% of cycles: %.2f MB of heap, %s%n",
            hour,
            journeys,
            100 * day.advised / day.cycles,
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
            Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .findFirst()
                .orElseThrow()
                .replaceAll("\\s+", " "));
      }
    }
  }

  /** Each journey has a bench of its own, whose clock and wheel go on from those of the last. */
  private void drive(int number, Page page) {
    double beganS = nowS;
    long pulsesBefore = pulses;
    Journey given = hills.journey();
    Journey journey =
        new Journey(
            "T" + number,
            given.points(),
            given.origin().map(start -> start.plusNanos((long) (beganS * 1e9))),
            given.minDwellS());
    Bench bench =
        new HillsRun(hills.track(), hills.train(), journey).bench(Driver.typical(number), number);
    List<Duty> duties =
        List.of(
            new Duty(
                journey.name(),
                hills.track(),
                hills.train(),
                journey,
                Optional.of(bench.utc()),
                ""));
    for (; !bench.isOver(); duties = List.of()) {
      for (int i = 0; i < Math.round(Cab.CYCLE_S / Bench.STEP_S); i++) {
        bench.advance();
      }
      nowS = beganS + bench.monotonicS();
      pulses = pulsesBefore + bench.odometer().pulses().orElseThrow();
      List<Fix> fixes =
          bench.gnss().poll().stream()
              .map(
                  fix ->
                      new Fix(
                          beganS + fix.receivedS(),
                          fix.time(),
                          fix.latitudeDeg(),
                          fix.longitudeDeg(),
                          fix.speedMps(),
                          fix.accuracyM()))
              .toList();
      List<Buttons.Press> presses =
          bench.hasStarted()
              ? List.of()
              : List.of(new Buttons.Press(Buttons.Action.SELECT_TRAIN, journey.name()));
      Screen screen =
          cab.step(
              new Inputs(
                  nowS,
                  bench.utc(),
                  fixes,
                  OptionalLong.of(pulses),
                  presses,
                  duties,
                  Screen.Health.GOOD));
      bench.show(screen);
      page.show(screen);
      cycles++;
      advised += screen.advice().isPresent() ? 1 : 0;
    }
  }
}
