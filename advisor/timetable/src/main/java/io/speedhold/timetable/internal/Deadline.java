package io.speedhold.timetable.internal;

import java.util.function.BooleanSupplier;

/** A time limit, which can be shared out. */
public record Deadline(long endNs) implements BooleanSupplier {
  /** Returns one that ends so many seconds from now. */
  public static Deadline in(double seconds) {
    return new Deadline(System.nanoTime() + (long) (seconds * 1e9));
  }

  /** Whether it has passed. */
  @Override
  public boolean getAsBoolean() {
    return System.nanoTime() - endNs > 0;
  }

  /** The time that is left. */
  public double leftS() {
    return Math.max(0, (endNs - System.nanoTime()) / 1e9);
  }

  /** Returns one that ends after a share of the time that is left. */
  public Deadline share(double share) {
    return in(share * leftS());
  }
}
