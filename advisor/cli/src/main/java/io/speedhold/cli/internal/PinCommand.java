package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Odometer;
import io.speedhold.hal.internal.Gpio;
import io.speedhold.hal.internal.GpioButtons;
import io.speedhold.hal.internal.GpioLamps;
import io.speedhold.hal.internal.GpioOdometer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks something that is wired to the board's pins, once a second. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class PinCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--config",
      paramLabel = "F",
      description = "The cab's configuration; /etc/speedhold/cab.toml by default.")
  Path file = Path.of("/etc/speedhold/cab.toml");

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
  int seconds = Integer.MAX_VALUE;

  /** Whether the configuration has this device. */
  abstract boolean isIn(CabConfig.Pins pins);

  /** Opens the device, and returns what to print in each second; nothing if it is empty. */
  abstract IntFunction<String> open(Gpio gpio, CabConfig config) throws IOException;

  @Override
  @SuppressWarnings("try") // The shutdown guard is only there to be closed.
  public Integer call() throws IOException {
    CabConfig config = CabConfig.read(file);
    if (!isIn(config.pins())) {
      throw new BadInputException(
          file, 0, "there is no [" + spec.name() + "] table with pins; add it");
    }
    try (Shutdown unused = new Shutdown();
        Gpio gpio = Gpio.open()) {
      IntFunction<String> check = open(gpio, config);
      Pacer pacer = new Pacer();
      for (int second = 0; second < seconds && pacer.await(1); second++) {
        check.apply(second).lines().forEach(spec.commandLine().getOut()::println);
      }
    }
    return 0;
  }

  /** The odometer. */
  @Command(
      name = "odometer",
      description = "Prints the wheel pulses and the speed that they mean.",
      footer = "%nExample:%n  speedhold device odometer --config cab.toml")
  static final class Wheel extends PinCommand {
    @Override
    boolean isIn(CabConfig.Pins pins) {
      return pins.odometer().isPresent();
    }

    @Override
    IntFunction<String> open(Gpio gpio, CabConfig config) throws IOException {
      Odometer odometer = new GpioOdometer(gpio, config.pins().odometer().orElseThrow());
      AtomicLong former = new AtomicLong();
      return second -> {
        long pulses = odometer.pulses().orElse(0);
        double pulseM = config.settings().pulseM();
        return pulses
            + " pulses, "
            + Words.fixed(pulses * pulseM, 1)
            + " m, "
            + Words.kmh((pulses - former.getAndSet(pulses)) * pulseM)
            + " km/h";
      };
    }
  }

  /** The buttons. */
  @Command(
      name = "buttons",
      description = "Prints each press of a cab button.",
      footer = "%nExample:%n  speedhold device buttons --config cab.toml")
  static final class Keys extends PinCommand {
    @Override
    boolean isIn(CabConfig.Pins pins) {
      return !pins.buttons().isEmpty();
    }

    @Override
    IntFunction<String> open(Gpio gpio, CabConfig config) throws IOException {
      Buttons buttons = new GpioButtons(gpio, config.pins().buttons());
      return second ->
          buttons.poll().stream()
              .map(press -> press.action().name())
              .collect(Collectors.joining("\n"));
    }
  }

  /** The lamps and the buzzer. */
  @Command(
      name = "lamps",
      description = "Lights each lamp in turn, then sounds the buzzer.",
      footer = "%nExample:%n  speedhold device lamps --config cab.toml --seconds 5")
  static final class Lamps extends PinCommand {
    @Override
    boolean isIn(CabConfig.Pins pins) {
      return !pins.lamps().isEmpty() || pins.buzzer().isPresent();
    }

    @Override
    IntFunction<String> open(Gpio gpio, CabConfig config) throws IOException {
      GpioLamps lamps = new GpioLamps(gpio, config.pins().lamps(), config.pins().buzzer());
      List<Instruction> order = List.copyOf(config.pins().lamps().keySet());
      return second -> {
        Optional<Instruction> lit = order.stream().skip(second % (order.size() + 1)).findFirst();
        lamps.light(lit, lit.isEmpty());
        return lit.map(Instruction::name).orElse("buzzer");
      };
    }
  }
}
