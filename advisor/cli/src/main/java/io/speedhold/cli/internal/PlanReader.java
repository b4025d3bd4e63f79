package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.model.Mode;
import io.speedhold.model.TrainState;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Driver;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells the ideal driver what the cab's plan says. It keeps to one plan while the train is on it,
 * since each new one carries the sensors' noise.
 */
final class PlanReader implements Function<TrainState, Optional<Driver.Order>> {
  private static final double OFF_PLAN_S = 0.7;

  /** The speed estimate needs this long to take up a change of acceleration. */
  private static final double SETTLING_S = 3;

  private final Cab cab;
  private final TrainState start;
  private @Nullable Plan plan;
  private int phase;

  PlanReader(Cab cab, TrainState start) {
    this.cab = cab;
    this.start = start;
  }

  /** Makes the next order come from the newest plan. */
  void forget() {
    plan = null;
  }

  @Override
  public Optional<Driver.Order> apply(TrainState state) {
    double atM = state.positionM();
    if (plan == null
        || isFromRunUp(plan)
        || cab.plan().isEmpty()
        || state.speedMps() == 0
        || (state.speedMps() > 5
            && Math.abs(plan.timeS(atM) - cab.timeS() - Cab.CYCLE_S / 2) > OFF_PLAN_S)) {
      plan =
          cab.plan()
              .orElse(
                  plan != null && atM > plan.phases().get(plan.phases().size() - 1).toM() - 30
                      ? plan
                      : null);
      phase = 0;
    }
    if (plan == null) {
      return Optional.empty();
    }
    List<Phase> phases = plan.phases();
    while (phase + 1 < phases.size()
        && phases.get(phase).toM() <= atM + state.speedMps() * Bench.STEP_S / 2) {
      phase++;
    }
    boolean waits = state.speedMps() == 0 && phases.get(0).fromTimeS() > cab.timeS() + Cab.CYCLE_S;
    return Optional.of(
        waits
            ? new Driver.Order(Mode.BRAKE, 0)
            : new Driver.Order(
                phases.get(phase).mode(),
                isFromRunUp(plan) ? state.speedMps() : plan.speedMps(atM)));
  }

  /**
   * Before a moving start the bench keeps the speed, whatever the plan says, so that plan is off.
   */
  private boolean isFromRunUp(Plan own) {
    return start.speedMps() > 0 && own.phases().get(0).fromTimeS() < start.timeS() + SETTLING_S;
  }
}
