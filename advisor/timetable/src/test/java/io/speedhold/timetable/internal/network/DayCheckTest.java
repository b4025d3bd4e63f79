package io.speedhold.timetable.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A right plan passes, and each way of spoiling it is seen. */
class DayCheckTest {
  private static final DayPlan PLAN =
      Networks.plan(Networks.loop(Networks.opposing("short"))).plan();
  private static final DayPlan.Run FIRST = PLAN.runs().get(0);
  private static final DayPlan.Run SECOND = PLAN.runs().get(1);

  @Test
  void aRightPlanHasNoFaults() {
    assertThat(DayCheck.faults(PLAN)).isEmpty();
  }

  @Test
  void aTrainThatIsDropped() {
    assertThat(DayCheck.faults(new DayPlan(PLAN.network(), List.of(FIRST), List.of())))
        .containsExactly("The plan does not account for each train once.");
  }

  @Test
  void twoTrainsOnOneTrack() {
    assertThat(
            with(
                own ->
                    own.entersS() == 100 ? moved(own, SECOND.passages().get(2).segment(), 0) : own))
        .singleElement()
        .asString()
        .startsWith("F1 is too close to F2 in L");
  }

  @Test
  void theTailAndTheHeadwayCount() {
    // The head leaves W at 100 s and the tail at 105 s, and the other train enters it at 200 s.
    assertThat(with(own -> moved(own, own.segment(), 65))).isEmpty();
    assertThat(with(own -> moved(own, own.segment(), 66)))
        .containsExactly("F1 is too close to F2 in W.");
  }

  @Test
  void anEarlyStartAJumpAndTooMuchSpeed() {
    assertThat(with(own -> moved(own, own.segment(), -1))).contains("F1 starts outside its times.");
    assertThat(with(own -> moved(own, own.segment() == 2 ? 5 : own.segment(), 0)))
        .contains("F1 has no link into E.");
    assertThat(
            with(
                own ->
                    new DayPlan.Passage(
                        own.segment(),
                        own.entersS() / 2,
                        own.atEndS() / 2,
                        own.leavesS() / 2,
                        own.calls())))
        .contains("F1 is too fast in W.");
    assertThat(
            with(
                own ->
                    new DayPlan.Passage(
                        own.segment(), own.entersS(), own.atEndS(), own.leavesS(), false)))
        .contains("F1 misses a call.");
  }

  private static DayPlan.Passage moved(DayPlan.Passage own, int segment, long laterS) {
    return new DayPlan.Passage(
        segment,
        own.entersS() + laterS,
        own.atEndS() + laterS,
        own.leavesS() + laterS,
        own.calls());
  }

  private static List<String> with(UnaryOperator<DayPlan.Passage> change) {
    DayPlan.Run spoilt =
        new DayPlan.Run(
            FIRST.demand(),
            FIRST.passages().stream().map(change).toList(),
            FIRST.readyS(),
            FIRST.aloneS());
    return DayCheck.faults(new DayPlan(PLAN.network(), List.of(spoilt, SECOND), List.of()));
  }
}
