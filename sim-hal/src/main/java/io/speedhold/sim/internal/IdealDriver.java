package io.speedhold.sim.internal;

import io.speedhold.model.Mode;
import io.speedhold.model.TrainState;
import java.util.Optional;
import java.util.function.Function;

/** Does what the plan says at the very place. Without a plan, cruises. */
final class IdealDriver extends Driver {
  private final Function<TrainState, Optional<Order>> plan;
  private final Driver unadvised = new CruiseDriver();

  IdealDriver(Function<TrainState, Optional<Order>> plan) {
    this.plan = plan;
  }

  @Override
  double forceN(Handling hands, Progress progress) {
    SimulatedTrain train = hands.train;
    Optional<Order> order = plan.apply(train.state());
    if (order.isEmpty()) {
      return unadvised.forceN(hands, progress);
    }
    Mode mode = order.get().mode();
    double forceN =
        train.forceN(mode)
            + (mode == Mode.ACCELERATE
                ? 0
                : train.forceForN(order.get().speedMps() - train.speedMps) - train.resistanceN());
    // The driver draws up to the platform, wherever the cab takes it to be.
    return train.speedMps < 0.3 && !progress.isAtPlatform()
        ? Math.max(forceN, train.forceForN(0.3))
        : forceN;
  }

  @Override
  double brakeShare() {
    return 0.995;
  }
}
