package io.speedhold.cab.internal.position;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/** Judges the odometer, and uses it while it does not slip, slide or lie dead. */
final class Wheel {
  private static final double WINDOW_S = 1;

  /** The count is read this much before or after the clock. */
  private static final double JITTER_S = 0.003;

  private record Count(double monotonicS, double distanceM) {}

  private final double pulseM;
  private final Deque<Count> counts = new ArrayDeque<>();
  private boolean trusted;
  private double trustedS = Double.NaN;
  private double doubtedS = Double.NEGATIVE_INFINITY;
  private double speedMps;

  // A wheel that jumps to another speed and stays there may be slipping all the while.
  private double suspectMps;
  private double suspectM;
  private double beforeJumpMps = Double.NaN;

  Wheel(double pulseM) {
    this.pulseM = pulseM;
  }

  boolean isTrusted() {
    return trusted;
  }

  boolean turns() {
    return speedMps > 0;
  }

  /** Whether a fitted odometer has been of no use for a while. */
  boolean hasFailed(double nowS) {
    return pulseM > 0 && nowS - trustedS > 5;
  }

  /** The receiver has measured another speed than the wheel. */
  void doubt(double nowS) {
    trusted = false;
    doubtedS = nowS;
  }

  /** The receiver has confirmed the position. */
  void clear() {
    suspectMps = 0;
    suspectM = 0;
    beforeJumpMps = Double.NaN;
  }

  /** Forgets where the count stood on the line. */
  void unanchor() {
    trusted = false;
  }

  Belief read(Belief belief, OptionalLong pulses, double nowS) {
    trustedS = Double.isNaN(trustedS) ? nowS : trustedS;
    if (pulses.isEmpty() || pulseM == 0) {
      counts.clear();
      trusted = false;
      speedMps = 0;
      return belief;
    }
    double distanceM = pulses.getAsLong() * pulseM;
    double spanS = counts.isEmpty() ? 0 : nowS - counts.getLast().monotonicS();
    counts.add(new Count(nowS, distanceM));
    Count oldest = counts.getFirst();
    boolean measured = nowS - oldest.monotonicS() > WINDOW_S - 1e-6;
    while (nowS - counts.getFirst().monotonicS() > WINDOW_S - 1e-6) {
      oldest = counts.removeFirst();
    }
    speedMps =
        measured
            ? (distanceM - oldest.distanceM())
                / (nowS - oldest.monotonicS())
                / (1 + belief.get(Belief.WEAR))
            : 0;
    double jitterM = JITTER_S * belief.get(Belief.SPEED);
    Belief.Reading reading =
        Belief.Reading.odometer(distanceM, pulseM * pulseM / 12 + jitterM * jitterM);
    Belief wary = suspect(belief, spanS);
    if (trusted && Math.abs(wary.surprise(reading)) < 3.5 * wary.spread(reading)) {
      trustedS = nowS;
      return wary.given(reading);
    }
    if (trusted) {
      doubt(nowS);
      beforeJumpMps = belief.get(Belief.SPEED);
    } else if (measured && nowS - doubtedS > WINDOW_S && agrees(belief)) {
      trusted = true;
      if (!Double.isNaN(beforeJumpMps)) {
        suspectMps += gapMps(belief);
      }
      beforeJumpMps = Double.NaN;
      return wary.restarted(Belief.OFFSET, reading);
    }
    return wary;
  }

  /**
   * A wheel at rest must agree closely, or a dead one would be believed once the speed is unsure.
   */
  private boolean agrees(Belief belief) {
    return Math.abs(gapMps(belief))
        < 0.2 + pulseM / WINDOW_S + (speedMps > 1 ? 2 * belief.sigma(Belief.SPEED) : 0);
  }

  private double gapMps(Belief belief) {
    return speedMps - belief.get(Belief.SPEED) + belief.get(Belief.ACCELERATION) * WINDOW_S / 2;
  }

  private Belief suspect(Belief belief, double spanS) {
    if (Math.abs(suspectMps) < 1) {
      return belief;
    }
    double formerM = suspectM;
    suspectM += Math.abs(suspectMps) * spanS;
    return belief.loosened(suspectM * suspectM - formerM * formerM, 0);
  }
}
