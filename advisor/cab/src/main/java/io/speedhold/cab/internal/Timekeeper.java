package io.speedhold.cab.internal;

import io.speedhold.hal.Fix;
import java.time.Instant;
import java.util.Optional;

/** Keeps UTC as an offset from the monotonic clock, and says whether it can be trusted. */
final class Timekeeper {
  /** A system clock that is earlier than this has not been set. */
  private static final Instant FLOOR = Instant.parse("2026-01-01T00:00:00Z");

  /** Time stamps agree if they are this close. A larger change is a step. */
  private static final double AGREE_S = 0.5;

  /** So many stamps must agree to overturn a known time. With none known, one fewer will do. */
  private static final int WITNESSES = 3;

  /** A quartz clock drifts by about two seconds in this time. */
  private static final double HOLDOVER_S = 12 * 3600;

  /** The system's time is refused if the receiver's differs by more. */
  private static final double DISPUTE_S = 5;

  private final Settings settings;
  private double offsetS = Double.NaN;
  private double confirmedS = Double.NEGATIVE_INFINITY;
  private double candidateS = Double.NaN;
  private int witnesses;

  Timekeeper(Settings settings) {
    this.settings = settings;
  }

  /** Returns the time of this cycle, if it can be trusted. */
  Optional<Instant> update(Inputs inputs) {
    double nowS = inputs.monotonicS();
    for (Fix fix : inputs.fixes()) {
      fix.time()
          .ifPresent(
              time ->
                  take(time.toEpochMilli() / 1e3 - fix.receivedS() + settings.latencyS(), nowS));
    }
    boolean known = nowS - confirmedS < HOLDOVER_S;
    if (settings.systemClock()) {
      boolean disputed =
          known && Math.abs(inputs.systemUtc().toEpochMilli() / 1e3 - nowS - offsetS) > DISPUTE_S;
      return disputed || inputs.systemUtc().isBefore(FLOOR)
          ? Optional.empty()
          : Optional.of(inputs.systemUtc());
    }
    return known
        ? Optional.of(Instant.ofEpochMilli(Math.round((nowS + offsetS) * 1e3)))
        : Optional.empty();
  }

  private void take(double sampleS, double nowS) {
    if (Math.abs(sampleS - offsetS) < AGREE_S) {
      offsetS += 0.1 * (sampleS - offsetS);
      confirmedS = nowS;
      witnesses = 0;
      return;
    }
    if (witnesses == 0 || Math.abs(sampleS - candidateS) >= AGREE_S) {
      candidateS = sampleS;
      witnesses = 0;
    }
    if (++witnesses == (Double.isNaN(offsetS) ? WITNESSES - 1 : WITNESSES)) {
      offsetS = sampleS;
      confirmedS = nowS;
      witnesses = 0;
    }
  }
}
