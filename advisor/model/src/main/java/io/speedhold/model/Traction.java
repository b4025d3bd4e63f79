package io.speedhold.model;

import java.util.List;

/**
 * What the motors can do at the wheel.
 *
 * @param maxAccelerationMps2 the comfort limit, or infinity
 * @param efficiency wheel work over energy drawn
 * @param curve a further cap on the force, straight between its points and level beyond; may be
 *     empty
 */
public record Traction(
    double maxForceN,
    double maxPowerW,
    double maxAccelerationMps2,
    double efficiency,
    List<Point> curve) {

  /** A point of the traction curve. */
  public record Point(double speedMps, double forceN) {
    public Point {
      Checks.between("the speed", speedMps, 0, Checks.MAX_SPEED_MPS, "m/s");
      Checks.between("the force", forceN, 0, 1e8, "N");
    }
  }

  public Traction {
    Checks.between("the traction force", maxForceN, 1, 1e8, "N");
    Checks.between("the traction power", maxPowerW, 1e3, 1e9, "W");
    Checks.betweenOrOpen("the acceleration limit", maxAccelerationMps2, 0.01, 100, "m/s^2");
    Checks.between("the traction efficiency", efficiency * 100, 5, 100, "%");
    curve = List.copyOf(curve);
    Checks.rising("traction curve point", curve, Point::speedMps, "m/s");
  }

  /** The greatest force at a speed, before the comfort limit. */
  public double forceN(double speedMps) {
    double forceN = Math.min(maxForceN, maxPowerW / Math.max(speedMps, 1e-9));
    return curve.isEmpty()
        ? forceN
        : Math.min(forceN, Lookup.interpolate(curve, Point::speedMps, Point::forceN, speedMps));
  }
}
