package io.speedhold.cab.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;

/**
 * All that is needed to advise one train. Its journey has a date.
 *
 * @param issued when the timetable was made, if that is known
 * @param reason why it replaces an earlier one; may be empty
 */
public record Duty(
    String trainNumber,
    Track track,
    Train train,
    Journey journey,
    Optional<Instant> issued,
    String reason) {
  public Duty {
    journey.checkOn(track);
    if (journey.origin().isEmpty()) {
      throw new IllegalArgumentException("the journey has no date; add a \"start time\"");
    }
  }

  /** The clock time of a journey second. */
  OffsetDateTime clock(double timeS) {
    return journey.origin().orElseThrow().plus(Duration.ofMillis(Math.round(timeS * 1000)));
  }

  /** The journey second of a clock time. */
  double timeS(Instant utc) {
    return Duration.between(journey.origin().orElseThrow().toInstant(), utc).toMillis() / 1e3;
  }
}
