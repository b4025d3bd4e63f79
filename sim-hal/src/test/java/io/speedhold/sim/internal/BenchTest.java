package io.speedhold.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /**
   * Accelerates at 0.5 and brakes at 1 m/s², with no resistance, so that runs can be worked out by
   * hand.
   */
  private static final Train TRAIN =
      new Train(
          "",
          100e3,
          0,
          100,
          50,
          new Traction(50e3, 1e8, OPEN, 1, List.of()),
          new Brakes(0, 0, 100e3, OPEN, 0),
          new Resistance(0, 0, 0, List.of()));

  private static final Track TRACK =
      Landscape.withCoordinates(
          Track.of(
              "",
              List.of(new Track.Stop(0, ""), new Track.Stop(5000, "")),
              List.of(new Track.Limit(0, 20)),
              List.of()));

  private static Bench bench(Track track, Driver driver, String... faults) {
    Journey journey =
        new Journey(
            "",
            List.of(TimingPoint.stop(0, 0, 0), TimingPoint.stop(5000, -OPEN, 500)),
            Optional.of(OffsetDateTime.parse("2026-03-02T00:00Z")),
            0);
    return new Bench(
        track, TRAIN, journey, driver, Arrays.stream(faults).map(Fault::parse).toList(), 1);
  }

  private static TrainState finish(Bench bench) {
    while (!bench.isOver()) {
      bench.advance();
    }
    return bench.visits().get(1);
  }

  @Test
  void flatOutTakesTheTimeAndEnergyThatKinematicsGive() {
    Bench bench = bench(TRACK, Driver.flatOut());
    TrainState end = finish(bench);
    assertThat(end.timeS())
        .isCloseTo(5000 / 20.0 + 20 / (2 * 0.5) + 20 / (2 * Handling.USUAL_SHARE), within(0.5));
    assertThat(end.positionM()).isCloseTo(5000, within(0.1));
    assertThat(bench.energyJ()).isCloseTo(100e3 * 20 * 20 / 2, withinPercentage(0.01));
    assertThat(bench.odometer().pulses().orElseThrow() * Bench.PULSE_M)
        .isCloseTo(5000 / 0.98, within(7.0));
  }

  @Test
  void cruiseIsJustOnTimeAlsoAfterASignal() {
    assertThat(finish(bench(TRACK, Driver.cruise())).timeS()).isCloseTo(500, within(1.0));
    assertThat(finish(bench(TRACK, Driver.cruise(), "signal-stop:2000:60")).timeS())
        .isCloseTo(500, within(1.0));
  }

  @Test
  void aLimitIsKeptFromHeadToTail() {
    Bench bench =
        bench(
            TRACK.withRestrictions(List.of(new Track.Restriction(2000, 2500, 8))),
            Driver.flatOut());
    DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    while (!bench.isOver()) {
      bench.advance();
      if (bench.state().positionM() >= 2000 && bench.state().positionM() < 2600) {
        speeds.accept(bench.state().speedMps());
      }
    }
    assertThat(speeds.getMax()).isCloseTo(8, within(0.05));
  }

  @Test
  void theTypicalDriverReactsAfterTwoToFourSeconds() {
    DoubleSummaryStatistics delaysS =
        LongStream.range(0, 40)
            .mapToDouble(
                seed -> {
                  Driver driver = Driver.typical(seed);
                  Bench bench = bench(TRACK, driver);
                  while (bench.state().speedMps() == 0) {
                    Screen.Advice advice =
                        new Screen.Advice(
                            bench.state().timeS() < 5 ? Instruction.WAIT : Instruction.ACCELERATE,
                            15,
                            0,
                            0);
                    bench.show(
                        new Screen(
                            Optional.empty(),
                            Optional.of(advice),
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty(),
                            Screen.Outlook.NONE,
                            null));
                    bench.advance();
                  }
                  return bench.state().timeS() - 5;
                })
            .summaryStatistics();
    assertThat(delaysS.getMin()).isBetween(2.0, 2.4);
    assertThat(delaysS.getMax()).isBetween(3.6, 4.15);
  }

  @Test
  void fixesComeOnceASecondExceptInAnOutage() {
    Bench bench = bench(TRACK, Driver.flatOut(), "gnss-outage:1000-3000");
    double endS = finish(bench).timeS();
    assertThat((double) bench.gnss().poll().size()).isCloseTo(10 + endS - 100, within(2.0));
  }

  @Test
  void readsFaultsWithAndWithoutASize() {
    assertThat(Fault.parse("GNSS-outage: 14000 - 19000"))
        .isEqualTo(new Fault(Fault.Kind.GNSS_OUTAGE, 14_000, 19_000, 0));
    assertThat(Fault.parse("multipath:1-2.5:-30"))
        .isEqualTo(new Fault(Fault.Kind.MULTIPATH, 1, 2.5, -30));
    assertThat(Fault.parse("signal-stop:900"))
        .isEqualTo(new Fault(Fault.Kind.SIGNAL_STOP, 900, OPEN, 60));
  }

  @ParameterizedTest
  @CsvSource({
    "fog:1-2, give one of gnss-outage:FROM_M-TO_M",
    "gnss-outage, write gnss-outage:FROM_M-TO_M",
    "gnss-outage:9-3, give the lower position first",
    "mass:900, from -50 to 100"
  })
  void namesWhatIsWrongWithAFault(String text, String remedy) {
    assertThatThrownBy(() -> Fault.parse(text))
        .hasMessageContaining(text)
        .hasMessageContaining(remedy);
  }
}
