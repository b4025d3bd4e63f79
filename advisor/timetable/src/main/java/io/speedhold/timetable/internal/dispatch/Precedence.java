package io.speedhold.timetable.internal.dispatch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One train must have released a resource before another takes it. Steps count along each train's
 * way.
 */
public record Precedence(
    int leader, int leavingStep, long releaseS, int follower, int enteringStep) {
  /** Those between trains that use a resource one after the other in a plan. */
  public static List<Precedence> of(Problem problem, Solution plan) {
    List<Precedence> all = new ArrayList<>();
    Map<Integer, Precedence> releases = new HashMap<>();
    int[] steps = new int[problem.jobs().size()];
    for (Solution.Event event : plan.events()) {
      int step = steps[event.train()]++;
      for (Operation.Use use :
          problem.jobs().get(event.train()).operations[event.operation()].uses()) {
        Precedence last =
            releases.put(
                use.resource(), new Precedence(event.train(), step + 1, use.releaseS(), -1, -1));
        if (last != null && last.leader != event.train()) {
          all.add(
              new Precedence(last.leader, last.leavingStep, last.releaseS, event.train(), step));
        }
      }
    }
    return all;
  }
}
