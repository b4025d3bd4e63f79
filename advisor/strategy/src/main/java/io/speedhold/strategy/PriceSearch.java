package io.speedhold.strategy;

import java.util.Arrays;
/** Adjusts the prices of a stage until its path keeps the windows at the least energy. */
final class PriceSearch {
  /** Times are met this closely. */
  static final double TOLERANCE_S = 0.01;

  private static final double FINEST_SWEEP_S = 1e-4;
  private static final double FIRST_RADIUS = 1.5;
  static long sweeps;
  static boolean debug;

  private final Course course;
  private final Prices prices;
  private final Sweep sweep;
  private final Schedule schedule;
  private final Sensitivity sensitivity;
  private final PriceStep step;
  private final double[] radii;
  private final double[] lastMoves;
  private final double[] formerTimesS;
  private final double[] bestLevels;

  PriceSearch(Course course, Prices prices, Sweep sweep, Schedule schedule) {
    this.course = course;
    this.prices = prices;
    this.sweep = sweep;
    this.schedule = schedule;
    sensitivity = new Sensitivity(course, prices);
    step = new PriceStep(schedule, prices, sensitivity);
    radii = new double[schedule.size()];
    lastMoves = new double[schedule.size()];
    formerTimesS = new double[schedule.size()];
    bestLevels = new double[schedule.size()];
  }

  /** Returns whether it converged. If not, the path is the one that missed the windows least. */
  boolean run(int keptNodes, boolean warm, int mostSweeps) {
    int size = schedule.size();
    Arrays.fill(radii, FIRST_RADIUS);
    Arrays.fill(lastMoves, 0);
    double sweepS = warm ? FINEST_SWEEP_S : 0.02;
    double formerErrorS = Double.POSITIVE_INFINITY;
    double bestS = Double.POSITIVE_INFINITY;
    double gain = 1;
    for (int i = 0; i < mostSweeps; i++) {
      sweep(keptNodes, sweepS);
      double errorS = schedule.errorS(prices);
      if (debug) { System.out.println("sweep " + i + " err " + errorS + " gain " + gain + " nodes " + sweep.path.size + "\n   z " + Arrays.toString(prices.levels) + "\n   t " + Arrays.toString(schedule.timesS)+ "\n   x " + Arrays.toString(step.expectedS)); }
      if (errorS <= TOLERANCE_S && sweepS <= 10 * FINEST_SWEEP_S) { return true; }
      double score = schedule.missedS() + 1e-3 * errorS;
      if (score < bestS) {
        bestS = score;
        System.arraycopy(prices.levels, 0, bestLevels, 0, size);
      }
      sweepS = Math.max(FINEST_SWEEP_S, Math.min(sweepS, Math.min(errorS * 1e-3, errorS * errorS * 1e-4)));
      gain = i == 0 ? 1 : correct(gain, errorS, formerErrorS);
      sensitivity.measure(sweep.path, keptNodes);
      step.propose(radii, gain);
      if (i > 0 && errorS > 0.5 * formerErrorS && shrinkRadii()) { step.propose(radii, gain); }
      move();
      formerErrorS = errorS;
    }
    System.arraycopy(bestLevels, 0, prices.levels, 0, size);
    sweep(keptNodes, FINEST_SWEEP_S);
    return false;
  }

  void sweep(int keptNodes, double toleranceS) {
    sweeps++;
    sweep.run(keptNodes, toleranceS);
    schedule.read(course, sweep.path);
  }

  /** After a short step, scales the model to what that step did to the times. */
  private double correct(double gain, double errorS, double formerErrorS) {
    double along = 0;
    double norm = 0;
    double longest = 0;
    for (int j = schedule.first; j < radii.length; j++) {
      double expectedS = step.expectedS[j] - formerTimesS[j];
      along += expectedS * (schedule.timesS[j] - formerTimesS[j]);
      norm += expectedS * expectedS;
      longest = Math.max(longest, Math.abs(lastMoves[j]));
    }
    if (longest > 0.05 || norm == 0 || errorS > formerErrorS) { return 1; }
    return Math.max(0.3, Math.min(3, gain * along / norm));
  }

  /** A level that swings back without gain has overshot. */
  private boolean shrinkRadii() {
    boolean shrunk = false;
    for (int j = schedule.first; j < radii.length; j++) {
      double move = step.levels[j] - prices.levels[j];
      if (move * lastMoves[j] < 0 && Math.abs(move) > 0.5 * Math.abs(lastMoves[j])) {
        radii[j] = Math.max(0.6 * Math.abs(lastMoves[j]), 0.1 * radii[j]);
        shrunk = true;
      }
    }
    return shrunk;
  }

  private void move() {
    for (int j = schedule.first; j < radii.length; j++) {
      double move = step.levels[j] - prices.levels[j];
      if (move * lastMoves[j] > 0 && Math.abs(move) > 0.35 * radii[j]) { radii[j] = Math.min(5, 1.5 * radii[j]); }
      lastMoves[j] = move;
      formerTimesS[j] = schedule.timesS[j];
      prices.levels[j] = step.levels[j];
    }
  }
}
