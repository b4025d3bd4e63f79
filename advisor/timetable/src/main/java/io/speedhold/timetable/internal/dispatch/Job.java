package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.List;

/** One train's operations, from its entry, the first, to its exit, the last. */
public final class Job {
  final Operation[] operations;

  /**
   * Whether it may choose its start, and so is credited with the time until its second operation.
   */
  final boolean floats;

  /** By operation, as arrays, since the search reads them millions of times. */
  final int[][] resources;

  final long[][] releasesS;
  final int[][] successors;

  /** By operation: the least time from its start to the exit. */
  final long[] toGoS;

  /** By operation: the soonest exit that earliest starts further on allow. */
  final long[] soonestExitS;

  /** A floating train's entry uses no resources, and all its release times are above 0. */
  public Job(List<Operation> steps, boolean floats) {
    this.floats = floats;
    operations = steps.toArray(Operation[]::new);
    resources =
        steps.stream()
            .map(step -> step.uses().stream().mapToInt(Operation.Use::resource).toArray())
            .toArray(int[][]::new);
    releasesS =
        steps.stream()
            .map(step -> step.uses().stream().mapToLong(Operation.Use::releaseS).toArray())
            .toArray(long[][]::new);
    successors =
        steps.stream()
            .map(step -> step.successors().stream().mapToInt(next -> next).toArray())
            .toArray(int[][]::new);
    toGoS = new long[operations.length];
    soonestExitS = new long[operations.length];
    for (int i = exit(); i >= 0; i--) {
      toGoS[i] =
          i == exit()
              ? 0
              : operations[i].durationS()
                  + Arrays.stream(successors[i]).mapToLong(next -> toGoS[next]).min().orElseThrow();
      soonestExitS[i] =
          Math.max(
              operations[i].earliestS() + toGoS[i],
              Arrays.stream(successors[i]).mapToLong(next -> soonestExitS[next]).min().orElse(0));
    }
  }

  int exit() {
    return operations.length - 1;
  }

  long cost(Way way) {
    long cost = floats ? -Math.min(operations[0].latestS(), way.timeS(1)) : 0;
    for (int i = 0; i < way.length(); i++) {
      cost += operations[way.operations[i]].cost(way.timeS(i));
    }
    return cost;
  }
}
