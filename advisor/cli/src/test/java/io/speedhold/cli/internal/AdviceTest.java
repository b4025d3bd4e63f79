package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.cab.internal.Settings;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.sim.internal.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole loop with a simulated driver on the hilly example. */
class AdviceTest {
  private static final Trip HILLS = Resources.example();

  private final List<Screen> screens = new ArrayList<>();

  private Outcome run(
      Trip trip, DriverKind driver, long seed, Settings settings, String... faults) {
    screens.clear();
    Outcome outcome =
        Outcome.simulate(
            new Simulation.Setup(
                trip, driver, Arrays.stream(faults).map(Fault::parse).toList(), seed, settings),
            run -> (inputs, screen) -> screens.add(screen));
    assertThat(outcome.run().tally.advisedAboveLimitS()).isZero();
    return outcome;
  }

  private Outcome run(String... faults) {
    return run(HILLS, DriverKind.TYPICAL, 1, Settings.USUAL, faults);
  }

  private static Stream<Tally.Moment> between(Outcome outcome, double fromM, double toM) {
    return outcome.run().tally.moments.stream()
        .filter(moment -> moment.truth().positionM() > fromM && moment.truth().positionM() < toM);
  }

  @Test
  void theIdealDriverMeetsThePlan() {
    Outcome outcome = run(HILLS, DriverKind.IDEAL, 1, Settings.USUAL);
    assertThat(Math.max(outcome.latestS(), outcome.earliestS())).isLessThan(1);
    assertThat(outcome.energyJ()).isCloseTo(outcome.plan().energyJ(), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theTypicalDriverIsPunctualAndThrifty(long seed) {
    Outcome outcome = run(HILLS, DriverKind.TYPICAL, seed, Settings.USUAL);
    assertThat(outcome.latestS()).isLessThan(10);
    assertThat(outcome.energyJ())
        .isLessThan(1.05 * outcome.plan().energyJ())
        .isLessThan(outcome.cruiseJ());
    assertThat(outcome.run().tally.changesPerMinute()).isLessThan(2);
    assertThat(outcome.run().tally.positionErrorM(95)).isLessThan(5);
    assertThat(outcome.run().wheelFactor()).isCloseTo(0.98, within(0.001));
    assertInstructionsStand(outcome);
  }

  /** Only a brake, a departure or a withdrawal may cut an instruction short. */
  static void assertInstructionsStand(Outcome outcome) {
    Optional<Instruction> shown = Optional.empty();
    double sinceS = Double.NEGATIVE_INFINITY;
    for (Tally.Moment moment : outcome.run().tally.moments) {
      Optional<Instruction> now = moment.advice().map(Screen.Advice::instruction);
      if (!now.equals(shown)) {
        boolean excused =
            Stream.of(shown, now)
                .anyMatch(
                    word -> word.filter(own -> !own.brakes() && own != Instruction.WAIT).isEmpty());
        assertThat(excused || moment.truth().timeS() - sinceS > 9.99)
            .as("%s after %s", moment, shown)
            .isTrue();
        shown = now;
        sinceS = moment.truth().timeS();
      }
    }
  }

  @Test
  void mostChangesAreCountedDownTo() {
    run();
    List<Integer> changes =
        IntStream.range(50, screens.size())
            .filter(
                i ->
                    screens.get(i).advice().isPresent()
                        && !screens
                            .get(i)
                            .advice()
                            .map(Screen.Advice::instruction)
                            .equals(screens.get(i - 1).advice().map(Screen.Advice::instruction)))
            .boxed()
            .toList();
    long announced =
        changes.stream()
            .filter(
                i ->
                    screens
                        .get(i - 15)
                        .next()
                        .filter(
                            next ->
                                next.instruction()
                                    == screens.get(i).advice().orElseThrow().instruction())
                        .isPresent())
            .count();
    assertThat(announced).isGreaterThan(changes.size() * 3L / 4);
  }

  @Test
  void brakeAdviceCanBeTurnedOff() {
    Outcome outcome =
        run(HILLS, DriverKind.TYPICAL, 1, new Settings("", 0, 0.1, false, 3, 0.8, false, 5, 2));
    assertThat(
            screens.stream()
                .flatMap(screen -> Stream.concat(screen.advice().stream(), screen.next().stream())))
        .isNotEmpty()
        .noneMatch(advice -> advice.instruction().brakes());
    assertThat(outcome.latestS()).isLessThan(10);
    assertThat(between(outcome, 6500, 6790).flatMap(moment -> moment.advice().stream()))
        .allMatch(advice -> advice.speedMps() < 110 / 3.6);
  }

  @Test
  void aStopIsNotTakenAsPassedWhileThePositionIsUnsure() {
    Outcome outcome = run("gnss-outage:100-27000");
    assertThat(between(outcome, 6500, 6799).flatMap(moment -> moment.advice().stream()))
        .noneMatch(advice -> advice.instruction() == Instruction.ACCELERATE);
    assertThat(outcome.run().tally.shareWithinBound()).isGreaterThan(0.9);
  }

  @Test
  void aSignalJustBeforeAPlatformIsNotThatPlatform() {
    assertThat(between(run("signal-stop:6750:40"), 6749, 6751).skip(30).limit(150))
        .allMatch(moment -> moment.notice().equals(Optional.of(Notice.FOLLOW_SIGNALS)));
  }

  @Test
  void aSteadyReflectionAtAPlatformDoesNotMoveTheTrain() {
    assertThat(run("multipath:6500-7500:-90").run().tally.positionErrorM(100)).isLessThan(8);
  }

  @Test
  void anOdometerThatDiesAtABlindPlatformEndsTheAdvice() {
    assertThat(between(run("gnss-outage:6000-9000", "odometer-dead:6800-9000"), 6900, 9000))
        .isNotEmpty()
        .allMatch(moment -> moment.advice().isEmpty());
  }

  @Test
  void anOpenEndDoesNotSlip() {
    Journey journey =
        Journey.of(
            "",
            List.of(
                TimingPoint.stop(0, 0, 0), TimingPoint.stop(6800, 0, Double.POSITIVE_INFINITY)));
    Outcome outcome =
        run(new Trip(HILLS.track(), HILLS.train(), journey), DriverKind.TYPICAL, 1, Settings.USUAL);
    assertThat(outcome.visits().get(1).state().timeS())
        .isCloseTo(outcome.plan().timeS(6800), within(10.0));
  }

  @Test
  void aHeavierTrainStillKeepsTime() {
    assertThat(run("mass:10", "resistance:20").latestS()).isLessThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ignore-advice:1000-14000", "late-departure:40", "signal-stop:3000:30"})
  void timeIsMadeUpWithoutNagging(String fault) {
    Outcome outcome = run(fault);
    assertThat(outcome.visits().get(6).lateS()).isLessThan(5);
    assertThat(outcome.run().tally.changesPerMinute()).isLessThan(2.2);
    assertInstructionsStand(outcome);
  }

  @Test
  void thereIsNoAdviceInANoAdviceZone() {
    Track line = HILLS.track();
    Track zoned =
        new Track(
            "",
            0,
            line.stops(),
            line.limits(),
            line.gradients(),
            line.curves(),
            line.tunnels(),
            line.restrictions(),
            List.of(new Track.NoAdviceZone(2000, 4000)),
            line.waypoints());
    Outcome outcome =
        run(new Trip(zoned, HILLS.train(), HILLS.journey()), DriverKind.TYPICAL, 1, Settings.USUAL);
    assertThat(between(outcome, 2000, 4000))
        .isNotEmpty()
        .allMatch(
            moment ->
                moment.advice().isEmpty()
                    && moment.notice().equals(Optional.of(Notice.NO_ADVICE_ZONE)));
    assertThat(between(outcome, 4100, 6000)).allMatch(moment -> moment.advice().isPresent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gnss-outage:14000-19000",
        "gnss-frozen:2000-5000",
        "gnss-frozen:6700-8000",
        "multipath:3000-3600",
        "multipath:19000-19300:-25",
        "wheel-slip:6801-7100:20",
        "wheel-slide:6500-6790:30",
        "wheel-size:6",
        "odometer-dead:14000-30000"
      })
  void keepsItsPositionAndItsAdviceThroughASensorFault(String fault) {
    Outcome outcome = run(fault);
    assertThat(outcome.run().tally.positionErrorM(100)).isLessThan(8);
    assertThat(between(outcome, 10, 26_390)).allMatch(moment -> moment.advice().isPresent());
  }

  @Test
  void slipInATunnelWidensTheBound() {
    Outcome outcome = run("wheel-slip:11500-11700:20");
    assertThat(between(outcome, 12_000, 12_690))
        .allMatch(moment -> moment.errorM() < moment.motion().orElseThrow().boundM());
    assertThat(between(outcome, 12_900, 17_000))
        .allMatch(moment -> moment.errorM() < 6 && moment.advice().isPresent());
  }

  @Test
  void offTheRouteAdviceIsWithdrawnUntilTheTrainIsBack() {
    Outcome outcome = run("off-route:2000-4000");
    assertThat(between(outcome, 2300, 4000))
        .isNotEmpty()
        .allMatch(moment -> moment.notice().equals(Optional.of(Notice.OFF_ROUTE)));
    assertThat(between(outcome, 4200, 6000)).allMatch(moment -> moment.advice().isPresent());
  }
}
