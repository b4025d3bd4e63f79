package io.speedhold.sim.internal;

import io.speedhold.model.Mode;
import org.jspecify.annotations.Nullable;

/**
 * A driver's hands. Whatever the driver intends, they keep the limits and stop at the right place.
 */
final class Handling {
  /** How much of the brake a driver uses who is not in a hurry. */
  static final double USUAL_SHARE = 0.85;

  /** A speed is made good within about this time. */
  private static final double SETTLING_S = 1.5;

  final SimulatedTrain train;
  final double brakeShare;
  RouteKnowledge knowledge;

  /** The next place where the train must stand. */
  double haltM;

  private @Nullable BrakingCurve begun;

  Handling(SimulatedTrain train, RouteKnowledge knowledge, double brakeShare, double haltM) {
    this.train = train;
    this.knowledge = knowledge;
    this.brakeShare = brakeShare;
    this.haltM = haltM;
  }

  /** The force that leads to a speed, with no more than half the brake. */
  double towardsN(double speedMps) {
    return Math.max(
        Math.min(train.resistanceN(), train.forceN(Mode.BRAKE) / 2),
        train.forceForN((speedMps - train.speedMps) / SETTLING_S));
  }

  /** Brakes so as to meet the limit or stop ahead; if there is none, at a moderate rate. */
  double slowToN(double speedMps) {
    BrakingCurve curve = knowledge.mostPressing(train.positionM, train.speedMps, haltM);
    boolean aimed =
        curve.targetMps <= speedMps + 1 && curve.share(train.positionM, train.speedMps) > 0.2;
    return aimed ? alongN(curve) : towardsN(speedMps);
  }

  /** Drives one step with the intended force, or with less if the line demands it. */
  void drive(double intendedN, double stepS) {
    double atM = train.positionM;
    double limitMps = train.route.lowestLimitMps(atM, atM + train.speedMps * stepS);
    double forceN = Math.min(intendedN, train.forceForN((limitMps - train.speedMps) / stepS));
    // Looking a step ahead keeps the train from crossing the curve between two steps.
    double soonMps =
        train.speedMps
            + Math.max(0, Math.min(forceN, train.forceN(Mode.ACCELERATE)) - train.resistanceN())
                / train.route.train().inertiaKg()
                * stepS;
    BrakingCurve curve = knowledge.mostPressing(atM, soonMps, haltM);
    double share = curve.share(atM + soonMps * stepS, soonMps);
    begun = share >= brakeShare || (curve == begun && share > 0.8 * brakeShare) ? curve : null;
    train.advance(begun == null ? forceN : Math.min(forceN, alongN(begun)), stepS);
    if (haltM - train.positionM < 0.05 && train.speedMps < 0.4) {
      train.positionM = Math.max(haltM, train.positionM);
      train.speedMps = 0;
    }
  }

  private double alongN(BrakingCurve curve) {
    double share = curve.share(train.positionM, train.speedMps);
    return share >= 1
        ? train.forceN(Mode.BRAKE)
        : train.forceForN(-share * curve.fullMps2(train.positionM));
  }
}
