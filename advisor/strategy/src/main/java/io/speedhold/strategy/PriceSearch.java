package io.speedhold.strategy;

import java.util.Arrays;

/**
 * Adjusts the prices of a stage until its path keeps the windows at the least energy. This climbs
 * the concave dual of the problem: Newton steps, and a line search when one overshoots.
 */
final class PriceSearch {
  /** Times are met this closely. */
  static final double TOLERANCE_S = 0.01;

  private static final double FINEST_SWEEP_S = 1e-4;
  private static final double FIRST_RADIUS = 1.5;

  private final Course course;
  private final Prices prices;
  private final Sweep sweep;
  private final Schedule schedule;
  private final Sensitivity sensitivity;
  private final PriceStep step;
  private final double[] radii;
  private final double[] baseLevels;
  private final double[] baseTimesS;
  private final double[] bestLevels;

  private int keptNodes;
  private int sweepsLeft;
  private double sweepS;
  private double errorS;
  private double leastErrorS;
  private double leastMissedS;
  private boolean converged;

  PriceSearch(Course course, Prices prices, Sweep sweep, Schedule schedule) {
    this.course = course;
    this.prices = prices;
    this.sweep = sweep;
    this.schedule = schedule;
    sensitivity = new Sensitivity(course, prices);
    step = new PriceStep(schedule, prices, sensitivity);
    radii = new double[schedule.size()];
    baseLevels = new double[schedule.size()];
    baseTimesS = new double[schedule.size()];
    bestLevels = new double[schedule.size()];
  }

  /** Returns whether it converged. If not, the path is the one that missed the windows least. */
  boolean run(int kept, boolean warm, int mostSweeps) {
    keptNodes = kept;
    sweepsLeft = mostSweeps;
    sweepS = warm ? FINEST_SWEEP_S : 0.02;
    leastErrorS = Double.POSITIVE_INFINITY;
    leastMissedS = Double.POSITIVE_INFINITY;
    Arrays.fill(radii, FIRST_RADIUS);
    evaluate();
    double gain = 1;
    while (!converged && sweepsLeft > 0) {
      System.arraycopy(prices.levels, 0, baseLevels, 0, radii.length);
      System.arraycopy(schedule.timesS, 0, baseTimesS, 0, radii.length);
      sensitivity.measure(sweep.path, keptNodes);
      step.propose(radii, gain);
      double share = climb();
      gain = share == 1 ? corrected(gain) : 1;
      adaptRadii(share);
    }
    if (!converged) {
      System.arraycopy(bestLevels, 0, prices.levels, 0, radii.length);
      sweep(keptNodes, FINEST_SWEEP_S);
    }
    return converged;
  }

  void sweep(int kept, double toleranceS) {
    sweep.run(kept, toleranceS);
    schedule.read(course, sweep.path);
  }

  /** Sweeps at the present prices, and returns whether that at least halved the least error. */
  private boolean evaluate() {
    sweepsLeft--;
    sweep(keptNodes, sweepS);
    errorS = schedule.errorS(prices);
    converged = errorS <= TOLERANCE_S && sweepS <= 10 * FINEST_SWEEP_S;
    // Far from the answer, rough sweeps will do.
    sweepS =
        Math.max(FINEST_SWEEP_S, Math.min(sweepS, Math.min(errorS * 1e-3, errorS * errorS * 1e-4)));
    double missedS = schedule.missedS() + 1e-3 * errorS;
    if (missedS < leastMissedS) {
      leastMissedS = missedS;
      System.arraycopy(prices.levels, 0, bestLevels, 0, radii.length);
    }
    boolean halved = errorS < leastErrorS / 2;
    leastErrorS = halved ? errorS : leastErrorS;
    return halved || converged;
  }

  /** Goes along the proposed step while the dual rises, and returns the share of it taken. */
  private double climb() {
    double firstSlope = slope(0);
    double low = 0;
    double lowSlope = firstSlope;
    double high = 1;
    double highSlope = 0;
    double share = 1;
    for (int i = 0; ; i++) {
      for (int j = schedule.first; j < radii.length; j++) {
        prices.levels[j] = levelAt(j, share);
      }
      if (evaluate() || sweepsLeft <= 0 || !(firstSlope > 0)) {
        return share;
      }
      double slope = slope(share);
      if (slope > -0.1 * firstSlope && (i == 0 || i > 3 || slope < 0.7 * firstSlope)) {
        return share;
      }
      if (slope > 0) {
        low = share;
        lowSlope = slope;
      } else {
        high = share;
        highSlope = slope;
      }
      if (i == 10) {
        return share;
      }
      share =
          low
              + (high - low)
                  * Math.max(
                      low == 0 ? 0.15 : 0.35, Math.min(0.7, lowSlope / (lowSlope - highSlope)));
    }
  }

  private double levelAt(int section, double share) {
    if (section == radii.length) {
      return schedule.idleLevel;
    }
    return share == 1
        ? step.levels[section]
        : baseLevels[section] + share * (step.levels[section] - baseLevels[section]);
  }

  /** The slope of the dual along the step, at the present prices and times, scaled to seconds. */
  private double slope(double share) {
    double inside = Math.max(1e-6, Math.min(1 - 1e-6, share));
    double sum = 0;
    double norm = 0;
    double nextRate = 0;
    for (int j = radii.length - 1; j >= schedule.first; j--) {
      double rate = prices.pricePerLevel(j) * (step.levels[j] - baseLevels[j]);
      double fall = levelAt(j, inside) - levelAt(j + 1, inside);
      double missS = schedule.timesS[j] - (fall > 0 ? schedule.latestS[j] : schedule.earliestS[j]);
      sum += fall != 0 && Double.isFinite(missS) ? (rate - nextRate) * missS : 0;
      norm += Math.abs(rate);
      nextRate = rate;
    }
    return sum / norm;
  }

  /** After a short step, scales the model to what that step did to the times. */
  private double corrected(double gain) {
    double along = 0;
    double norm = 0;
    double longest = 0;
    for (int j = schedule.first; j < radii.length; j++) {
      double expectedS = step.expectedS[j] - baseTimesS[j];
      along += expectedS * (schedule.timesS[j] - baseTimesS[j]);
      norm += expectedS * expectedS;
      longest = Math.max(longest, Math.abs(step.levels[j] - baseLevels[j]));
    }
    return longest > 0.05 || norm == 0 ? 1 : Math.max(0.3, Math.min(3, gain * along / norm));
  }

  /** Only levels that their radius held back, or that moved most, learn from a step. */
  private void adaptRadii(double share) {
    double longest = 0;
    for (int j = schedule.first; j < radii.length; j++) {
      longest = Math.max(longest, Math.abs(step.levels[j] - baseLevels[j]));
    }
    for (int j = schedule.first; j < radii.length; j++) {
      double move = Math.abs(step.levels[j] - baseLevels[j]);
      if (share == 1 && move > 0.3 * radii[j]) {
        radii[j] = Math.min(6, 2 * radii[j]);
      } else if (share < 1 && move > 0.3 * longest) {
        radii[j] = move * Math.max(0.1, Math.min(0.7, share));
      }
    }
  }
}
