package io.speedhold.hal;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A position that a receiver has measured. Void, estimated and simulated positions are no fixes.
 *
 * @param receivedS when it arrived, on the monotonic clock
 * @param time when it was measured; empty until the receiver has given a date
 * @param accuracyM the standard deviation of the error in any one direction
 */
public record Fix(
    double receivedS,
    Optional<Instant> time,
    double latitudeDeg,
    double longitudeDeg,
    OptionalDouble speedMps,
    double accuracyM) {
  public Fix {
    if (!(Math.abs(latitudeDeg) <= 90
        && Math.abs(longitudeDeg) <= 180
        && accuracyM > 0
        && Double.isFinite(receivedS + accuracyM + speedMps.orElse(0))
        && speedMps.orElse(0) >= 0)) {
      throw new IllegalArgumentException(
          "no fix can be at %s, %s with a speed of %s m/s and an accuracy of %s m"
              .formatted(latitudeDeg, longitudeDeg, speedMps.orElse(0), accuracyM));
    }
  }
}
