package io.speedhold.hal.internal;

import io.speedhold.hal.Buttons;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Push buttons that connect their pins to ground. */
public final class GpioButtons implements Buttons {
  private static final long DEBOUNCE_MICROS = 20_000;

  private final BlockingQueue<Press> presses = new ArrayBlockingQueue<>(16);

  /** Starts to listen to a pin for each action. */
  public GpioButtons(Gpio gpio, Map<Action, Integer> pins) throws IOException {
    for (Map.Entry<Action, Integer> pin : pins.entrySet()) {
      Press press = new Press(pin.getKey(), "");
      gpio.onFall(pin.getValue(), DEBOUNCE_MICROS, () -> presses.offer(press));
    }
  }

  @Override
  public List<Press> poll() {
    List<Press> arrived = new ArrayList<>();
    presses.drainTo(arrived);
    return arrived;
  }
}
