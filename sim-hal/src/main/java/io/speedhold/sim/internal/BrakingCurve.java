package io.speedhold.sim.internal;

import io.speedhold.model.Dynamics;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import java.util.stream.DoubleStream;

/**
 * The kinetic energy per kilogram from which full braking just reaches a target, over the distance
 * to it.
 */
final class BrakingCurve {
  private static final double STEP_M = 2;
  private static final int MOST_STEPS = 10_000;

  final double targetM;
  final double targetMps;

  private final double[] energies;

  BrakingCurve(Route route, double targetM, double targetMps) {
    this.targetM = targetM;
    this.targetMps = targetMps;
    // Gentle braking starts much further back than full braking.
    double enough = 2 * route.train().maxSpeedMps() * route.train().maxSpeedMps();
    DoubleStream.Builder table = DoubleStream.builder();
    double energy = targetMps * targetMps / 2;
    table.add(energy);
    for (int i = 0; i < MOST_STEPS && energy < enough; i++) {
      double middleM = targetM - (i + 0.5) * STEP_M;
      double half = energy + decelerationMps2(route, middleM, energy) * STEP_M / 2;
      energy += decelerationMps2(route, middleM, half) * STEP_M;
      table.add(energy);
    }
    energies = table.build().toArray();
  }

  double fromM() {
    return targetM - (energies.length - 1) * STEP_M;
  }

  /** The share of full braking that a train before the target needs; 0 or less if it needs none. */
  double share(double positionM, double speedMps) {
    if (positionM <= fromM()) {
      return 0;
    }
    double surplus = (speedMps * speedMps - targetMps * targetMps) / 2;
    int i = index(positionM);
    double room =
        energies[i] - energies[0] + fullMps2(positionM) * (targetM - positionM - i * STEP_M);
    return surplus / Math.max(1e-9, room);
  }

  /** The deceleration along the curve. */
  double fullMps2(double positionM) {
    int i = index(positionM);
    return (energies[i + 1] - energies[i]) / STEP_M;
  }

  private int index(double positionM) {
    return Math.max(0, Math.min(energies.length - 2, (int) ((targetM - positionM) / STEP_M)));
  }

  private static double decelerationMps2(Route route, double positionM, double energy) {
    double speedMps = Math.min(route.train().maxSpeedMps(), Math.sqrt(2 * Math.max(0, energy)));
    double resistanceN = route.resistanceN(positionM, speedMps);
    return (resistanceN - Dynamics.forceN(route.train(), Mode.BRAKE, speedMps, resistanceN))
        / route.train().inertiaKg();
  }
}
