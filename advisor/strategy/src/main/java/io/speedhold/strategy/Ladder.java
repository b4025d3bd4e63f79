package io.speedhold.strategy;

import io.speedhold.model.Brakes;
import io.speedhold.model.Mode;
import io.speedhold.model.Train;

/**
 * A train's driving modes as rungs, from full power down to full braking. The best rung depends
 * only on the worth of kinetic energy: how much drawn energy one more joule of it would save later.
 * Band k lies between rungs k and k + 1, and a speed is held within a band.
 */
final class Ladder {
  static final int POWER = 0;
  static final int COAST = 1;

  /** A speed range in which a rung's force is constant + linear v + power / v. */
  record Piece(double fromMps, double toMps, double constant, double linear, double power) {
    double force(double speedMps) {
      return constant + linear * speedMps + (power == 0 ? 0 : power / speedMps);
    }
  }

  final Train train;
  final double linearResistance;

  /** The rung of full braking. */
  final int last;

  private final Mode[] modes;
  private final Piece[][] pieces;
  private final double[] thresholds;
  private final double maxAccelerationMps2;
  private final double maxDecelerationMps2;

  Ladder(Train train) {
    this.train = train;
    double inertiaKg = train.inertiaKg();
    Brakes brakes = train.brakes();
    linearResistance = train.resistance().linearNsPerM() / inertiaKg;
    maxAccelerationMps2 = train.traction().maxAccelerationMps2();
    maxDecelerationMps2 = brakes.maxDecelerationMps2();
    double drawn = 1 / train.traction().efficiency();
    // Without any loss, coasting would have no range of worth at all.
    double returned = Math.min(brakes.regenEfficiency(), 0.999 * drawn);
    boolean electric = brakes.electricForceN() > 0 && brakes.electricPowerW() > 0;
    boolean friction = brakes.frictionForceN() > 0;
    Piece[] power = ForceCurves.traction(train.traction(), inertiaKg);
    Piece[] none = {new Piece(0, Double.POSITIVE_INFINITY, 0, 0, 0)};
    Piece[] full = ForceCurves.braking(brakes, brakes.frictionForceN(), inertiaKg);
    if (electric && friction && returned > 0) {
      modes = new Mode[] {Mode.ACCELERATE, Mode.COAST, Mode.REGEN, Mode.BRAKE};
      pieces = new Piece[][] {power, none, ForceCurves.braking(brakes, 0, inertiaKg), full};
      thresholds = new double[] {drawn, returned, 0};
    } else {
      modes = new Mode[] {Mode.ACCELERATE, Mode.COAST, Mode.BRAKE};
      pieces = new Piece[][] {power, none, full};
      thresholds = new double[] {drawn, electric ? returned : 0};
    }
    last = modes.length - 1;
  }

  Mode mode(int rung) {
    return modes[rung];
  }

  /** The worth at which the two rungs of a band are equally good. */
  double threshold(int band) {
    return thresholds[band];
  }

  int rungFor(double worth) {
    int rung = 0;
    while (rung < last && worth < thresholds[rung]) {
      rung++;
    }
    return rung;
  }

  /** What one more joule at the wheel costs on a rung. */
  double marginalCost(int rung) {
    return thresholds[rung == POWER ? 0 : rung - 1];
  }

  /** The comfort limit of a rung, as a magnitude. */
  double comfortMps2(int rung) {
    return rung == POWER
        ? maxAccelerationMps2
        : rung == COAST ? Double.POSITIVE_INFINITY : maxDecelerationMps2;
  }

  Piece piece(int rung, double speedMps) {
    Piece[] row = pieces[rung];
    int i = row.length - 1;
    while (i > 0 && speedMps < row[i].fromMps()) {
      i--;
    }
    return row[i];
  }

  /** A rung's force before the comfort limit. */
  double force(int rung, double speedMps) {
    return piece(rung, speedMps).force(speedMps);
  }

  double accelerationMps2(int rung, double speedMps, double resistance) {
    double free = force(rung, speedMps) - resistance;
    if (rung == POWER) {
      return free <= maxAccelerationMps2 ? free : Math.max(maxAccelerationMps2, -resistance);
    }
    return free >= -maxDecelerationMps2 ? free : Math.min(-maxDecelerationMps2, -resistance);
  }

  boolean holds(int band, double speedMps, double resistance) {
    return resistance < force(band, speedMps) && resistance >= force(band + 1, speedMps);
  }

  /**
   * The band that holds a speed against a resistance; -1 on too steep a climb, the last on any
   * descent.
   */
  int band(double speedMps, double resistance) {
    int band = -1;
    while (band < last - 1 && resistance < force(band + 1, speedMps)) {
      band++;
    }
    return band;
  }
}
