package io.speedhold.model;

/**
 * What the brakes can do. All values are magnitudes.
 *
 * @param maxDecelerationMps2 the comfort limit, or infinity
 * @param regenEfficiency energy returned over electric braking work
 */
public record Brakes(
    double electricForceN,
    double electricPowerW,
    double frictionForceN,
    double maxDecelerationMps2,
    double regenEfficiency) {

  public Brakes {
    Checks.between("the electric braking force", electricForceN, 0, 1e8, "N");
    Checks.between("the electric braking power", electricPowerW, 0, 1e9, "W");
    Checks.between("the friction braking force", frictionForceN, 0, 1e8, "N");
    Checks.betweenOrOpen("the deceleration limit", maxDecelerationMps2, 0.01, 100, "m/s^2");
    Checks.between("the regeneration efficiency", regenEfficiency * 100, 0, 100, "%");
  }

  /** The greatest electric braking force at a speed, before the comfort limit. */
  public double electricForceN(double speedMps) {
    return Math.min(electricForceN, electricPowerW / Math.max(speedMps, 1e-9));
  }
}
