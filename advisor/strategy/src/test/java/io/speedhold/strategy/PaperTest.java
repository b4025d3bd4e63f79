package io.speedhold.strategy;

import static io.speedhold.model.Mode.ACCELERATE;
import static io.speedhold.model.Mode.BRAKE;
import static io.speedhold.model.Mode.COAST;
import static io.speedhold.model.Mode.HOLD;
import static io.speedhold.strategy.Lines.pass;
import static io.speedhold.strategy.Lines.stop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The strategies of Howlett, Pudney and Albrecht (2022) for the trains T1 and T2 of Table 8. */
class PaperTest {
  private static final Route ROUTE = new Route(Lines.line(75_700, 60), Lines.CLASS_385);

  @Test
  void holdsThenPowersThroughAnEarlyTimingPoint() {
    Plan plan = plan(3113.2266, stop(0, 0), pass(9980, 519), stop(18_350, 770));
    assertThat(Lines.modes(plan)).containsExactly(ACCELERATE, HOLD, ACCELERATE, COAST, BRAKE);
    assertSwitchingSpeeds(plan, 17.4819, 17.4819, 41.2937, 23.8935, 0);
    // The paper prints 35.2248, but its own switching speeds and distances give 35.2648.
    assertThat(plan.passages().get(1).speedMps()).isCloseTo(35.2648, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "18350, 830, 34820, 1349, 41.2507, 17.4032, 3001.7179",
    "73010, 2971, 75700, 3180, 19.0591, 3.5255, 359.5285",
    "40250, 2584, 47590, 2971, 23.6455, 5.8051, 1047.6125",
    "47590, 3031, 73010, 3797, 38.7348, 15.5929, 4563.8225",
    "73010, 3857, 75700, 4140, 11.4642, 0.9682, 338.5729"
  })
  void longHaul(
      double fromM,
      double fromS,
      double toM,
      double toS,
      double holdMps,
      double brakeMps,
      double energy) {
    Plan plan = plan(energy, stop(fromM, fromS), stop(toM, toS));
    assertThat(Lines.modes(plan)).containsExactly(ACCELERATE, HOLD, COAST, BRAKE);
    assertSwitchingSpeeds(plan, holdMps, holdMps, brakeMps, 0);
    double psi = holdMps * holdMps * (0.0001 + 0.00008 * holdMps);
    assertThat(plan.passages().get(1).priceW() / 1000).isCloseTo(psi, withinPercentage(0.1));
  }

  @Test
  void rapidTransitHasNoHold() {
    Plan plan = plan(874.9529, stop(34_820, 2271), stop(40_250, 2524));
    assertThat(Lines.modes(plan)).containsExactly(ACCELERATE, COAST, BRAKE);
    assertSwitchingSpeeds(plan, 32.6508, 12.8945, 0);
  }

  @Test
  void coastsDownToALowerHoldAndPowersUpToAHigherOne() {
    Plan plan =
        plan(
            6070.0102,
            stop(34_820, 1409),
            pass(40_250, 1666),
            pass(47_590, 2109),
            stop(73_010, 2911));
    assertThat(Lines.modes(plan))
        .containsExactly(ACCELERATE, HOLD, COAST, HOLD, ACCELERATE, HOLD, COAST, BRAKE);
    assertSwitchingSpeeds(plan, 22.9024, 22.9024, 15.9710, 15.9710, 34.5262, 34.5262, 12.6385, 0);
    assertThat(plan.passages().get(1).speedMps()).isCloseTo(19.6342, within(0.01));
    assertThat(plan.passages().get(2).speedMps()).isCloseTo(26.3486, within(0.01));
  }

  @Test
  void stepsUpThroughThreeHolds() {
    Plan plan =
        plan(5750.0444, stop(0, 900), pass(9980, 1469), pass(18_350, 1726), stop(34_820, 2211));
    assertSwitchingSpeeds(plan, 17.6871, 17.6871, 32.9234, 32.9234, 38.8491, 38.8491, 15.6746, 0);
  }

  private static Plan plan(double energyJPerKg, TimingPoint... points) {
    Plan plan = new Planner(ROUTE).plan(Lines.journey(points));
    assertThat(plan.energyJ() / 1000).isCloseTo(energyJPerKg, withinPercentage(0.01));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
    assertThat(Replay.faults(ROUTE, plan)).isEmpty();
    return plan;
  }

  private static void assertSwitchingSpeeds(Plan plan, double... speedsMps) {
    assertThat(plan.phases().stream().mapToDouble(Phase::toSpeedMps).toArray())
        .containsExactly(speedsMps, within(0.01));
  }
}
