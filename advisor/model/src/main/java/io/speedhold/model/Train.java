package io.speedhold.model;

/**
 * A train as the planner sees it.
 *
 * @param rotatingMassShare what rotating parts add to the inertia, as a share of the mass (rho)
 * @param lengthM 0 for a point mass
 */
public record Train(
    String name,
    double massKg,
    double rotatingMassShare,
    double lengthM,
    double maxSpeedMps,
    Traction traction,
    Brakes brakes,
    Resistance resistance) {

  public Train {
    Checks.between("the mass", massKg, 1e3, 1e8, "kg");
    Checks.between("the rotating mass factor", rotatingMassShare * 100, 0, 100, "%");
    Checks.between("the length", lengthM, 0, 1e4, "m");
    Checks.speedLimit("the top speed", maxSpeedMps);
  }

  /** The mass that resists acceleration. */
  public double inertiaKg() {
    return massKg * (1 + rotatingMassShare);
  }

  /** Returns this train with other brakes. */
  public Train withBrakes(Brakes other) {
    return new Train(
        name, massKg, rotatingMassShare, lengthM, maxSpeedMps, traction, other, resistance);
  }

  /** Returns this train with its mass and its running resistance multiplied by the factors. */
  public Train scaled(double massFactor, double resistanceFactor) {
    Resistance other =
        new Resistance(
            resistance.constantN() * resistanceFactor,
            resistance.linearNsPerM() * resistanceFactor,
            resistance.quadraticNs2PerM2() * resistanceFactor,
            resistance.tunnels());
    return new Train(
        name,
        massKg * massFactor,
        rotatingMassShare,
        lengthM,
        maxSpeedMps,
        traction,
        brakes,
        other);
  }
}
