package io.speedhold.timetable.internal.dispatch;

import java.util.List;

/**
 * A step that a train may take. It lasts until the train's next one starts. Times are whole
 * seconds.
 *
 * @param successors the steps that may follow, each later in the train's list
 */
public record Operation(
    long earliestS,
    long latestS,
    long durationS,
    List<Use> uses,
    List<Integer> successors,
    List<Penalty> penalties) {
  /** No time is later than this; as a latest start, it sets no bound. */
  public static final long NEVER_S = 1L << 36;

  /** A resource that is the train's alone during the step, and for a release time after it. */
  public record Use(int resource, long releaseS) {}

  /** What a start at or after a threshold costs. */
  public record Penalty(long thresholdS, long perSecond, long lump) {}

  long cost(long startS) {
    long cost = 0;
    for (Penalty penalty : penalties) {
      cost +=
          startS < penalty.thresholdS()
              ? 0
              : penalty.lump() + penalty.perSecond() * (startS - penalty.thresholdS());
    }
    return cost;
  }
}
