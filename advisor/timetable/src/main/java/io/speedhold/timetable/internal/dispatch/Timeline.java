package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.Optional;

/** Gives every event the earliest time that the routes and the order on each resource allow. */
final class Timeline {
  private final Problem problem;
  private final Job[] jobs;
  private final long[] freeFrom;
  private final int[] lastUser;
  private final int[] steps;
  private final int[] heap;
  private final long[] due;
  private int[] waits = new int[64];
  private int waitCount;

  Timeline(Problem problem) {
    this.problem = problem;
    jobs = problem.jobs().toArray(Job[]::new);
    freeFrom = new long[problem.resources()];
    lastUser = new int[problem.resources()];
    steps = new int[jobs.length];
    heap = new int[jobs.length];
    due = new long[jobs.length];
  }

  /**
   * Empty if the ways are in conflict, or a latest start is missed. A floating train keeps its
   * start.
   */
  Optional<Solution> settle(Way[] ways) {
    Arrays.fill(lastUser, -1);
    Arrays.fill(steps, 0);
    waitCount = 0;
    long[][] moments = new long[ways.length][];
    int size = 0;
    for (int train = 0; train < ways.length; train++) {
      moments[train] = new long[ways[train].length()];
      if (ways[train].length() > 0) {
        due[train] = ways[train].moments[0];
        heap[size++] = train;
      }
    }
    for (int i = size / 2; i >= 0 && size > 0; i--) {
      sink(i, size);
    }
    while (size > 0) {
      int train = heap[0];
      int step = steps[train]++;
      if (!place(
          train,
          ways[train],
          step,
          moments[train],
          jobs[train].floats && step == 0 ? ways[train].startS : 0)) {
        return Optional.empty();
      }
      if (step + 1 < ways[train].length()) {
        due[train] = ways[train].moments[step + 1];
      } else {
        heap[0] = heap[--size];
      }
      sink(0, size);
    }
    Way[] settled = new Way[ways.length];
    Arrays.setAll(
        settled,
        train ->
            Arrays.equals(moments[train], ways[train].moments)
                ? ways[train]
                : new Way(ways[train].operations, moments[train]));
    return Optional.of(new Solution(problem, settled, Arrays.copyOf(waits, waitCount)));
  }

  private boolean place(int train, Way way, int step, long[] moments, long leastS) {
    Job job = jobs[train];
    int operation = way.operations[step];
    long moment =
        Moment.of(
            operation == Way.CUT
                ? leastS
                : Math.max(leastS, job.operations[operation].earliestS()));
    int former = step == 0 ? Way.CUT : way.operations[step - 1];
    if (former != Way.CUT) {
      moment =
          Math.max(moment, Moment.after(moments[step - 1], job.operations[former].durationS()));
    }
    int blocker = -1;
    for (int j = 0; operation != Way.CUT && j < job.resources[operation].length; j++) {
      int resource = job.resources[operation][j];
      int other = lastUser[resource];
      if (other >= 0 && other != train) {
        if (freeFrom[resource] < 0) {
          return false;
        }
        blocker = Moment.timeS(freeFrom[resource]) > Moment.timeS(moment) ? other : blocker;
        moment = Math.max(moment, freeFrom[resource]);
      }
    }
    moments[step] = moment + Moment.GAP;
    if (blocker >= 0) {
      waits = waitCount == waits.length ? Arrays.copyOf(waits, 2 * waitCount) : waits;
      waits[waitCount++] = train;
      waits[waitCount++] = blocker;
    }
    // While a resource is held, its entry is the complement of when the train's earlier uses end.
    for (int j = 0; former != Way.CUT && j < job.resources[former].length; j++) {
      int resource = job.resources[former][j];
      freeFrom[resource] =
          Math.max(~freeFrom[resource], Moment.after(moments[step], job.releasesS[former][j]));
    }
    for (int j = 0; operation != Way.CUT && j < job.resources[operation].length; j++) {
      int resource = job.resources[operation][j];
      freeFrom[resource] = ~(lastUser[resource] == train ? freeFrom[resource] : 0);
      lastUser[resource] = train;
    }
    return operation == Way.CUT
        || Moment.timeS(moments[step]) <= job.operations[operation].latestS();
  }

  private void sink(int from, int size) {
    int train = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && due[heap[child + 1]] < due[heap[child]] ? 1 : 0;
      if (due[heap[child]] >= due[train]) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = train;
  }
}
