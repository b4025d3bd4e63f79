package io.speedhold.model;

/** What the driver does with the controls. */
public enum Mode {
  /** The most traction that force, power and the acceleration limit allow. */
  ACCELERATE,
  /** Whatever keeps the speed, traction or brake. */
  HOLD,
  /** Neither traction nor brake. */
  COAST,
  /** The most that the electric brake and the deceleration limit allow. */
  REGEN,
  /** Electric and friction brakes together, up to the deceleration limit. */
  BRAKE
}
