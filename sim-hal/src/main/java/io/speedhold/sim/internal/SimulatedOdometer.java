package io.speedhold.sim.internal;

import io.speedhold.hal.Odometer;
import java.util.OptionalLong;

/**
 * Counts the pulses of a wheel that is worn 2 % below its configured size, unless a fault says
 * otherwise.
 */
final class SimulatedOdometer implements Odometer {
  private final Faults faults;
  private final double pulseM;
  private double pulses;

  SimulatedOdometer(Faults faults, double pulseM) {
    this.faults = faults;
    this.pulseM = pulseM;
  }

  void roll(double fromM, double toM) {
    if (faults.at(Fault.Kind.ODOMETER_DEAD, fromM).isEmpty()) {
      double creep =
          faults.factor(Fault.Kind.WHEEL_SLIP, fromM, 0)
              * (2 - faults.factor(Fault.Kind.WHEEL_SLIDE, fromM, 0));
      pulses += (toM - fromM) * creep / (pulseM * faults.factor(Fault.Kind.WHEEL_SIZE, fromM, -2));
    }
  }

  @Override
  public OptionalLong pulses() {
    return OptionalLong.of((long) pulses);
  }
}
