package io.speedhold.sim.internal;

import io.speedhold.hal.Screen;
import io.speedhold.model.Mode;
import io.speedhold.model.TrainState;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * Decides what to do with the controls. Limits, stops and departure times are kept for every
 * driver.
 */
public abstract class Driver {
  Driver() {}

  /** What a plan asks for at one place. */
  public record Order(Mode mode, double speedMps) {}

  /** Follows a plan exactly, while there is one for the train's true state. */
  public static Driver ideal(Function<TrainState, Optional<Order>> plan) {
    return new IdealDriver(plan);
  }

  /** Sees only the display, reacts after 2 to 4 s, and holds a speed to about 2 km/h. */
  public static Driver typical(long seed) {
    return new TypicalDriver(seed);
  }

  /** Keeps time with one steady speed from each timing point to the next, and never coasts. */
  public static Driver cruise() {
    return new CruiseDriver();
  }

  /** Goes as fast as the limits allow. */
  public static Driver flatOut() {
    return manual(() -> 1);
  }

  /** Follows a lever that goes from -1, full brake, to 1, full power. */
  public static Driver manual(DoubleSupplier lever) {
    return new Driver() {
      @Override
      double forceN(Handling hands, Progress progress) {
        double setting = lever.getAsDouble();
        return Math.abs(setting) * hands.train.forceN(setting > 0 ? Mode.ACCELERATE : Mode.BRAKE);
      }
    };
  }

  /** The force that the driver intends. */
  abstract double forceN(Handling hands, Progress progress);

  /** Lets the driver look at the display. */
  void see(Optional<Screen.Advice> advice, double timeS) {}

  /** The share of full braking at which the driver brakes, advised or not. */
  double brakeShare() {
    return Handling.USUAL_SHARE;
  }
}
