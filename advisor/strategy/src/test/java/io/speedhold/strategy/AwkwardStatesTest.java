package io.speedhold.strategy;

import static io.speedhold.model.Mode.ACCELERATE;
import static io.speedhold.model.Mode.BRAKE;
import static io.speedhold.model.Mode.COAST;
import static io.speedhold.model.Mode.HOLD;
import static io.speedhold.strategy.Lines.OPEN;
import static io.speedhold.strategy.Lines.UNIT;
import static io.speedhold.strategy.Lines.by;
import static io.speedhold.strategy.Lines.journey;
import static io.speedhold.strategy.Lines.line;
import static io.speedhold.strategy.Lines.modes;
import static io.speedhold.strategy.Lines.moving;
import static io.speedhold.strategy.Lines.pass;
import static io.speedhold.strategy.Lines.stop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardStatesTest {
  private static final Route LEVEL = new Route(line(10_000, 30), UNIT);

  private static Plan plan(Route route, double leastHoldMps, TimingPoint... points) {
    Plan plan = new Planner(route, leastHoldMps).plan(journey(points));
    assertThat(Replay.faults(route, plan)).isEmpty();
    assertThat(plan.warnings()).doesNotContain(Plan.Warning.NOT_CONVERGED);
    return plan;
  }

  private static Plan plan(TimingPoint... points) {
    return plan(LEVEL, 0, points);
  }

  private static double lateS(Plan plan, int point) {
    return plan.passages().get(point).lateS();
  }

  @Test
  void tooLittleTimeGivesTheFastestRunAndHowLate() {
    Plan plan = plan(stop(0, 0), by(10_000, 300));
    assertThat(modes(plan)).containsExactly(ACCELERATE, HOLD, BRAKE);
    assertThat(plan.status()).isEqualTo(Plan.Status.LATE);
    assertThat(lateS(plan, 1)).isEqualTo(RandomTrip.endS(plan) - 300).isBetween(60.0, 75.0);
    assertThat(plan.passages().get(1).priceW()).isInfinite();
  }

  @Test
  void laterPointsAreStillPlannedAfterAMissedOne() {
    Plan plan = plan(stop(0, 0), pass(3000, 60), by(10_000, 500));
    assertThat(plan.speedMps(3000)).isEqualTo(30);
    assertThat(lateS(plan, 1)).isPositive();
    assertThat(RandomTrip.endS(plan)).isCloseTo(500, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.05, 1})
  void aTinyAllowanceIsUsedAndNotExceeded(double allowanceS) {
    Plan fastest = plan(stop(0, 0), by(10_000, 0));
    Plan plan = plan(stop(0, 0), by(10_000, RandomTrip.endS(fastest) + allowanceS));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
    assertThat(plan.energyJ()).isLessThan(fastest.energyJ());
  }

  @Test
  void tooMuchTimeIsUsedUpUnlessThereIsALeastHoldSpeed() {
    assertThat(RandomTrip.endS(plan(stop(0, 0), by(10_000, 3000)))).isCloseTo(3000, within(0.02));
    Plan plan = plan(LEVEL, 12, stop(0, 0), by(10_000, 3000));
    assertThat(plan.phases().get(1).toSpeedMps()).isCloseTo(12, within(1e-6));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
  }

  @Test
  void waitsAtThePlatformRatherThanCrawls() {
    Plan plan = plan(LEVEL, 12, TimingPoint.stop(0, 0, OPEN), stop(10_000, 3000));
    assertThat(plan.phases().get(0).fromTimeS()).isGreaterThan(1800);
    assertThat(plan.phases().get(1).toSpeedMps()).isCloseTo(12, within(0.01));
    assertThat(RandomTrip.endS(plan)).isCloseTo(3000, within(0.02));
  }

  @Test
  void anEarliestTimeOverridesTheLeastHoldSpeed() {
    Plan plan = plan(LEVEL, 12, stop(0, 0), TimingPoint.passing(2000, 600, OPEN), by(10_000, 1100));
    assertThat(plan.passages().get(1).timeS()).isCloseTo(600, within(0.02));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
  }

  @Test
  void brakesToKeepAnEarliestTimeOnADescent() {
    Plan plan =
        plan(new Route(line(10_000, 30, 0, -15), UNIT), 0, moving(0, 25), stop(10_000, 1200));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
  }

  @Test
  void anEarliestTimeThatFullBrakingCannotKeepIsReportedEarly() {
    Plan plan = plan(moving(0, 30), TimingPoint.passing(100, 60, OPEN), by(10_000, 600));
    assertThat(plan.status()).isEqualTo(Plan.Status.EARLY);
    assertThat(modes(plan).get(0)).isEqualTo(BRAKE);
    assertThat(lateS(plan, 1)).isCloseTo((30 - Math.sqrt(900 - 180)) / 0.9 - 60, within(0.01));
  }

  @Test
  void aboveTheLimitItBrakesNowAndSaysSo() {
    Plan plan = plan(moving(1000, 36), by(10_000, 330));
    assertThat(plan.warnings()).containsExactly(Plan.Warning.BRAKE_NOW);
    assertThat(plan.phases().get(0).mode()).isEqualTo(BRAKE);
    assertThat(plan.phases().get(0).toSpeedMps()).isEqualTo(30);
  }

  @Test
  void aRoundingErrorAboveTheLimitIsNoOverspeed() {
    assertThat(plan(moving(1000, 30.0001), by(10_000, 330)).warnings()).isEmpty();
  }

  @Test
  void pastTheBrakingCurveOfALimitItBrakesThroughIt() {
    Route route =
        new Route(
            line(10_000, 30).withRestrictions(List.of(new Track.Restriction(1100, 3000, 10))),
            UNIT);
    Plan plan = plan(route, 0, moving(1000, 30), by(10_000, 500));
    assertThat(plan.warnings()).containsExactly(Plan.Warning.BRAKE_NOW);
    assertThat(plan.phases().get(0).toM()).isCloseTo(1000 + 800 / 1.8, within(0.01));
  }

  @Test
  void pastTheBrakingCurveOfAStopItCannotRun() {
    assertThatThrownBy(() -> plan(moving(9900, 30), by(10_000, 60)))
        .isInstanceOf(CannotRunException.class)
        .hasMessage("brake now: the train is too fast to stop at 10000 m");
  }

  @Test
  void aClimbThatStallsTheTrainIsNamed() {
    Route route = new Route(line(10_000, 30, 0, 0, 4000, 150), UNIT);
    assertThatThrownBy(() -> plan(route, 0, stop(0, 0), by(10_000, 900)))
        .isInstanceOfSatisfying(
            CannotRunException.class,
            e -> {
              assertThat(e.obstacle()).isEqualTo(CannotRunException.Obstacle.CLIMB);
              assertThat(e.positionM()).isBetween(4200.0, 5000.0);
            });
    assertThatThrownBy(() -> plan(route, 0, stop(6000, 0), by(10_000, 900)))
        .hasMessageContaining("stalls on the climb at 6000 m");
  }

  @Test
  void aClimbTooSteepToStartOnIsRushed() {
    Route route = new Route(line(10_000, 30, 0, 0, 4000, 130, 4300, 0), UNIT);
    Plan plan = plan(route, 0, stop(0, 0), by(10_000, 2000));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
    assertThat(plan.speedMps(4080)).isGreaterThan(1.5 * plan.speedMps(2000));
  }

  @Test
  void aDescentThatTheBrakesCannotHoldIsNamed() {
    Route route =
        new Route(
            line(10_000, 30, 0, 0, 2000, -40, 8000, 0),
            UNIT.withBrakes(new Brakes(0, 0, 20e3, OPEN, 0)));
    assertThatThrownBy(() -> plan(route, 0, stop(0, 0), by(10_000, 900)))
        .isInstanceOfSatisfying(
            CannotRunException.class,
            e -> {
              assertThat(e.obstacle()).isEqualTo(CannotRunException.Obstacle.DESCENT);
              assertThat(e.positionM()).isBetween(2000.0, 8000.0);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.5, 3})
  void aTimingPointJustAheadIsNoTrouble(double aheadM) {
    Plan plan =
        plan(moving(1000, 20), TimingPoint.passing(1000 + aheadM, -OPEN, 5), by(10_000, 450));
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
    assertThat(plan(stop(0, 0), by(aheadM, 100)).phases())
        .last()
        .extracting(Phase::toM)
        .isEqualTo(aheadM);
  }

  @Test
  void twoPointsAtOnePlaceBothCount() {
    Plan plan =
        plan(
            stop(0, 0),
            TimingPoint.passing(5000, 280, OPEN),
            TimingPoint.passing(5000, -OPEN, 290),
            by(10_000, 500));
    assertThat(plan.passages()).hasSize(4);
    assertThat(plan.passages().get(1).timeS())
        .isEqualTo(plan.passages().get(2).timeS())
        .isCloseTo(280, within(0.02));
  }

  @Test
  void withTimesOutOfOrderTheEarliestTimeWins() {
    Plan plan = plan(stop(0, 0), pass(4000, 300), pass(6000, 250), by(10_000, 600));
    assertThat(lateS(plan, 1)).isZero();
    assertThat(lateS(plan, 2)).isCloseTo(50 + 2000 / 30.0, within(0.05));
    assertThat(lateS(plan, 3)).isZero();
  }

  @Test
  void aLateTrainStillStandsForItsLeastDwellTime() {
    Journey journey =
        new Journey(
            "",
            List.of(stop(0, 0), by(5000, 100), stop(5000, 130), by(10_000, 600)),
            Optional.empty(),
            20);
    Plan plan = new Planner(LEVEL).plan(journey);
    assertThat(plan.passages().get(2).timeS()).isEqualTo(plan.passages().get(1).timeS() + 20);
    assertThat(lateS(plan, 3)).isZero();
  }

  @Test
  void aStopWithoutTimesSharesTheSlackBetweenItsLegs() {
    Plan plan = plan(stop(0, 0), by(3000, OPEN), by(3000, OPEN), by(10_000, 600));
    assertThat(RandomTrip.endS(plan)).isCloseTo(600, within(0.02));
    assertThat(plan.passages().get(1).priceW())
        .isCloseTo(plan.passages().get(3).priceW(), withinPercentage(1));
  }

  @Test
  void anOpenEndIsDueTenPerCentAfterTheFastestRun() {
    assertThat(RandomTrip.endS(plan(stop(0, 0), by(10_000, OPEN))))
        .isCloseTo(1.1 * RandomTrip.endS(plan(stop(0, 0), by(10_000, 0))), within(0.02));
  }

  @Test
  void aLowerSpeedOutOfReachIsApproachedAndFlagged() {
    Plan plan = plan(stop(0, 0), new TimingPoint("", 100, -OPEN, OPEN, 25, OPEN), by(10_000, 900));
    assertThat(plan.warnings()).containsExactly(Plan.Warning.SPEED_OUT_OF_REACH);
    assertThat(plan.phases().get(0).toM()).isGreaterThan(99);
  }

  @Test
  void aSearchThatRunsOutGivesAValidPlanAndSaysSo() {
    Plan plan =
        new Planner(LEVEL, new Planner.Effort(0, 1)).plan(journey(stop(0, 0), by(10_000, 450)));
    assertThat(plan.warnings()).containsExactly(Plan.Warning.NOT_CONVERGED);
    assertThat(Replay.faults(LEVEL, plan)).isEmpty();
  }

  @Test
  void aHoldOverSliversOfGradientIsOnePhase() {
    Route route =
        new Route(line(20_000, 45, 0, 0, 5000, -9, 5000.4, 0, 6000, 3, 6000.4, -6, 6020, 2), UNIT);
    assertThat(modes(plan(route, 0, stop(0, 0), by(20_000, 900))))
        .startsWith(ACCELERATE, HOLD, COAST)
        .containsOnlyOnce(HOLD);
  }

  @Test
  void powerWaitsUntilTheTailHasLeftARestriction() {
    Route route =
        new Route(
            line(10_000, 30).withRestrictions(List.of(new Track.Restriction(0, 2000, 10))), UNIT);
    assertThat(plan(route, 0, stop(0, 0), by(10_000, 520)).phases().get(2).fromM()).isEqualTo(2100);
  }

  @Test
  void theSameHillCostsItsHeightOneWayAndNotTheOther() {
    double upJ =
        plan(new Route(line(10_000, 30, 0, 1), UNIT), 0, stop(0, 0), by(10_000, 800)).energyJ();
    double downJ =
        plan(new Route(line(10_000, 30, 0, -1), UNIT), 0, stop(0, 0), by(10_000, 800)).energyJ();
    assertThat(upJ - downJ).isCloseTo(2 * 150e3 * 9.81 * 10 / 0.85, withinPercentage(10));
  }
}
