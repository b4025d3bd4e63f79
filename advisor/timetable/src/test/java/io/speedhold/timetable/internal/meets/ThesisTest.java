package io.speedhold.timetable.internal.meets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The worked figures of Kraft (1983). */
class ThesisTest {
  private static final double MPH = 0.44704;
  private static final double LBF = 4.448222;
  private static final double TON = 907.18474;

  @Test
  void atTheTimeAdvantageBothChoicesCostTheSame() {
    double advantageMin =
        Branching.timeAdvantageS(600, 40 * 60, 3 * 60, 200, 60 * 60, 20 * 60) / 60;
    assertThat(advantageMin).isEqualTo(-32.25);
    SingleLine line = merchandiseAndCoal(advantageMin);
    for (String siding : List.of("West", "East")) {
      assertThat(
              Proposal.following(line, Set.of(new Meet("A", "B", siding)))
                      .orElseThrow()
                      .weightedDelayS()
                  / 3600)
          .isCloseTo(307.50, within(1e-6));
    }
    assertThat(
            Lines.sidings(
                Lines.plan(merchandiseAndCoal(advantageMin + 1)).firstCome().orElseThrow()))
        .containsExactly("East");
    assertThat(
            Lines.sidings(
                Lines.plan(merchandiseAndCoal(advantageMin - 1)).firstCome().orElseThrow()))
        .containsExactly("West");
  }

  @Test
  void aPerfectlyTimedMeetStillCostsTime() {
    List<double[]> arrivalsMin = List.of(new double[] {160, 180, 200});
    Odds odds = Odds.of(arrivalsMin, arrivalsMin, 0);
    assertThat(odds.lockedDelayS()).isCloseTo(17.8, within(0.05));
    assertThat(odds.completion().meanS()).isCloseTo(189, within(0.5));
    assertThat(odds.completion().deviationS() * Math.sqrt(9.0 / 8)).isCloseTo(14.5, within(0.05));
  }

  @Test
  void lockingAMeetInHasAPenalty() {
    Odds odds =
        Odds.of(
            List.of(
                new double[] {130, 190, 250},
                new double[] {90, 130, 170},
                new double[] {50, 70, 90}),
            List.of(
                new double[] {40, 60, 80},
                new double[] {80, 120, 160},
                new double[] {120, 180, 240}),
            1);
    assertThat(odds.rightSiding()).isEqualTo(7.0 / 9);
    assertThat(new double[] {odds.lockedDelayS(), odds.freeDelayS(), odds.lockInPenaltyS()})
        .containsExactly(new double[] {38.9, 30, 8.9}, within(0.05));
  }

  @Test
  void programsOneAndTwoMeetAtBDAndC() {
    Proposal proposal = Lines.plan(Lines.example("kraft.json"));
    for (MeetPlan plan : List.of(proposal.plans().get(0), proposal.firstCome().orElseThrow())) {
      assertThat(Lines.sidings(plan)).containsExactly("B", "D", "C");
      assertThat(plan.meets().stream().map(meet -> Math.round(meet.waitS() / 36)))
          .containsExactly(5L, 9L, 10L);
      assertThat(plan.totalDelayS() / 3600).isCloseTo(0.24, within(0.005));
    }
  }

  @Test
  void theOtherBranchesAreCutWhereTheThesisCutsThem() {
    List<Long> cuts = new ArrayList<>();
    Traffic traffic = new Traffic(Lines.example("kraft.json"));
    for (int[] conflict : new int[][] {{0, 3}, {1, 2}, {2, 0}}) {
      cuts.add(Math.round(traffic.hold(conflict[0], conflict[1]).boundS / 36));
      traffic =
          conflict[0] == 0
              ? traffic.move(0).move(3).move(2)
              : conflict[0] == 1 ? traffic.move(1).move(0) : traffic;
    }
    assertThat(cuts).containsExactly(39L, 27L, 34L);
  }

  @Test
  void programThreeExpectsMoreDelayFromTheSameMeets() {
    MeetPlan plan =
        Lines.plan(
                Lines.example(
                    "kraft.json",
                    "\"spread percent\": 0",
                    "\"spread percent\": 27",
                    "\"from\"",
                    "\"spread s\": 300, \"from\""))
            .plans()
            .get(0);
    assertThat(Lines.sidings(plan)).containsExactly("B", "D", "C");
    assertThat(plan.totalDelayS() / 3600).isCloseTo(0.43, within(0.005));
  }

  /**
   * The thesis's forces: 6000 hp, a quarter of the engines' weight, and 100 lb a ton for 1 mph a
   * second.
   */
  @Test
  void twoEnginesAndAHundredCarsLoseTheirAccelerationPenalty() {
    double tons = 11_256;
    double carTons = tons / 100;
    Train train =
        new Train(
            "",
            tons * TON,
            100 * LBF / TON / MPH - 1,
            0,
            25 * MPH,
            new Traction(128_000 * LBF, 6000 * 375 * LBF * MPH, 0.3 * MPH, 1, List.of()),
            new Brakes(0, 0, 3e6, 1, 0),
            new Resistance(
                (2 * (1.3 * 128 + 116) + 101 * (1.5 * carTons + 72.5)) * LBF,
                (2 * 0.03 * 128 + 101 * 0.015 * carTons) * LBF / MPH,
                (2 * 0.288 + 101 * 0.055) * LBF / MPH / MPH,
                List.of()));
    Track level =
        Track.of(
            "",
            List.of(new Track.Stop(0, ""), new Track.Stop(20_000, "")),
            List.of(new Track.Limit(0, 50)),
            List.of());
    Phase start =
        new Planner(new Route(level, train))
            .plan(
                Journey.of("", List.of(TimingPoint.stop(0, 0, 0), TimingPoint.stop(20_000, 0, 0))))
            .phases()
            .get(0);
    List<Siding> sidings =
        IntStream.range(0, 3)
            .mapToObj(i -> new Siding("S" + i, 10_000 * i, 2000, 1, Double.POSITIVE_INFINITY))
            .toList();
    Runner.Penalty penalty =
        new Railway("", level, 0).legs(train, 1, sidings, Map.of(), 0).get(0).penalty();
    assertThat(
            new double[] {
              start.durationS() / 60, start.toM() / 1609.344, penalty.accelerationS() / 60
            })
        .containsExactly(new double[] {5.18, 1.17, 2.37}, within(0.02));
  }

  /** Each train's penalty is that of its wait at the end where it enters. */
  private static SingleLine merchandiseAndCoal(double coalLaterMin) {
    List<Siding> sidings =
        Stream.of("Far west", "West", "East", "Far east")
            .map(name -> new Siding(name, 0, 1, 1, 1))
            .toList();
    return new SingleLine(
        sidings,
        List.of(train("A", 600, 0, 0, 40, 3), train("B", 200, 3, coalLaterMin, 60, 20)),
        0,
        0,
        List.of(),
        Optional.empty(),
        Optional.empty());
  }

  private static Runner train(
      String name, double weight, int from, double readyMin, double runMin, double penaltyMin) {
    Runner.Leg outer =
        new Runner.Leg(
            Estimate.exact(36_000), Optional.empty(), new Runner.Penalty(0, 60 * penaltyMin));
    return new Runner(
        name,
        new Runner.Stock("", 0, Optional.empty()),
        weight,
        from,
        from == 0 ? 1 : -1,
        Runner.Start.YARD,
        Estimate.exact(60 * readyMin),
        List.of(outer, outer.withRun(Estimate.exact(60 * runMin)), outer),
        Runner.Limits.NONE);
  }
}
