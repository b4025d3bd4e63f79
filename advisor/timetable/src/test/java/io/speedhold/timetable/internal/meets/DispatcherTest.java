package io.speedhold.timetable.internal.meets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.formats.internal.TrackFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import io.speedhold.timetable.internal.Reversal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatcherTest {
  private static final SingleLine LINE = Lines.example("dale.json");
  private static final History.Place FIRST = new History.Place("", "A", "B");
  private static final History.Place SECOND = new History.Place("", "B", "C");

  private final Dispatcher dispatcher = new Dispatcher(LINE, new History(List.of()), false);

  @Test
  void nothingIsSentUntilAPlanIsAcceptedAndThenOnlyOnce() {
    dispatcher.review(unused -> List.of(), -600);
    assertThat(dispatcher.news()).isEmpty();
    dispatcher.accept(first().number());
    assertThat(dispatcher.news()).hasSize(6);
    dispatcher.sent(dispatcher.news());
    dispatcher.review(unused -> List.of(), 5);
    assertThat(dispatcher.news()).isEmpty();
  }

  @Test
  void theTrainThatWouldWaitCoastsInLaterOnLessEnergy() {
    Runner runner = LINE.runner("6F02");
    SingleLine line = LINE.pinned(List.of(LINE.meet("2D01", "6F02", "Ellerkeld")));
    Journey journey = Journeys.of(line, Lines.plan(line).plans().get(0)).get(1);
    Planner planner =
        new Planner(
            new Route(LINE.railway().orElseThrow().back(), runner.stock().train().orElseThrow()));
    List<TimingPoint> points = journey.points().subList(0, 2);
    Plan advised = planner.plan(journey.withPoints(points));
    Plan hurried =
        planner.plan(journey.withPoints(List.of(points.get(0), points.get(1).withWindow(0, 0))));
    assertThat(advised.passages().get(1).timeS())
        .isGreaterThan(hurried.passages().get(1).timeS() + 120);
    assertThat(advised.energyJ()).isLessThan(0.7 * hurried.energyJ());
    // Times are whole seconds, and this line has no allowance.
    assertThat(planner.plan(journey).passages()).allMatch(passage -> Math.abs(passage.lateS()) < 1);
  }

  @Test
  void aRejectedPlanIsNotOfferedAgainAndAPinHolds() {
    dispatcher.review(unused -> List.of(), -600);
    Dispatcher.Offer best = first();
    dispatcher.reject(best.number());
    assertThat(dispatcher.view().offers())
        .hasSize(3)
        .noneMatch(offer -> offer.plan().decisions().equals(best.plan().decisions()));
    assertThatThrownBy(() -> dispatcher.accept(best.number()))
        .hasMessageContaining("no longer on offer");
    Meet pin = LINE.meet("2D01", "6F02", "Ashrigg");
    dispatcher.pin(pin);
    assertThat(dispatcher.view().offers())
        .isNotEmpty()
        .allMatch(offer -> offer.plan().decisions().contains(pin));
    dispatcher.unpin(pin);
    assertThat(first().plan().decisions()).doesNotContain(pin);
  }

  @Test
  void aDecisionFlipsOnlyForARealGain() {
    Dispatcher pair =
        new Dispatcher(LINE.with(LINE.runners().subList(0, 2)), new History(List.of()), false);
    pair.review(unused -> List.of(), -600);
    pair.accept(pair.view().offers().get(0).number());
    Plan freight =
        new Planner(
                new Route(
                    LINE.railway().orElseThrow().back(),
                    LINE.runner("6F02").stock().train().orElseThrow()))
            .plan(Journeys.alone(LINE, LINE.runner("6F02")));
    int keptThoughWorse = 0;
    for (int lateS = 0; lateS < 900 && pair.view().offers().get(0).accepted(); lateS += 5) {
      int timeS = lateS;
      pair.review(runner -> runner.step() > 0 ? List.of() : List.of(freight.stateAt(timeS)), lateS);
      List<Dispatcher.Offer> offers = pair.view().offers();
      keptThoughWorse +=
          offers.get(0).plan().weightedDelayS() > offers.get(1).plan().weightedDelayS() ? 1 : 0;
    }
    List<Dispatcher.Offer> offers = pair.view().offers();
    assertThat(keptThoughWorse).isPositive();
    assertThat(offers.get(0).accepted()).isFalse();
    assertThat(offers.get(offers.size() - 1).accepted()).isTrue();
    assertThat(
            offers.get(offers.size() - 1).plan().weightedDelayS()
                - offers.get(0).plan().weightedDelayS())
        .isGreaterThan(120);
  }

  @Test
  void itLearnsFromATrainThatRunsSlowlyButNotFromOneThatStands() {
    Runner runner = LINE.runner("6F03");
    Plan plan =
        new Planner(
                new Route(
                    LINE.railway().orElseThrow().outward(), runner.stock().train().orElseThrow()))
            .plan(
                Journey.of("", List.of(TimingPoint.stop(0, 0, 0), TimingPoint.stop(42_000, 0, 0))));
    List<TrainState> reports =
        new ArrayList<>(
            IntStream.range(0, 120)
                .mapToObj(i -> plan.stateAt(17 * i))
                .map(
                    state ->
                        new TrainState(
                            state.positionM(), state.speedMps() / 1.26, 1.26 * state.timeS()))
                .toList());
    assertThat(new Trail(LINE, runner, reports).freeRuns())
        .hasSize(6)
        .allSatisfy(run -> assertThat(run.factor()).isCloseTo(1.26, within(0.01)));
    reports.set(10, new TrainState(reports.get(10).positionM(), 0, reports.get(10).timeS()));
    assertThat(new Trail(LINE, runner, reports).freeRuns()).hasSize(5);
  }

  @ParameterizedTest
  @CsvSource({"1, 130, 2", "0, 110, 10"})
  void theRegressionIsUsedOnlyWhereItPredictsBetter(double link, double meanS, double deviationS) {
    Random random = new Random(3);
    History history = new History(List.of());
    for (int trip = 0; trip < 150; trip++) {
      double slowness = 0.1 * random.nextGaussian();
      history.add(new History.Run(FIRST, "" + trip, 1.1 + slowness));
      history.add(
          new History.Run(
              SECOND, "" + trip, 1.1 + link * slowness + deviationS / 100 * random.nextGaussian()));
    }
    Estimate predicted =
        history.predict(
            SECOND, Estimate.exact(100), Optional.of(new History.Run(FIRST, "now", 1.3)));
    assertThat(new double[] {predicted.meanS(), predicted.deviationS()})
        .containsExactly(new double[] {meanS, deviationS}, within(1.5));
    assertThat(predicted.equals(history.predict(SECOND, Estimate.exact(100), Optional.empty())))
        .isEqualTo(link == 0);
  }

  @Test
  void aTrackTurnedRoundHasTheSameLimitsAndHeights() {
    Track track =
        TrackFile.read(Lines.EXAMPLES.resolveSibling("hills/track.json"))
            .withRestrictions(List.of(new Track.Restriction(3000, 4100, 11)));
    Train unit = LINE.runner("2D01").stock().train().orElseThrow();
    Train point =
        new Train("", unit.massKg(), 0, 0, 99, unit.traction(), unit.brakes(), unit.resistance());
    Route out = new Route(track, point);
    Route back = new Route(Reversal.of(track), point);
    for (double atM = 7; atM < track.lengthM(); atM += 50) {
      assertThat(back.limitMps(track.lengthM() - atM)).isEqualTo(out.limitMps(atM));
      assertThat(back.track().heightM(track.lengthM() - atM))
          .isCloseTo(track.heightM(atM), within(1e-6));
    }
  }

  private Dispatcher.Offer first() {
    return dispatcher.view().offers().get(0);
  }
}
