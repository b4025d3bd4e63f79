package io.speedhold.cab.internal;

import io.speedhold.cab.internal.position.Estimate;
import io.speedhold.hal.Screen;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.strategy.Plan;
import java.util.Optional;

/**
 * Notices a driver who brakes or stands where the plan does not. The cab sees no signals, so it
 * must not urge that driver on.
 */
final class SignalWatch {
  private static final double BRAKING_MPS2 = 0.2;

  /** Braking this soon before the plan does is a matter of style. */
  private static final double STYLE_S = 20;

  private static final double SURE_S = 2;
  private static final double RELEASED_S = 3;

  private boolean held;
  private double steadyS;

  boolean isHeld(
      Estimate estimate,
      Screen.Motion motion,
      Route route,
      Optional<Plan> plan,
      double advisedMps,
      double timeS,
      double monotonicS) {
    double coastMps2 =
        -route.resistanceN(motion.positionM(), motion.speedMps()) / route.train().inertiaKg();
    boolean brakes = estimate.accelerationMps2() < Math.min(0, coastMps2) - BRAKING_MPS2;
    boolean planned =
        plan.isEmpty()
            || plan.get().phases().stream()
                .anyMatch(
                    phase ->
                        phase.fromTimeS() < timeS + STYLE_S
                            && (phase.mode() == Mode.BRAKE || phase.mode() == Mode.REGEN));
    boolean asAdvised = motion.speedMps() > advisedMps - 2 * Cues.BAND_MPS;
    boolean wanted = estimate.standing() || (brakes && (held || !(planned || asAdvised)));
    if (wanted == held) {
      steadyS = monotonicS;
    } else if (monotonicS - steadyS >= (held ? RELEASED_S : SURE_S)) {
      held = wanted;
    }
    return held;
  }

  void reset(double monotonicS) {
    held = false;
    steadyS = monotonicS;
  }
}
