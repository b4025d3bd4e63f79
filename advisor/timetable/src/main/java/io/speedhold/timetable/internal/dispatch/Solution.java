package io.speedhold.timetable.internal.dispatch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A way for each train, free of conflicts. Some trains may be left out. */
public final class Solution {
  /** A train's start of an operation. */
  public record Event(long timeS, int train, int operation) {}

  final Way[] ways;
  final long[] costs;
  final int missing;

  /** Who waits for whom: pairs of trains, one after the other. */
  final int[] waits;

  private final long cost;

  Solution(Problem problem, Way[] ways, int[] waits) {
    this.ways = ways;
    this.waits = waits;
    costs = new long[ways.length];
    long sum = 0;
    int left = 0;
    for (int train = 0; train < ways.length; train++) {
      costs[train] = ways[train].isWhole() ? problem.jobs().get(train).cost(ways[train]) : 0;
      sum += costs[train];
      left += ways[train].isWhole() ? 0 : 1;
    }
    cost = sum;
    missing = left;
  }

  /** That of the trains that are not left out. */
  public long cost() {
    return cost;
  }

  /** One train's way. */
  public Way way(int train) {
    return ways[train];
  }

  /** Whether no train is left out. */
  public boolean isWhole() {
    return missing == 0;
  }

  /** The events in an order in which they can happen. */
  public List<Event> events() {
    List<int[]> steps = new ArrayList<>();
    for (int train = 0; train < ways.length; train++) {
      for (int i = 0; ways[train].isWhole() && i < ways[train].length(); i++) {
        steps.add(new int[] {train, i});
      }
    }
    return steps.stream()
        .sorted(Comparator.comparingLong(step -> ways[step[0]].moments[step[1]]))
        .map(
            step ->
                new Event(ways[step[0]].timeS(step[1]), step[0], ways[step[0]].operations[step[1]]))
        .toList();
  }

  boolean isBetterThan(Solution other) {
    return missing != other.missing ? missing < other.missing : cost < other.cost;
  }
}
