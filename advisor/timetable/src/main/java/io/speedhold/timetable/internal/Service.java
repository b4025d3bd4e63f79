package io.speedhold.timetable.internal;

import io.speedhold.model.Journey;
import io.speedhold.sfera.internal.TrainId;
import java.time.Duration;
import java.time.Instant;

/**
 * One train's run in the timetable.
 *
 * @param stock the ID of its train file
 * @param version rises whenever what its cabs are sent changes
 * @param digest of what its cabs are sent, apart from the version and the reason
 */
record Service(
    TrainId id,
    String line,
    String stock,
    Journey journey,
    long version,
    String reason,
    String digest) {
  Instant at(double timeS) {
    return journey.origin().orElseThrow().toInstant().plusMillis(Math.round(1000 * timeS));
  }

  double timeS(Instant time) {
    return Duration.between(at(0), time).toMillis() / 1e3;
  }

  Instant start() {
    return at(journey.start().timeS());
  }

  Instant end() {
    return at(journey.lastTimeS());
  }
}
