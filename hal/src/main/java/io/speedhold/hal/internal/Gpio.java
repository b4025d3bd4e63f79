package io.speedhold.hal.internal;

import com.pi4j.Pi4J;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import java.io.IOException;

/**
 * The board's pins, by their BCM numbers. The providers are named, so a mock can never stand in for
 * them.
 */
public final class Gpio implements AutoCloseable {
  final Context context;

  private final String inputProvider;
  private final String outputProvider;

  Gpio(DigitalInputProvider inputs, DigitalOutputProvider outputs) {
    context = Pi4J.newContextBuilder().noAutoDetect().add(inputs, outputs).build();
    inputProvider = inputs.id();
    outputProvider = outputs.id();
  }

  /** Opens the pins through gpiod. The message of a failure names the cause and the remedy. */
  public static Gpio open() throws IOException {
    try {
      if (!BoardInfoHelper.runningOnRaspberryPi()) {
        throw new IOException(
            "GPIO: this is not a Raspberry Pi that Pi4J knows; use such a board, or configure no pins");
      }
      return new Gpio(
          GpioDDigitalInputProvider.newInstance(), GpioDDigitalOutputProvider.newInstance());
    } catch (LinkageError e) {
      throw new IOException(
          "GPIO: cannot load libgpiod (" + e.getMessage() + "); see docs/installation.md", e);
    } catch (RuntimeException e) {
      throw failure("GPIO", e);
    }
  }

  /** Calls back, on Pi4J's thread, whenever a pin with a pull-up is pulled low. */
  void onFall(int pin, long debounceMicros, Runnable callback) throws IOException {
    try {
      DigitalInput input =
          context.create(
              DigitalInput.newConfigBuilder(context)
                  .id(id(pin))
                  .address(pin)
                  .pull(PullResistance.PULL_UP)
                  .debounce(debounceMicros)
                  .provider(inputProvider));
      input.addListener(
          event -> {
            if (event.state() == DigitalState.LOW) {
              callback.run();
            }
          });
    } catch (RuntimeException e) {
      throw failure("GPIO " + pin, e);
    }
  }

  /** An output that is low at the start and at the end. */
  DigitalOutput output(int pin) throws IOException {
    try {
      return context.create(
          DigitalOutput.newConfigBuilder(context)
              .id(id(pin))
              .address(pin)
              .initial(DigitalState.LOW)
              .shutdown(DigitalState.LOW)
              .provider(outputProvider));
    } catch (RuntimeException e) {
      throw failure("GPIO " + pin, e);
    }
  }

  void release(int pin) throws IOException {
    try {
      if (context.hasIO(id(pin))) {
        context.shutdown(id(pin));
      }
    } catch (RuntimeException e) {
      throw failure("GPIO " + pin, e);
    }
  }

  @Override
  public void close() {
    context.shutdown();
  }

  static String id(int pin) {
    return "bcm" + pin;
  }

  private static IOException failure(String place, RuntimeException cause) {
    return new IOException(
        place
            + ": "
            + cause.getMessage()
            + "; join the group gpio, and check that no other program has the pin",
        cause);
  }
}
