package io.speedhold.timetable.internal.dispatch;

/**
 * A second and a rank within it, as one number. The rank orders events in the same second, so that
 * two trains cannot swap places in no time.
 */
final class Moment {
  /** The ranks of a settled plan are this far apart, to leave room for trains that are put in. */
  static final long GAP = 1 << 12;

  static final long NEVER = of(2 * Operation.NEVER_S);

  private static final int RANK_BITS = 24;

  private Moment() {}

  static long of(long timeS) {
    return timeS << RANK_BITS;
  }

  static long timeS(long moment) {
    return moment >> RANK_BITS;
  }

  /** What comes some seconds after a moment must be later than this. */
  static long after(long moment, long seconds) {
    return seconds == 0 ? moment : of(timeS(moment) + seconds);
  }

  /** The last moment that is some seconds before another. */
  static long before(long moment, long seconds) {
    return (seconds == 0 ? moment : of(timeS(moment) - seconds + 1)) - 1;
  }
}
