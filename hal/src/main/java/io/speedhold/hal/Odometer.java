package io.speedhold.hal;

import java.util.OptionalLong;

/** A counter of wheel pulses. */
@FunctionalInterface
public interface Odometer {
  /** The pulses so far, in either direction; empty while the device cannot be read. */
  OptionalLong pulses();
}
