package io.speedhold.cli.internal;

import java.util.concurrent.locks.LockSupport;

/** Holds a loop to its cycle. After a stall it goes on from now, and does not hurry to catch up. */
final class Pacer {
  private long dueNanos = System.nanoTime();

  /** Waits for the next cycle, and returns false if the thread has been interrupted. */
  boolean await(double cycleS) {
    dueNanos = Math.max(dueNanos + (long) (cycleS * 1e9), System.nanoTime());
    while (System.nanoTime() < dueNanos && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(dueNanos - System.nanoTime());
    }
    return !Thread.currentThread().isInterrupted();
  }
}
