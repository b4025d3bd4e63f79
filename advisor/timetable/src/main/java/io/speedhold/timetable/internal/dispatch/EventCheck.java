package io.speedhold.timetable.internal.dispatch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks a list of events against a problem. It shares nothing with the search but the problem. */
public final class EventCheck {
  private final Problem problem;
  private final Map<Integer, Solution.Event> latest = new HashMap<>();
  private final Map<Integer, Integer> holders = new HashMap<>();
  private final Map<Integer, Map<Integer, Long>> freeFromS = new HashMap<>();

  private EventCheck(Problem problem) {
    this.problem = problem;
  }

  /**
   * Returns the sum of the penalties.
   *
   * @throws IllegalStateException if a rule is broken
   */
  public static long cost(Problem problem, List<Solution.Event> events) {
    EventCheck check = new EventCheck(problem);
    long cost = 0;
    long clockS = 0;
    for (Solution.Event event : events) {
      require(event.timeS() >= clockS, event, "is out of time order");
      clockS = event.timeS();
      check.take(event);
      cost += check.operation(event).cost(clockS);
    }
    for (int train = 0; train < problem.jobs().size(); train++) {
      Solution.Event last = check.latest.get(train);
      require(
          last != null && check.operation(last).successors().isEmpty(),
          "train " + train,
          "does not finish");
    }
    return cost;
  }

  private void take(Solution.Event event) {
    Operation operation = operation(event);
    require(
        event.timeS() >= operation.earliestS() && event.timeS() <= operation.latestS(),
        event,
        "is outside its start bounds");
    Solution.Event former = latest.put(event.train(), event);
    require(
        former == null
            ? event.operation() == 0
            : operation(former).successors().contains(event.operation()),
        event,
        "is off the route");
    if (former != null) {
      require(
          event.timeS() >= former.timeS() + operation(former).durationS(), event, "is too soon");
      for (Operation.Use use : operation(former).uses()) {
        holders.remove(use.resource());
        freeFromS
            .computeIfAbsent(use.resource(), unused -> new HashMap<>())
            .merge(event.train(), event.timeS() + use.releaseS(), Math::max);
      }
    }
    for (Operation.Use use : operation.uses()) {
      require(
          holders.put(use.resource(), event.train()) == null,
          event,
          "takes a resource that is held");
      freeFromS
          .getOrDefault(use.resource(), Map.of())
          .forEach(
              (other, timeS) ->
                  require(
                      other == event.train() || timeS <= event.timeS(),
                      event,
                      "takes a resource before its release"));
    }
  }

  private Operation operation(Solution.Event event) {
    return problem.jobs().get(event.train()).operations[event.operation()];
  }

  private static void require(boolean kept, Object subject, String fault) {
    if (!kept) {
      throw new IllegalStateException("the plan is wrong: " + subject + " " + fault);
    }
  }
}
