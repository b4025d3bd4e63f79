package io.speedhold.timetable.internal.meets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops a node if another has every train at the same siding no later, and has lost no more on the
 * trains that have arrived. Most plans differ only in the past, so this keeps the search from
 * doubling with each meet.
 */
final class Dominance {
  /** Expected times never become quite equal again, so less than this is no difference. */
  private static final double TRIFLE_S = 0.5;

  private final Map<List<Integer>, List<double[]>> seen = new HashMap<>();

  /** Nodes must come in the order of their bounds. */
  boolean admits(Traffic node) {
    List<double[]> rivals = seen.computeIfAbsent(node.places(), unused -> new ArrayList<>());
    double[] own = node.outlook();
    for (double[] rival : rivals) {
      int i = 0;
      while (i < own.length && rival[i] <= own[i] + TRIFLE_S) {
        i++;
      }
      if (i == own.length) {
        return false;
      }
    }
    rivals.add(own);
    return true;
  }
}
