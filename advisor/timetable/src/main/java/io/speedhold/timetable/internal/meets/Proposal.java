package io.speedhold.timetable.internal.meets;

import io.speedhold.timetable.internal.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the dispatcher is shown.
 *
 * @param plans the best plan, then its nearest alternatives; empty if there is none
 * @param boundS no plan has less weighted delay
 * @param firstCome what the local rule would do
 * @param warnings why there is no plan, or which limits these plans break
 */
public record Proposal(
    List<MeetPlan> plans, double boundS, Optional<MeetPlan> firstCome, List<String> warnings) {
  private static final int NARROW_BEAM = 8;

  /** Searches for some plans, for about so many seconds at the most. */
  public static Proposal of(
      SingleLine line, int plans, Predicate<MeetPlan> acceptable, double seconds) {
    BooleanSupplier timeIsUp = Deadline.in(seconds);
    Search search = new Search(line, Deadline.in(0.85 * seconds));
    Optional<MeetPlan> best = search.run(Search.WIDEST_BEAM).or(() -> local(line));
    SingleLine free = line.map(Runner::withoutLimits);
    Optional<MeetPlan> firstCome = local(free);
    if (best.isEmpty() && !free.equals(line)) {
      // Which limit to break is not for a computer to say, so the plan comes with a warning.
      Proposal relaxed = of(free, plans, acceptable, seconds / 4);
      return relaxed.plans.isEmpty()
          ? relaxed
          : new Proposal(
              relaxed.plans, relaxed.boundS, firstCome, broken(line, relaxed.plans.get(0)));
    }
    Set<Set<Meet>> seen = new HashSet<>();
    List<MeetPlan> found =
        best.stream()
            .flatMap(plan -> Stream.concat(Stream.of(plan), neighbours(line, plan, timeIsUp)))
            .sorted(Comparator.comparingDouble(MeetPlan::weightedDelayS))
            .filter(plan -> acceptable.test(plan) && seen.add(plan.decisions()))
            .limit(plans)
            .toList();
    return new Proposal(
        found, search.boundS(), firstCome, found.isEmpty() ? List.of(cause(free)) : List.of());
  }

  /** Whether no better plan exists. */
  public boolean isProven() {
    return !plans.isEmpty() && boundS >= plans.get(0).weightedDelayS();
  }

  /** The plan with these decisions, if it can still be run. */
  static Optional<MeetPlan> following(SingleLine line, Set<Meet> decisions) {
    return local(line.map(Runner::withoutLimits).pinned(decisions));
  }

  static List<String> broken(SingleLine line, MeetPlan plan) {
    List<String> warnings = new ArrayList<>();
    for (MeetPlan.Timing timing : plan.trains()) {
      Runner.Limits limits = line.runner(timing.runner().name()).limits();
      if (timing.arrivalS() > limits.soonestS()) {
        warnings.add(
            timing.runner().name()
                + " arrives "
                + (long) Math.ceil(timing.arrivalS() - limits.soonestS())
                + " s after "
                + (limits.crewUntilS() < limits.latestArrivalS()
                    ? "its crew's hours end."
                    : "its latest arrival."));
      }
    }
    return warnings;
  }

  /**
   * For each meet, the plans that keep the earlier ones and move that one to the next siding with
   * room.
   */
  private static Stream<MeetPlan> neighbours(
      SingleLine line, MeetPlan plan, BooleanSupplier timeIsUp) {
    List<Meet> meets = plan.meets().stream().map(MeetPlan.Encounter::meet).toList();
    return IntStream.range(0, meets.size())
        .boxed()
        .takeWhile(i -> i < 2 || !timeIsUp.getAsBoolean())
        .filter(i -> line.pins().stream().noneMatch(meets.get(i)::hasTrainsOf))
        .flatMap(
            i ->
                Stream.of(-1, 1)
                    .flatMap(step -> line.moved(meets.get(i), step).stream())
                    .flatMap(
                        moved ->
                            new Search(
                                    line.pinned(meets.subList(0, i)).pinned(List.of(moved)),
                                    timeIsUp)
                                .run(NARROW_BEAM).stream()));
  }

  private static Optional<MeetPlan> local(SingleLine line) {
    return new Search(line, Deadline.in(1)).firstComeFirstServed();
  }

  private static String cause(SingleLine line) {
    if (local(line).isPresent()) {
      return "No plan is left that has not been rejected.";
    }
    Search unpinned = new Search(line.withPins(List.of()), Deadline.in(1));
    if (unpinned.firstComeFirstServed().isPresent()) {
      return "No plan keeps the pinned meets; remove a pin.";
    }
    List<String> places =
        line.runners().stream()
            .filter(runner -> runner.start() != Runner.Start.YARD)
            .map(
                runner ->
                    runner.name()
                        + (runner.start() == Runner.Start.UNDERWAY ? " beyond " : " at ")
                        + line.sidings().get(runner.from()).name())
            .toList();
    return (unpinned.isComplete()
            ? "The line is locked up, and a train must set back: "
            : "No plan was found in time, and the line may be locked up: ")
        + String.join(", ", places)
        + ".";
  }
}
