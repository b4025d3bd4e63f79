package io.speedhold.cab.internal.position;

import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The Kalman filter's estimate, with its covariance. Beside the motion it holds the errors that
 * averaging cannot remove: the receiver's slow drift, the odometer's offset, and the wheel's wear.
 */
record Belief(ProcessEstimate estimate) {
  static final int POSITION = 0;
  static final int SPEED = 1;
  static final int ACCELERATION = 2;
  static final int DRIFT = 3;

  /** The odometer's distance less the position. */
  static final int OFFSET = 4;

  /** The share by which the odometer reads too much. */
  static final int WEAR = 5;

  private static final int SIZE = 6;
  private static final double JERK_M2_PER_S5 = 0.2;
  private static final double ACCELERATION_LASTS_S = 20;
  private static final double DRIFT_LASTS_S = 60;
  private static final double CREEP_M2_PER_M = 1e-3;
  private static final double WEAR_PER_M = 1e-11;
  private static final RealMatrix SAME = MatrixUtils.createRealIdentityMatrix(SIZE);
  private static final RealMatrix NO_NOISE = new Array2DRowRealMatrix(SIZE, SIZE);

  /** A measured value, its variance, and the weights with which it depends on the state. */
  record Reading(double value, double variance, RealVector weights) implements Measurement {
    /** A fix's position along the line, measured some time ago. */
    static Reading position(double positionM, double variance, double ageS) {
      return new Reading(
          positionM,
          variance,
          new ArrayRealVector(new double[] {1, -ageS, ageS * ageS / 2, 1, 0, 0}));
    }

    static Reading speed(double speedMps, double variance, double ageS) {
      return new Reading(
          speedMps, variance, new ArrayRealVector(new double[] {0, 1, -ageS, 0, 0, 0}));
    }

    static Reading odometer(double distanceM, double variance) {
      return new Reading(distanceM, variance, new ArrayRealVector(new double[] {1, 0, 0, 0, 1, 0}));
    }

    @Override
    public double getTime() {
      return 0;
    }

    @Override
    public RealVector getValue() {
      return new ArrayRealVector(1, value);
    }

    @Override
    public RealMatrix getCovariance() {
      return new Array2DRowRealMatrix(new double[] {variance});
    }
  }

  /** Knows nothing, except perhaps the wear. */
  static Belief ignorant(double wear, double wearSigma) {
    return new Belief(
        new ProcessEstimate(
            0,
            new ArrayRealVector(new double[] {0, 0, 0, 0, 0, wear}),
            MatrixUtils.createRealDiagonalMatrix(
                new double[] {1, 900, 0.25, 4, 1, wearSigma * wearSigma})));
  }

  double get(int part) {
    return estimate.getState().getEntry(part);
  }

  double sigma(int part) {
    return Math.sqrt(Math.max(0, estimate.getCovariance().getEntry(part, part)));
  }

  /** How far a reading is from what was expected. */
  double surprise(Reading reading) {
    return reading.value() - reading.weights().dotProduct(estimate.getState());
  }

  /** How large that surprise is as a rule. */
  double spread(Reading reading) {
    return Math.sqrt(
        reading.weights().dotProduct(estimate.getCovariance().operate(reading.weights()))
            + reading.variance());
  }

  /** The belief some time later, for a receiver whose drift has the given size. */
  Belief after(double spanS, double driftM) {
    double driftKept = Math.exp(-spanS / DRIFT_LASTS_S);
    double runM = Math.abs(get(SPEED)) * spanS;
    RealMatrix change = SAME.copy();
    change.setEntry(POSITION, SPEED, spanS);
    change.setEntry(POSITION, ACCELERATION, spanS * spanS / 2);
    change.setEntry(SPEED, ACCELERATION, spanS);
    change.setEntry(ACCELERATION, ACCELERATION, Math.exp(-spanS / ACCELERATION_LASTS_S));
    change.setEntry(DRIFT, DRIFT, driftKept);
    change.setEntry(OFFSET, WEAR, runM);
    RealMatrix noise = NO_NOISE.copy();
    double[] reach = {spanS * spanS / 2, spanS, 1};
    for (int i = POSITION; i <= ACCELERATION; i++) {
      for (int j = POSITION; j <= ACCELERATION; j++) {
        noise.setEntry(i, j, JERK_M2_PER_S5 * reach[i] * reach[j] * spanS / (5 - i - j));
      }
    }
    noise.setEntry(DRIFT, DRIFT, driftM * driftM * (1 - driftKept * driftKept));
    noise.setEntry(OFFSET, OFFSET, CREEP_M2_PER_M * runM);
    noise.setEntry(WEAR, WEAR, WEAR_PER_M * runM);
    return step(new LinearEvolution(change, null, null, noise, null), Reading.speed(0, 1, 0));
  }

  Belief given(Reading reading) {
    return step(
        new LinearEvolution(
            SAME,
            null,
            null,
            NO_NOISE,
            MatrixUtils.createRowRealMatrix(reading.weights().toArray())),
        reading);
  }

  /**
   * Takes one part from a reading alone, and forgets what was known of it. Its weight must be 1.
   */
  Belief restarted(int part, Reading reading) {
    RealMatrix change = SAME.copy();
    change.setRowVector(part, SAME.getRowVector(part).subtract(reading.weights()));
    RealVector state = change.operate(estimate.getState());
    state.addToEntry(part, reading.value());
    RealMatrix covariance = change.multiply(estimate.getCovariance()).multiplyTransposed(change);
    covariance.addToEntry(part, part, reading.variance());
    return new Belief(new ProcessEstimate(0, state, covariance));
  }

  /** Adds doubt about how far and how fast the train has gone, which the odometer cannot remove. */
  Belief loosened(double positionM2, double speedM2PerS2) {
    RealMatrix covariance = estimate.getCovariance().copy();
    covariance.addToEntry(POSITION, POSITION, positionM2);
    covariance.addToEntry(OFFSET, OFFSET, positionM2);
    covariance.addToEntry(POSITION, OFFSET, -positionM2);
    covariance.addToEntry(OFFSET, POSITION, -positionM2);
    covariance.addToEntry(SPEED, SPEED, speedM2PerS2);
    covariance.addToEntry(ACCELERATION, ACCELERATION, speedM2PerS2);
    return new Belief(new ProcessEstimate(0, estimate.getState(), covariance));
  }

  private Belief step(LinearEvolution evolution, Reading reading) {
    ProcessEstimate next =
        new LinearKalmanFilter<Reading>(
                new CholeskyDecomposer(1e-9, 1e-15), unused -> evolution, estimate)
            .estimationStep(reading);
    // Rounding would make the covariance lopsided over a day.
    RealMatrix covariance =
        next.getCovariance().add(next.getCovariance().transpose()).scalarMultiply(0.5);
    return new Belief(new ProcessEstimate(0, next.getState(), covariance));
  }
}
