package io.speedhold.cab.internal;

import io.speedhold.hal.Buttons;
import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Gnss;
import io.speedhold.hal.Odometer;
import io.speedhold.hal.Screen;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;

/**
 * All that reaches the loop in one cycle. The same inputs always give the same screens.
 *
 * @param duties new or changed since the last cycle
 */
public record Inputs(
    double monotonicS,
    Instant systemUtc,
    List<Fix> fixes,
    OptionalLong pulses,
    List<Buttons.Press> presses,
    List<Duty> duties,
    Screen.Health link) {
  /** Polls the devices. The clock is read last, so that no fix is newer than it. */
  public static Inputs read(
      Clock clock,
      Gnss gnss,
      Odometer odometer,
      Buttons buttons,
      List<Duty> duties,
      Screen.Health link) {
    List<Buttons.Press> presses = buttons.poll();
    List<Fix> fixes = gnss.poll();
    OptionalLong pulses = odometer.pulses();
    return new Inputs(clock.monotonicS(), clock.utc(), fixes, pulses, presses, duties, link);
  }
}
