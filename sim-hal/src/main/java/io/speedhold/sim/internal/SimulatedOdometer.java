package io.speedhold.sim.internal;

import io.speedhold.hal.Odometer;
import java.util.OptionalLong;
import java.util.Random;

/**
 * Counts the pulses of a wheel that is worn 2 % below its configured size, unless a fault says
 * otherwise.
 */
final class SimulatedOdometer implements Odometer {
  /** Wheels creep: the variance that each metre adds to the distance. */
  private static final double CREEP_M2_PER_M = 1e-3;

  private final Faults faults;
  private final Random random;
  private final double pulseM;
  private double pulses;

  SimulatedOdometer(Faults faults, double pulseM, Random random) {
    this.random = random;
    this.faults = faults;
    this.pulseM = pulseM;
  }

  void roll(double fromM, double toM) {
    if (faults.at(Fault.Kind.ODOMETER_DEAD, fromM).isEmpty()) {
      double slip =
          faults.factor(Fault.Kind.WHEEL_SLIP, fromM, 0)
              * (2 - faults.factor(Fault.Kind.WHEEL_SLIDE, fromM, 0));
      double rolledM =
          Math.max(
              0, toM - fromM + Math.sqrt(CREEP_M2_PER_M * (toM - fromM)) * random.nextGaussian());
      pulses += rolledM * slip / (pulseM * faults.factor(Fault.Kind.WHEEL_SIZE, fromM, -2));
    }
  }

  @Override
  public OptionalLong pulses() {
    return OptionalLong.of((long) pulses);
  }
}
