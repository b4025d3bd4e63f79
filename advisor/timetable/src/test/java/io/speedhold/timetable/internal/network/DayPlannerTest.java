package io.speedhold.timetable.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.dispatch.ExactModel;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A day's plan: its times, its optimum, and its journeys. */
class DayPlannerTest {
  @Test
  void shortTrainsCrossInTheLoop() {
    DayPlan plan = Networks.plan(Networks.loop(Networks.opposing("short"))).plan();

    assertThat(plan.runs()).extracting(DayPlan.Run::arrivalS).containsExactly(400L, 400L);
    assertThat(plan.objectiveS()).isEqualTo(800);
  }

  @Test
  void trainsLongerThanTheLoopCannotCrossThere() {
    DayPlan plan = Networks.plan(Networks.loop(Networks.opposing("long"))).plan();

    // The second starts a headway after the first has left the line, 400 s after its start.
    assertThat(plan.runs()).extracting(DayPlan.Run::departureS).containsExactlyInAnyOrder(0L, 430L);
  }

  @Test
  void aFreightTrainThatDoesNotFitIsNamed() {
    DayPlan plan =
        Networks.plan(Networks.loop("\"end\": 600, " + Networks.opposing("long"))).plan();

    assertThat(plan.runs()).hasSize(1);
    assertThat(plan.leftOut())
        .extracting(Demand::name)
        .hasSize(1)
        .doesNotContain(plan.runs().get(0).demand().name());
  }

  @Test
  void freightThatIsFreeToWaitDoesNot() {
    Network network =
        Networks.loop(Networks.opposing("short").replace("latest\": 0", "earliest\": 900"));

    assertThat(Networks.plan(network).plan().runs())
        .extracting(DayPlan.Run::departureS)
        .containsExactly(900L, 900L);
  }

  @Test
  void aLoopThatHasLostItsLinkIsNamed() {
    String text = Networks.LOOP.formatted(Networks.opposing("short"));

    assertThat(new DayPlanner(Networks.parse(text)).unused()).isEmpty();
    assertThat(new DayPlanner(Networks.parse(text.replace("\"L1\", \"L2\"", "\"L1\""))).unused())
        .extracting(Segment::id)
        .containsExactly("L2");
  }

  @Test
  void aPlaceIsTheSameInAnyLetterCase() {
    String text = Networks.LOOP.formatted(Networks.opposing("short"));

    assertThat(
            Networks.parse(text.replace("L2\", \"place\": \"L", "L2\", \"place\": \"l")).segments())
        .isEqualTo(Networks.parse(text).segments());
  }

  @Test
  void aTrainThatStallsIsNamedWithItsSegment() {
    Network steep =
        Networks.parse(
            Networks.LOOP
                .formatted(Networks.opposing("goods"))
                .replace("\"id\": \"W\"", "\"gradient permil\": 80, \"id\": \"W\""));

    assertThatThrownBy(() -> Networks.plan(steep))
        .hasMessageStartingWith("F1 in W: the train stalls");
  }

  @Test
  void theTrainWithLessSlackGoesFirst() {
    DayPlan plan =
        Networks.plan(
                Networks.loop(
                    """
        "passenger": [{"name": "EASY", "kind": "short", "calls": [["A", 0], ["B", 1000]]},
                      {"name": "TIGHT", "kind": "short", "calls": [["A", 0], ["B", 600]]}]"""))
            .plan();

    assertThat(plan.runs().get(1).departureS()).isZero();
    assertThat(plan.runs().stream().flatMapToLong(DayPlan.Run::earlinessS).min()).hasValue(200);
  }

  @Test
  void aLateDepartureCountsThoughTheArrivalIsInTime() {
    DayPlan plan =
        Networks.plan(
                Networks.loop(
                    """
    "passenger": [{"name": "P1", "kind": "short", "calls": [["A", 100], ["B", 6000]]},
                  {"name": "P2", "kind": "short", "calls": [["A", 100], ["B", 6000]]}]"""))
            .plan();
    long lastS = Math.max(plan.runs().get(0).departureS(), plan.runs().get(1).departureS());
    assertThat(plan.tardinessS()).isPositive().isEqualTo(lastS - 100);
  }

  @Test
  void aPassengerTrainRunsPastTheEndOfTheDay() {
    DayPlan plan =
        Networks.plan(
                Networks.loop(
                    """
    "passenger": [{"name": "P", "kind": "short", "calls": [["A", "23:58"], ["B", "24:10"]]}]"""))
            .plan();
    assertThat(plan.runs()).extracting(DayPlan.Run::arrivalS).containsExactly(86_280L + 400);
  }

