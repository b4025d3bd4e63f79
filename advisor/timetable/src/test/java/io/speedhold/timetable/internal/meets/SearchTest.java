package io.speedhold.timetable.internal.meets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.15})
  void theResultEqualsThatOfTryingEveryPlan(double spread) {
    int improved = 0;
    for (int seed = 0; seed < Integer.getInteger("cases", 60); seed++) {
      SingleLine line = Lines.random(new Random(new SplittableRandom(seed).nextLong()), spread);
      double leastS = leastS(line, new ArrayList<>());
      Search search = new Search(line, () -> false);
      Optional<MeetPlan> plans = search.run(Search.WIDEST_BEAM);
      assertThat(search.boundS()).as("seed %d", seed).isCloseTo(leastS, within(1e-5));
      plans.ifPresent(plan -> checkSafe(line, plan));
      improved += Lines.plan(line).firstCome().orElseThrow().weightedDelayS() > leastS + 1 ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(10);
  }

  @Test
  void aSearchThatIsCutShortGivesAPlanAndABound() {
    for (int seed = 0; seed < 30; seed++) {
      SingleLine line = Lines.random(new Random(seed), 0).map(Runner::withoutLimits);
      Proposal hurried = Proposal.of(line, 1, unused -> true, 0);
      assertThat(Lines.plan(line).plans().get(0).weightedDelayS())
          .isBetween(hurried.boundS() - 1e-6, hurried.plans().get(0).weightedDelayS() + 1e-6);
    }
  }

  @Test
  void pinsAndLimitsMoveMeets() {
    SingleLine line = Lines.example("kraft.json");
    assertThat(
            Lines.sidings(
                Lines.plan(line.pinned(List.of(line.meet("3", "1", "d")))).plans().get(0)))
        .containsExactly("B", "D", "D");
    for (String limit : List.of("\"latest arrival\": \"2:05\"", "\"crew on duty\": \"0:05\"")) {
      Proposal proposal =
          Lines.plan(
              Lines.example(
                  "kraft.json",
                  "\"1:24\"",
                  "\"1:24\", " + limit,
                  "\"switch s\"",
                  "\"crew hours\": 2, \"switch s\""));
      assertThat(Lines.sidings(proposal.plans().get(0))).containsExactly("B", "D", "D");
      assertThat(proposal.warnings()).isEmpty();
    }
  }

  @Test
  void aLimitThatCannotBeKeptIsNamed() {
    Proposal proposal =
        Lines.plan(
            Lines.example("kraft.json", "\"1:24\"", "\"1:24\", \"latest arrival\": \"1:50\""));
    assertThat(proposal.warnings()).containsExactly("1 arrives 1164 s after its latest arrival.");
  }

  @Test
  void twoLongTrainsOnEitherSideOfAShortSidingAreALockUp() {
    Proposal proposal =
        Lines.plan(
            Lines.example(
                "kraft.json",
                "\"position m\"",
                "\"length m\": 500, \"position m\"",
                "\"from\"",
                "\"length m\": 600, \"from\"",
                "\"1:27\"",
                "\"1:27\", \"start\": \"underway\""));
    assertThat(proposal.plans()).isEmpty();
    assertThat(proposal.warnings())
        .singleElement()
        .asString()
        .contains("locked up, and a train must set back", "2 at C", "3 beyond E");
  }

  @Test
  void pinsThatContradictEachOtherAreBlamed() {
    SingleLine line = Lines.example("kraft.json");
    assertThat(
            Lines.plan(line.pinned(List.of(line.meet("1", "3", "E"), line.meet("2", "3", "C"))))
                .warnings())
        .singleElement()
        .asString()
        .contains("remove a pin");
  }

  @Test
  void aSlowSidingCostsMoreBeforeAndAfterTheStop() {
    Runner.Penalty fast = Lines.example("dale.json").runner("6F03").penalty(1);
    SingleLine slow = Lines.example("dale.json", "7200,", "7200, \"speed kmh\": 25,");
    assertThat(slow.runner("6F03").penalty(1).diversionS()).isGreaterThan(fast.diversionS() + 30);
    assertThat(slow.runner("6F03").penalty(1).accelerationS())
        .isGreaterThan(fast.accelerationS() + 10);
    assertThatThrownBy(() -> Journeys.check(slow)).hasMessageContaining("Ashrigg has a lower one");
  }

  /** Gives every pair of opposing trains every siding in turn. */
  private static double leastS(SingleLine line, List<Meet> pins) {
    List<Runner> out = line.runners().stream().filter(runner -> runner.step() > 0).toList();
    List<Runner> back = line.runners().stream().filter(runner -> runner.step() < 0).toList();
    Traffic traffic = new Traffic(line.withPins(pins));
    if (pins.size() == out.size() * back.size()) {
      while (traffic.next() != Succession.NOBODY) {
        traffic = traffic.move(traffic.next());
      }
      return traffic.isOver() ? traffic.boundS : Double.POSITIVE_INFINITY;
    }
    return line.sidings().stream()
        .map(
            siding ->
                new Meet(
                    out.get(pins.size() / back.size()).name(),
                    back.get(pins.size() % back.size()).name(),
                    siding.name()))
        .filter(meet -> isInOrder(line, pins, meet))
        .mapToDouble(meet -> leastS(line, Stream.concat(pins.stream(), Stream.of(meet)).toList()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A train meets opposing ones in the order in which they run. */
  private static boolean isInOrder(SingleLine line, List<Meet> pins, Meet meet) {
    return Stream.of(meet.one(), meet.other())
        .allMatch(
            name ->
                pins.stream()
                    .filter(pin -> pin.involves(name))
                    .allMatch(
                        pin -> {
                          Function<Meet, Double> readyS =
                              own ->
                                  line.runner(own.one().equals(name) ? own.other() : own.one())
                                      .ready()
                                      .meanS();
                          return (readyS.apply(meet) - readyS.apply(pin))
                                  * line.runner(name).step()
                                  * meet.siding().compareTo(pin.siding())
                              >= 0;
                        }));
  }

  /** Reads the rules off the times alone. */
  private static void checkSafe(SingleLine line, MeetPlan plan) {
    for (MeetPlan.Timing one : plan.trains()) {
      assertThat(one.arrivalS()).isLessThanOrEqualTo(one.runner().limits().soonestS());
      for (MeetPlan.Timing other : plan.trains()) {
        for (int siding = 1;
            one.runner().name().compareTo(other.runner().name()) < 0
                && siding < line.sidings().size();
            siding++) {
          if (one.runner().step() == other.runner().step()) {
            assertThat(Math.abs(inS(one, siding) - inS(other, siding)))
                .isGreaterThanOrEqualTo(line.headwayS() - 1e-6);
            continue;
          }
          assertThat(
                  Math.max(
                      inS(one, siding) - outS(other, siding),
                      inS(other, siding) - outS(one, siding)))
              .isNotNegative();
          boolean together =
              Math.max(one.at(siding).arrival().meanS(), other.at(siding).arrival().meanS())
                  <= Math.min(one.at(siding).departureS(), other.at(siding).departureS());
          if (together && siding < line.sidings().size() - 1) {
            assertThat(line.sidings().get(siding).capacity()).isPositive();
            assertThat(line.sidings().get(siding).lengthM())
                .isGreaterThanOrEqualTo(
                    Math.min(one.runner().stock().lengthM(), other.runner().stock().lengthM()));
          }
        }
      }
    }
  }

  /** When a train enters the section that ends at a siding. */
  private static double inS(MeetPlan.Timing timing, int siding) {
    return timing.at(timing.runner().step() > 0 ? siding - 1 : siding).departureS();
  }

  private static double outS(MeetPlan.Timing timing, int siding) {
    return timing.at(timing.runner().step() > 0 ? siding : siding - 1).arrival().meanS();
  }
}
