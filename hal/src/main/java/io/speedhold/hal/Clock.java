package io.speedhold.hal;

import java.time.Instant;

/** The cab's two sources of time. */
public interface Clock {
  /** The clock of this machine. */
  Clock SYSTEM =
      new Clock() {
        @Override
        public double monotonicS() {
          return System.nanoTime() / 1e9;
        }

        @Override
        public Instant utc() {
          return Instant.now();
        }
      };

  /** Seconds from an arbitrary start. It never steps, so all intervals are measured with it. */
  double monotonicS();

  /** The system's time of day, which may be wrong and may step. */
  Instant utc();
}
