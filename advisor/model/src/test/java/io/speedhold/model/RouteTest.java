package io.speedhold.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
  private static final Train TRAIN =
      new Train(
          "",
          100e3,
          0.1,
          200,
          40,
          new Traction(100e3, 1e6, 0.5, 0.8, List.of()),
          new Brakes(60e3, 600e3, 50e3, 0.8, 0.5),
          new Resistance(
              1000,
              10,
              2,
              List.of(new Resistance.InTunnel(20, 6), new Resistance.InTunnel(60, 2))));
  private static final Route ROUTE =
      new Route(
          new Track(
              "",
              100,
              List.of(new Track.Stop(0, ""), new Track.Stop(9000, "")),
              List.of(new Track.Limit(0, 50), new Track.Limit(1000, 20), new Track.Limit(2000, 30)),
              List.of(
                  new Track.Gradient(0, 0),
                  new Track.Gradient(3000, 0.01),
                  new Track.Gradient(4000, 0)),
              List.of(new Track.Curve(0, 0, 0), new Track.Curve(7000, -1 / 705.0, -1 / 705.0)),
              List.of(new Track.Tunnel(5000, 6000, 30)),
              List.of(new Track.Restriction(1900, 2100, 10)),
              List.of(),
              List.of()),
          TRAIN);

  @ParameterizedTest
  @CsvSource({"999, 40", "1000, 20", "1900, 10", "2299, 10", "2300, 30"})
  void aLimitHoldsFromTheHeadToTheTail(double positionM, double limitMps) {
    assertThat(ROUTE.limitMps(positionM)).isEqualTo(limitMps);
  }

  @ParameterizedTest
  @CsvSource({"500, 1300", "3100, 6205", "3500, 11110", "5000, 1800", "6000, 1300", "8000, 2281"})
  void resistanceCountsSlopesUnderTheTrainAndTunnelsAtItsHead(double positionM, double forceN) {
    assertThat(ROUTE.resistanceN(positionM, 10)).isCloseTo(forceN, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "ACCELERATE, 5, 57000",
    "ACCELERATE, 20, 50000",
    "HOLD, 20, 2000",
    "COAST, 20, 0",
    "REGEN, 20, -30000",
    "BRAKE, 20, -80000",
    "BRAKE, 5, -86000"
  })
  void forcesRespectPowerAndComfort(Mode mode, double speedMps, double forceN) {
    assertThat(Dynamics.forceN(TRAIN, mode, speedMps, 2000)).isCloseTo(forceN, within(1e-6));
  }

  @Test
  void onlyTheElectricBrakeFeedsBack() {
    assertThat(Dynamics.powerW(TRAIN, -80_000, 20)).isEqualTo(-300e3);
    assertThat(Dynamics.powerW(TRAIN, 40_000, 20)).isEqualTo(1e6);
  }

  @Test
  void tightCurvesFollowTheSecondBranchOfRoeckl() {
    assertThat(Dynamics.curveSlope(1 / 230.0)).isCloseTo(0.0025, within(1e-12));
  }

  @Test
  void heightFollowsTheGradients() {
    assertThat(ROUTE.track().heightM(3500)).isEqualTo(105);
  }
}
