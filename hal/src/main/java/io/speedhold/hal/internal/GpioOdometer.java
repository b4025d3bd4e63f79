package io.speedhold.hal.internal;

import io.speedhold.hal.Odometer;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.tinylog.Logger;

/** Counts wheel pulses on a pin. */
public final class GpioOdometer implements Odometer {
  /**
   * The kernel keeps 8 pulses for the reading thread, so at this rate none is lost in a pause of 40
   * ms.
   */
  public static final double HIGHEST_RATE_HZ = 200;

  private final Gpio gpio;
  private final int pin;
  private final AtomicLong pulses = new AtomicLong();
  private volatile boolean open;

  /** Starts to count. */
  public GpioOdometer(Gpio gpio, int pin) throws IOException {
    this.gpio = gpio;
    this.pin = pin;
    listen();
  }

  @Override
  public OptionalLong pulses() {
    return open ? OptionalLong.of(pulses.get()) : OptionalLong.empty();
  }

  /**
   * Opens the pin again, since Pi4J's reading thread can die as it starts. This may block for
   * seconds.
   */
  public void reopen() {
    open = false;
    try {
      gpio.release(pin);
      listen();
    } catch (IOException e) {
      Logger.warn("The odometer stays closed: {}", e.getMessage());
    }
  }

  private void listen() throws IOException {
    // Every edge restarts Pi4J's debounce, so its default of 10 ms hides all pulses above 50 Hz.
    gpio.onFall(pin, 0, pulses::incrementAndGet);
    open = true;
  }
}
