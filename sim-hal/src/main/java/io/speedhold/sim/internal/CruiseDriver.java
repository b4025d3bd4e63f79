package io.speedhold.sim.internal;

import io.speedhold.model.TimingPoint;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds the steady speed that is just on time at the next timing point, by trying it out in mind.
 */
final class CruiseDriver extends Driver {
  private static final double SLOWEST_MPS = 2;
  private static final double TRIAL_STEP_S = 0.2;

  private @Nullable TimingPoint aim;
  private double lastS = Double.NEGATIVE_INFINITY;
  private double steadyMps;

  @Override
  double forceN(Handling hands, Progress progress) {
    TimingPoint next = progress.nextDue();
    // After a wait, or a time in other hands, the speed must be found again.
    if (!next.equals(aim) || hands.train.timeS - lastS > 1) {
      aim = next;
      steadyMps = steadyMps(hands, next);
    }
    lastS = hands.train.speedMps > 0 || progress.isAtPlatform() ? hands.train.timeS : lastS;
    return hands.towardsN(steadyMps);
  }

  private static double steadyMps(Handling hands, TimingPoint point) {
    double topMps = hands.train.route.train().maxSpeedMps() + 2;
    double dueS = Double.isFinite(point.latestS()) ? point.latestS() : point.earliestS();
    UnivariateFunction lateS = speedMps -> arrivalS(hands, point, speedMps, dueS + 600) - dueS;
    if (!Double.isFinite(dueS) || lateS.value(topMps) >= 0) {
      return topMps;
    }
    return lateS.value(SLOWEST_MPS) <= 0
        ? SLOWEST_MPS
        : new BrentSolver(0.002).solve(100, lateS, SLOWEST_MPS, topMps);
  }

  private static double arrivalS(
      Handling real, TimingPoint point, double speedMps, double giveUpS) {
    SimulatedTrain train = new SimulatedTrain(real.train.route, real.train.state());
    Handling hands =
        new Handling(
            train,
            real.knowledge,
            real.brakeShare,
            Math.max(real.haltM, point.isStop() ? point.positionM() : point.positionM() + 1));
    while (train.positionM < point.positionM() && train.timeS < giveUpS) {
      hands.drive(hands.towardsN(speedMps), TRIAL_STEP_S);
    }
    return train.timeS;
  }
}
