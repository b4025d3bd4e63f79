package io.speedhold.model;

/**
 * A place with a time window and a speed range. A stop has the speed range 0 to 0. Times are
 * journey seconds, and an open bound is infinite.
 *
 * @param name may be empty
 */
public record TimingPoint(
    String name,
    double positionM,
    double earliestS,
    double latestS,
    double minSpeedMps,
    double maxSpeedMps) {

  public TimingPoint {
    Checks.position("the position", positionM);
    if (earliestS != Double.NEGATIVE_INFINITY) {
      Checks.between("the earliest time", earliestS, -Checks.MAX_TIME_S, Checks.MAX_TIME_S, "s");
    }
    Checks.betweenOrOpen(
        "the latest time",
        latestS,
        Math.max(earliestS, -Checks.MAX_TIME_S),
        Checks.MAX_TIME_S,
        "s");
    Checks.between("the lower speed", minSpeedMps * 3.6, 0, Checks.MAX_SPEED_MPS * 3.6, "km/h");
    Checks.betweenOrOpen(
        "the upper speed",
        maxSpeedMps * 3.6,
        minSpeedMps * 3.6,
        Checks.MAX_SPEED_MPS * 3.6,
        "km/h");
  }

  /** Returns a nameless arrival or departure. */
  public static TimingPoint stop(double positionM, double earliestS, double latestS) {
    return new TimingPoint("", positionM, earliestS, latestS, 0, 0);
  }

  /** Returns a nameless point that is passed at any speed. */
  public static TimingPoint passing(double positionM, double earliestS, double latestS) {
    return new TimingPoint("", positionM, earliestS, latestS, 0, Double.POSITIVE_INFINITY);
  }

  /** Whether the train stands here. */
  public boolean isStop() {
    return maxSpeedMps == 0;
  }

  /** Returns this point with another time window. */
  public TimingPoint withWindow(double otherEarliestS, double otherLatestS) {
    return new TimingPoint(name, positionM, otherEarliestS, otherLatestS, minSpeedMps, maxSpeedMps);
  }

  /** Returns this point with another name. */
  public TimingPoint named(String other) {
    return new TimingPoint(other, positionM, earliestS, latestS, minSpeedMps, maxSpeedMps);
  }
}
