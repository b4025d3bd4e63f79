package io.speedhold.cab.internal.position;

import io.speedhold.hal.Fix;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fuses fixes and wheel pulses into a position, a speed and an honest bound on the error. */
public final class Locator {
  /** With a wider 95 % bound than this, there is no advice. */
  private static final double WIDEST_BOUND_M = 100;

  private static final double FIX_SPEED_VARIANCE = 0.1 * 0.1;

  /**
   * A jump smaller than this is taken as it comes; receivers make such jumps when satellites
   * change.
   */
  private static final double LEAST_JUMP_M = 8;

  /** A sensor's trouble is reported when it has lasted this long. */
  private static final double PATIENCE_S = 5;

  /**
   * The filter is too sure of a wheel that it has seen for only a short way. It may have measured
   * that way this far wrong.
   */
  private static final double WEAR_DOUBT_M = 3;

  private final double latencyS;
  private final Wheel wheel;
  private Placing placing = new Placing();
  private Geometry geometry = new Geometry(List.of());
  private List<Double> stopsM = List.of();
  private Belief belief = Belief.ignorant(0, 0.03);
  private boolean placed;
  private boolean standing = true;
  private double nowS = Double.NaN;
  private @Nullable Fix lastFix;
  private double acceptedS = Double.NEGATIVE_INFINITY;
  private double offRouteSinceS = Double.NaN;
  private double disputedSinceS = Double.NaN;
  private double disputedM;
  private double seenM;
  private double blindM;

  /**
   * Makes a locator that knows no line yet.
   *
   * @param pulseM the configured travel for each wheel pulse; 0 without an odometer
   * @param latencyS how old a fix is when it arrives
   */
  public Locator(double pulseM, double latencyS) {
    this.latencyS = latencyS;
    wheel = new Wheel(pulseM);
  }

  /** Sets the line. The position is kept if its course is the same as before. */
  public void follow(Track track, Journey journey) {
    stopsM =
        journey.points().stream().filter(TimingPoint::isStop).map(TimingPoint::positionM).toList();
    if (!track.waypoints().equals(geometry.waypoints)) {
      geometry = new Geometry(track.waypoints());
      placing = new Placing();
      placed = false;
      offRouteSinceS = Double.NaN;
    }
  }

  /** Takes the readings of one cycle. */
  public Estimate update(double monotonicS, List<Fix> fixes, OptionalLong pulses) {
    belief =
        belief.after(
            Double.isNaN(nowS) ? 0 : Math.min(600, monotonicS - nowS),
            lastFix == null ? 2 : 0.95 * lastFix.accuracyM());
    double runM =
        Double.isNaN(nowS) || standing ? 0 : belief.get(Belief.SPEED) * (monotonicS - nowS);
    boolean sees = monotonicS - acceptedS < 2;
    seenM += sees && wheel.isTrusted() ? runM : 0;
    blindM = sees ? 0 : blindM + runM;
    nowS = monotonicS;
    if (belief.sigma(Belief.SPEED) > 40 || belief.sigma(Belief.POSITION) > 2000) {
      belief = Belief.ignorant(belief.get(Belief.WEAR), belief.sigma(Belief.WEAR));
      wheel.unanchor();
      placed = false;
    }
    belief = wheel.read(belief, pulses, nowS);
    fixes.forEach(this::take);
    standing = belief.get(Belief.SPEED) < (standing ? 0.5 : 0.25);
    return estimate();
  }

