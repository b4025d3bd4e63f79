package io.speedhold.strategy;

/** The windows of a stage and the times of its present path, in seconds from its start. */
final class Schedule {
  final double[] earliestS;
  final double[] latestS;
  final double[] timesS;

  /** The first section whose price is sought; those before it are behind or fixed. */
  int first;

  /** The level beyond the last timing point. */
  double idleLevel;

  Schedule(int sections) {
    earliestS = new double[sections];
    latestS = new double[sections];
    timesS = new double[sections];
  }

  int size() {
    return timesS.length;
  }

  /** When the search's first section begins. Only differences matter, so the rest counts from 0. */
  double durationS(int section) {
    return timesS[section] - (section == first ? 0 : timesS[section - 1]);
  }

  void read(Course course, Path path) {
    for (int j = first; j < timesS.length; j++) {
      timesS[j] = path.timeS[path.nodeAt(course.cells[course.lastCells[j]].toM())];
    }
  }

  /**
   * How far the times are from optimal for their prices. The price may fall after a point only if
   * the train is there at the latest time, and rise only if at the earliest.
   */
  double errorS(Prices prices) {
    double worstS = 0;
    for (int j = first; j < timesS.length; j++) {
      double level = prices.levels[j];
      double next = j + 1 < timesS.length ? prices.levels[j + 1] : idleLevel;
      double lateS = timesS[j] - latestS[j];
      double earlyS = earliestS[j] - timesS[j];
      worstS = Math.max(worstS, level < prices.highestLevel ? lateS : 0);
      worstS = Math.max(worstS, level > prices.lowestLevel ? earlyS : 0);
      worstS = Math.max(worstS, level > next ? -lateS : level < next ? -earlyS : 0);
    }
    return worstS;
  }

  /** The seconds by which windows are missed, where being early counts most. */
  double missedS() {
    double sumS = 0;
    for (int j = first; j < timesS.length; j++) {
      sumS += Math.max(0, timesS[j] - latestS[j]) + 10 * Math.max(0, earliestS[j] - timesS[j]);
    }
    return sumS;
  }
}
