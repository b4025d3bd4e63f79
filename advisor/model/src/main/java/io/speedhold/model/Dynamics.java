package io.speedhold.model;

/**
 * The forces of each driving mode. Resistance includes gradient and curves, so it can be negative.
 */
public final class Dynamics {
  /** The acceleration of gravity. */
  public static final double GRAVITY_MPS2 = 9.81;

  private Dynamics() {}

  /** Röckl's curve resistance, as the slope that would cost the same. */
  public static double curveSlope(double curvaturePerM) {
    double k = Math.abs(curvaturePerM);
    return k <= 1.0 / 300 ? 0.65 * k / (1 - 55 * k) : 0.5 * k / (1 - 30 * k);
  }

  /** The force at the wheel in a mode: positive for traction, negative for braking. */
  public static double forceN(Train train, Mode mode, double speedMps, double resistanceN) {
    return switch (mode) {
      case ACCELERATE -> tractionN(train, speedMps, resistanceN);
      case HOLD ->
          Math.min(
              tractionN(train, speedMps, resistanceN),
              Math.max(-brakeN(train, speedMps, resistanceN), resistanceN));
      case COAST -> 0;
      case REGEN ->
          -Math.min(train.brakes().electricForceN(speedMps), comfortN(train, resistanceN));
      case BRAKE -> -brakeN(train, speedMps, resistanceN);
    };
  }

  /** The power drawn for a force at the wheel; negative while the electric brake feeds back. */
  public static double powerW(Train train, double forceN, double speedMps) {
    if (forceN >= 0) {
      return forceN * speedMps / train.traction().efficiency();
    }
    Brakes brakes = train.brakes();
    return -Math.min(-forceN, brakes.electricForceN(speedMps))
        * speedMps
        * brakes.regenEfficiency();
  }

  private static double tractionN(Train train, double speedMps, double resistanceN) {
    double comfortN = train.traction().maxAccelerationMps2() * train.inertiaKg() + resistanceN;
    return Math.min(train.traction().forceN(speedMps), Math.max(0, comfortN));
  }

  private static double brakeN(Train train, double speedMps, double resistanceN) {
    Brakes brakes = train.brakes();
    return Math.min(
        brakes.electricForceN(speedMps) + brakes.frictionForceN(), comfortN(train, resistanceN));
  }

  private static double comfortN(Train train, double resistanceN) {
    return Math.max(0, train.brakes().maxDecelerationMps2() * train.inertiaKg() - resistanceN);
  }
}