  private void take(Fix fix) {
    double ageS = nowS - fix.receivedS() + latencyS;
    boolean frozen =
        lastFix != null
            && fix.latitudeDeg() == lastFix.latitudeDeg()
            && fix.longitudeDeg() == lastFix.longitudeDeg()
            && (wheel.turns() || fix.speedMps().orElse(0) > 1)
            && fix.speedMps().equals(lastFix.speedMps());
    lastFix = fix;
    if (frozen || ageS > 3) {
      return;
    }
    fix.speedMps()
        .ifPresent(speedMps -> takeSpeed(Belief.Reading.speed(speedMps, FIX_SPEED_VARIANCE, ageS)));
    if (placed && confirms(fix, ageS)) {
      return;
    }
    List<Geometry.Match> matches = geometry.matches(fix, 0, Double.POSITIVE_INFINITY);
    offRouteSinceS = since(offRouteSinceS, matches.isEmpty() && !geometry.waypoints.isEmpty());
    disputedSinceS = since(disputedSinceS, placed && !matches.isEmpty());
    disputedM =
        matches.stream()
            .mapToDouble(match -> Math.abs(belief.surprise(reading(fix, match, ageS))))
            .min()
            .orElse(0);
    Optional<Geometry.Match> found =
        placing.decide(matches, nowS - ageS, Math.max(0, belief.get(Belief.SPEED)), stopsM);
    // Fixes that keep disagreeing win in the end; sooner if they lie on the line, as reflections
    // seldom do.
    if (found.isPresent()
        && (!placed
            || (!standing
                && nowS - disputedSinceS
                    > (found.get().offM() < 3 * fix.accuracyM() ? 15 : 300)))) {
      belief = belief.restarted(Belief.POSITION, reading(fix, found.get(), ageS));
      wheel.unanchor();
      placed = true;
      accept();
    }
  }

  private void takeSpeed(Belief.Reading reading) {
    double surprise = belief.surprise(reading);
    if (wheel.isTrusted() && Math.abs(surprise) > Math.max(0.7, 4 * belief.spread(reading))) {
      wheel.doubt(nowS);
      belief = belief.loosened(surprise * surprise, surprise * surprise);
    }
    belief = belief.given(reading);
  }

  private boolean confirms(Fix fix, double ageS) {
    double reachM = 200 + 5 * belief.sigma(Belief.POSITION);
    Optional<Belief.Reading> nearest =
        geometry
            .matches(
                fix, belief.get(Belief.POSITION) - reachM, belief.get(Belief.POSITION) + reachM)
            .stream()
            .map(match -> reading(fix, match, ageS))
            .min(Comparator.comparingDouble(reading -> Math.abs(belief.surprise(reading))));
    if (nearest.isEmpty()
        || Math.abs(belief.surprise(nearest.get()))
            > Math.max(LEAST_JUMP_M, 4 * belief.spread(nearest.get()))) {
      return false;
    }
    belief = belief.given(nearest.get());
    accept();
    return true;
  }

  private void accept() {
    acceptedS = nowS;
    offRouteSinceS = Double.NaN;
    disputedSinceS = Double.NaN;
    wheel.clear();
  }

  private double since(double formerS, boolean holds) {
    return !holds ? Double.NaN : Double.isNaN(formerS) ? nowS : formerS;
  }

  private static Belief.Reading reading(Fix fix, Geometry.Match match, double ageS) {
    return Belief.Reading.position(
        match.positionM(),
        0.1 * fix.accuracyM() * fix.accuracyM() + match.roughM() * match.roughM(),
        ageS);
  }

  private Estimate estimate() {
    // In a long dispute, or one that follows an outage, either side may be right.
    double boundM =
        Math.hypot(1.96 * belief.sigma(Belief.POSITION), blindM * WEAR_DOUBT_M / (100 + seenM))
            + (!Double.isNaN(disputedSinceS) && nowS - acceptedS > PATIENCE_S ? disputedM : 0);
    Set<Notice> troubles = EnumSet.noneOf(Notice.class);
    if (nowS - offRouteSinceS > PATIENCE_S) {
      troubles.add(Notice.OFF_ROUTE);
    }
    if (!placed || boundM > WIDEST_BOUND_M) {
      troubles.add(placed ? Notice.POSITION_UNCERTAIN : Notice.NO_POSITION);
    }
    if (nowS - acceptedS > PATIENCE_S) {
      troubles.add(Notice.GNSS_LOST);
    }
    if (wheel.hasFailed(nowS)) {
      troubles.add(Notice.ODOMETER_FAULT);
    }
    Screen.Motion motion =
        new Screen.Motion(
            belief.get(Belief.POSITION), standing ? 0 : belief.get(Belief.SPEED), boundM);
    return new Estimate(
        placed ? Optional.of(motion) : Optional.empty(),
        belief.get(Belief.ACCELERATION),
        standing,
        troubles,
        1 / (1 + belief.get(Belief.WEAR)));
  }
}
