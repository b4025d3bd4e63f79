package io.speedhold.hal.internal;

import io.speedhold.hal.Fix;
import java.time.Duration;
import java.time.Instant;

/**
 * Corrects receivers whose week counter has wrapped: their date is a multiple of 1024 weeks early.
 */
final class WeekRollover {
  /** No live fix is older than this. Move it on with a release; it serves for 19 years. */
  private static final Instant FLOOR = Instant.parse("2026-01-01T00:00:00Z");

  private static final Duration PERIOD = Duration.ofDays(1024 * 7);

  private WeekRollover() {}

  static Fix correct(Fix fix) {
    return new Fix(
        fix.receivedS(),
        fix.time().map(WeekRollover::correct),
        fix.latitudeDeg(),
        fix.longitudeDeg(),
        fix.speedMps(),
        fix.accuracyM());
  }

  private static Instant correct(Instant time) {
    return time.isBefore(FLOOR)
        ? time.plus(
            PERIOD.multipliedBy(1 + Duration.between(time, FLOOR).minusNanos(1).dividedBy(PERIOD)))
        : time;
  }
}
