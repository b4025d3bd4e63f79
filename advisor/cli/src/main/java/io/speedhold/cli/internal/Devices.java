package io.speedhold.cli.internal;

import io.speedhold.cab.internal.display.Page;
import io.speedhold.cab.internal.display.TerminalDisplay;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Clock;
import io.speedhold.hal.Display;
import io.speedhold.hal.Gnss;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Odometer;
import io.speedhold.hal.Screen;
import io.speedhold.hal.internal.Gpio;
import io.speedhold.hal.internal.GpioButtons;
import io.speedhold.hal.internal.GpioLamps;
import io.speedhold.hal.internal.GpioOdometer;
import io.speedhold.hal.internal.NmeaLog;
import io.speedhold.hal.internal.Receiver;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The real devices that a configuration names. One that is missing is reported, and nothing stands
 * in for it.
 */
final class Devices implements AutoCloseable {
  /** A failed odometer is opened again this often. */
  private static final double REOPEN_S = 60;

  Gnss gnss = List::of;
  Odometer odometer = OptionalLong::empty;
  final List<Buttons> buttons = new ArrayList<>();
  final List<Display> displays = new ArrayList<>();

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private @Nullable GpioOdometer wheel;
  private double reopenedS = Double.NEGATIVE_INFINITY;

  /**
   * Pins that cannot be opened do not stop the cab: it runs on GNSS alone, and shows an odometer
   * fault.
   */
  void open(CabConfig config, PrintWriter out) throws IOException {
    if (config.gnss().isLog()) {
      try {
        gnss = new NmeaLog(config.gnss().path(), Clock.SYSTEM);
      } catch (IOException e) {
        throw BadInputException.of(config.gnss().path(), e);
      } catch (IllegalArgumentException e) {
        throw new BadInputException(config.gnss().path(), 0, String.valueOf(e.getMessage()));
      }
    } else {
      Receiver receiver = config.gnss().receiver(Clock.SYSTEM);
      closers.push(receiver::close);
      gnss = receiver;
    }
    Page page = new Page(config.address(), config.wording());
    closers.push(page::close);
    buttons.add(page);
    displays.add(page);
    out.println("Cab display: " + page.site().uri());
    if (config.terminal()) {
      displays.add(new TerminalDisplay(out, config.wording(), Main.isTerminal()));
    }
    try {
      openPins(config.pins());
    } catch (IOException e) {
      Logger.error("{}", e.getMessage());
    }
  }

  List<Buttons.Press> presses() {
    return buttons.stream().flatMap(source -> source.poll().stream()).toList();
  }

  void show(Screen screen) {
    displays.forEach(display -> display.show(screen));
    double nowS = Clock.SYSTEM.monotonicS();
    if (wheel != null
        && screen.notice().equals(Optional.of(Notice.ODOMETER_FAULT))
        && nowS - reopenedS > REOPEN_S) {
      reopenedS = nowS;
      new Thread(wheel::reopen, "odometer").start();
    }
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }

  private void openPins(CabConfig.Pins pins) throws IOException {
    if (pins.isEmpty()) {
      return;
    }
    Gpio gpio = Gpio.open();
    closers.push(gpio::close);
    if (pins.odometer().isPresent()) {
      wheel = new GpioOdometer(gpio, pins.odometer().getAsInt());
      odometer = wheel;
    }
    buttons.add(new GpioButtons(gpio, pins.buttons()));
    displays.add(new GpioLamps(gpio, pins.lamps(), pins.buzzer()));
  }
}
