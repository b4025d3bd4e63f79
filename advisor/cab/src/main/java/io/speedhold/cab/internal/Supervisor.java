package io.speedhold.cab.internal;

import io.speedhold.hal.Notice;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;

/**
 * Whether the cab advises. Trouble takes effect at once, and recovery only after a calm, so that
 * nothing flickers. The first advice needs no calm.
 */
final class Supervisor {
  /** From best to worst. */
  enum State {
    ADVISING,
    DEGRADED,
    SILENT
  }

  static final double CALM_S = 2;

  private Optional<Notice> shown = Optional.of(Notice.NO_JOURNEY);
  private boolean hasAdvised;
  private double troubledS = Double.NEGATIVE_INFINITY;

  State state() {
    return stateOf(shown);
  }

  /** The one trouble that the driver is told of. */
  Optional<Notice> notice() {
    return shown;
  }

  void update(Set<Notice> troubles, double nowS) {
    Optional<Notice> worst = troubles.stream().min(Comparator.naturalOrder());
    if (stateOf(worst).compareTo(state()) >= 0 || nowS - troubledS >= CALM_S || !hasAdvised) {
      shown = worst;
      troubledS = nowS;
    }
    hasAdvised |= state() != State.SILENT;
  }

  private static State stateOf(Optional<Notice> notice) {
    return notice.isEmpty()
        ? State.ADVISING
        : notice.get().withdraws() ? State.SILENT : State.DEGRADED;
  }
}