  @Test
  void withoutTimeThePlanIsNoWorseThanItsBaselines() {
    for (int seed = 0; seed < 10; seed++) {
      DayPlanner.Result result =
          new DayPlanner(randomDay(new Random(seed), "short", "long")).plan(Deadline.in(0), false);
      assertThat(result.plan().objectiveS())
          .isLessThanOrEqualTo(
              Math.min(result.sequential().objectiveS(), result.evenlySpaced().objectiveS()));
    }
  }

  @Test
  void equalsTheProvenOptimumOfRandomDays() {
    int delayed = 0;
    int cases = Integer.getInteger("cases", 6);
    for (int seed = 0; seed < cases; seed++) {
      Network network = randomDay(new Random(seed), "short", "long");
      DayPlan plan = Networks.plan(network).plan();
      ExactModel.Result exact =
          ExactModel.solve(new DayPlanner(network).problem(), Optional.empty(), 120, false);

      assertThat(exact.proven()).isTrue();
      assertThat(plan.objectiveS())
          .as("seed %d", seed)
          .isEqualTo(exact.plan().orElseThrow().cost());
      delayed += plan.tardinessS() + plan.freightDelayS() > 0 ? 1 : 0;
    }
    assertThat(delayed).isGreaterThan(cases / 2);
  }

  @Test
  void leastEnergyRunsWithinTheWindowsKeepTheHeadwayAndSaveEnergy() {
    for (int seed = 0; seed < Integer.getInteger("cases", 5); seed++) {
      Network tight = randomDay(new Random(seed), "unit", "goods");
      Network network =
          new Network(
              "", tight.segments(), tight.demands(), 30, 60, 0.05, tight.endS(), tight.origin());
      DayCheck check = new DayCheck(network);
      double savedJ = 0;
      for (DayJourneys.Entry entry : DayJourneys.of(Networks.plan(network).plan())) {
        Planner planner = new Planner(new Route(entry.track(), entry.train()));
        Plan run = planner.plan(entry.journey());
        double arrivalS = run.passages().get(run.passages().size() - 1).timeS();
        check.occupy(
            entry.run(),
            (i, intoM) ->
                Double.isInfinite(intoM)
                    ? arrivalS
                    : i == 0 ? run.timeS(2000) : run.timeS(2000 * i + Math.max(0.01, intoM)));
        assertThat(run.status()).as("seed %d", seed).isEqualTo(Plan.Status.ON_TIME);
        savedJ +=
            planner
                    .plan(
                        Journey.of(
                            "",
                            entry.journey().points().stream()
                                .filter(TimingPoint::isStop)
                                .map(TimingPoint::positionM)
                                .distinct()
                                .map(atM -> TimingPoint.stop(atM, 0, 0))
                                .toList()))
                    .energyJ()
                - run.energyJ();
      }
      assertThat(check.headways()).as("seed %d", seed).isEmpty();
      assertThat(savedJ).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"next\": [\"W\"]|\"next\": [\"X\"]|give the ID of a segment",
        "\"next\": [\"E\"]|\"next\": [\"W\"]|list each segment before",
        "\"id\": \"A2\"|\"id\": \"A1\"|an ID of its own",
        "\"id\": \"W\"|\"only\": \"outward\", \"id\": \"W\"|no route leads through [B, A]",
        "\"to\": \"B\"|\"to\": \"C\"|give one of A, L, B",
        "\"F2\"|\"f1\"|a name of its own"
      })
  void aBadNetworkIsRefused(String good, String bad, String message) {
    assertThatThrownBy(
            () ->
                Networks.parse(
                    Networks.LOOP.formatted(Networks.opposing("short")).replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Network randomDay(Random random, String passenger, String freight) {
    int firstS = random.nextInt(600);
    int secondS = random.nextInt(600);
    return Networks.loop(
        """
        "passenger": [{"name": "P1", "kind": "%1$s", "calls": [["A", %3$d], ["L", %4$d], ["B", %5$d]]},
                      {"name": "P2", "kind": "%1$s", "calls": [["B", %6$d], ["A", %7$d]]}],
        "freight": [{"name": "FA", "kind": "%2$s", "from": "A", "to": "B", "latest": %8$d, "count": 2},
                    {"name": "FB", "kind": "%2$s", "from": "B", "to": "A", "latest": %9$d}]"""
            .formatted(
                passenger,
                freight,
                firstS,
                firstS + 260,
                firstS + 560,
                secondS,
                secondS + 500,
                random.nextInt(1200),
                random.nextInt(1200)));
  }
}
