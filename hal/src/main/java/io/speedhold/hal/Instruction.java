package io.speedhold.hal;

/** What the driver is advised to do. Each instruction comes with a speed. */
public enum Instruction {
  /** Stand at the platform. */
  WAIT,
  /** Take full power up to the speed. */
  ACCELERATE,
  /** Keep the speed. */
  HOLD,
  /** Take no power, and brake only to stay under the speed. */
  COAST,
  /** Slow to the speed with the electric brake. */
  REGEN,
  /** Slow to the speed with the service brake. */
  BRAKE;

  /** Whether this asks for a brake. */
  public boolean brakes() {
    return this == REGEN || this == BRAKE;
  }
}
