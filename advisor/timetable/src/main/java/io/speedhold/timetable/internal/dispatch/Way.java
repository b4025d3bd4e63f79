package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;

/** The operations that one train takes, and when each starts. Never changed once made. */
public final class Way {
  /** Ends a way that stops short of the exit: the train vanishes. */
  static final int CUT = -1;

  static final Way NONE = new Way(new int[0], new long[0]);

  final int[] operations;
  final long[] moments;

  /** When a floating train starts, also while the moments give only an order. */
  final long startS;

  Way(int[] operations, long[] moments) {
    this(operations, moments, moments.length == 0 ? 0 : Moment.timeS(moments[0]));
  }

  Way(int[] operations, long[] moments, long startS) {
    this.operations = operations;
    this.moments = moments;
    this.startS = startS;
  }

  /** What a train that is not planned yet is sure to do: start, if it has no choice of when. */
  static Way stub(Job job) {
    Operation entry = job.operations[0];
    long start = Moment.of(entry.earliestS()) + Moment.GAP;
    return entry.uses().isEmpty() || entry.earliestS() != entry.latestS()
        ? NONE
        : new Way(
            new int[] {0, CUT},
            new long[] {start, Moment.after(start, entry.durationS()) + Moment.GAP});
  }

  /** How many operations it has. */
  public int length() {
    return operations.length;
  }

  /** The index in the train's list of the operation that it takes as its i-th. */
  public int operation(int i) {
    return operations[i];
  }

  /** When that starts. */
  public long timeS(int i) {
    return Moment.timeS(moments[i]);
  }

  /** Whether the train reaches its exit. */
  public boolean isWhole() {
    return operations.length > 0 && operations[operations.length - 1] != CUT;
  }

  /** Returns the operations that start up to a moment; at least the stub. */
  Way upTo(long moment, Job job) {
    int kept = 0;
    while (kept + 1 < length()
        && (moments[kept] <= moment || (kept == 0 && stub(job).length() > 0))) {
      kept++;
    }
    if (kept == 0) {
      return NONE;
    }
    Way start = new Way(Arrays.copyOf(operations, kept + 1), Arrays.copyOf(moments, kept + 1));
    start.operations[kept] = CUT;
    start.moments[kept] =
        Math.min(
            moments[kept],
            Moment.after(moments[kept - 1], job.operations[operations[kept - 1]].durationS())
                + Moment.GAP);
    return start;
  }
}
