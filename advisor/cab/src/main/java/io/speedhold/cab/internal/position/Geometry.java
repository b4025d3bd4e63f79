package io.speedhold.cab.internal.position;

import io.speedhold.hal.Fix;
import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A track's course on the earth: straight lines between its waypoints. */
final class Geometry {
  private static final double M_PER_DEG = 111_195;

  /** A fix further than this from the line is not on it. Stations are about this wide. */
  private static final double BESIDE_M = 50;

  /** The line is taken to run straight on this far beyond its ends. */
  private static final double BEYOND_M = 1000;

  /**
   * A place on the line that a fix may belong to.
   *
   * @param offM how far beside the line the fix is
   * @param roughM the error along the line that comes from waypoints being far apart
   */
  record Match(double positionM, double offM, double roughM) {}

  final List<Track.Waypoint> waypoints;

  private final double[] positionsM;

  Geometry(List<Track.Waypoint> waypoints) {
    this.waypoints = waypoints;
    positionsM = waypoints.stream().mapToDouble(Track.Waypoint::positionM).toArray();
  }

  /** Every place between two positions where the line comes nearest to a fix, and near enough. */
  List<Match> matches(Fix fix, double fromM, double toM) {
    List<Match> matches = new ArrayList<>();
    double eastPerDeg = M_PER_DEG * Math.cos(Math.toRadians(fix.latitudeDeg()));
    Match best = null;
    for (int i = segmentAt(fromM), last = segmentAt(toM);
        i <= last && i + 1 < positionsM.length;
        i++) {
      Match match = project(fix, eastPerDeg, i);
      if (match != null && (best == null || match.offM() <= best.offM())) {
        best = match;
      } else if (best != null && (match == null || match.offM() > best.offM() + 1)) {
        matches.add(best);
        best = match;
      }
    }
    if (best != null) {
      matches.add(best);
    }
    // Past its nearest point the line draws away, and those segments are no places of their own.
    matches.removeIf(
        match ->
            isCorner(match)
                && matches.stream()
                    .anyMatch(
                        other ->
                            other.offM() < match.offM()
                                && Math.abs(other.positionM() - match.positionM()) < 2 * BESIDE_M));
    return matches;
  }

  private boolean isCorner(Match match) {
    return Arrays.binarySearch(positionsM, match.positionM()) >= 0;
  }

  private @Nullable Match project(Fix fix, double eastPerDeg, int segment) {
    Track.Waypoint from = waypoints.get(segment);
    Track.Waypoint to = waypoints.get(segment + 1);
    double eastM = Math.IEEEremainder(fix.longitudeDeg() - from.longitudeDeg(), 360) * eastPerDeg;
    double northM = (fix.latitudeDeg() - from.latitudeDeg()) * M_PER_DEG;
    double runEastM = Math.IEEEremainder(to.longitudeDeg() - from.longitudeDeg(), 360) * eastPerDeg;
    double runNorthM = (to.latitudeDeg() - from.latitudeDeg()) * M_PER_DEG;
    double lengthM = to.positionM() - from.positionM();
    double chordM2 = Math.max(1e-6, runEastM * runEastM + runNorthM * runNorthM);
    double share =
        Math.max(
            segment == 0 ? -BEYOND_M / lengthM : 0,
            Math.min(
                segment + 2 == positionsM.length ? 1 + BEYOND_M / lengthM : 1,
                (eastM * runEastM + northM * runNorthM) / chordM2));
    double offM = Math.hypot(eastM - share * runEastM, northM - share * runNorthM);
    // A line that is longer than its chord bends away from it.
    double bendM = Math.sqrt(Math.max(0, lengthM * lengthM - chordM2)) / 2;
    return offM > BESIDE_M + bendM + 3 * fix.accuracyM()
        ? null
        : new Match(
            share == 1 ? to.positionM() : from.positionM() + share * lengthM,
            offM,
            Math.abs(lengthM - Math.sqrt(chordM2)) / 2);
  }

  private int segmentAt(double positionM) {
    int found = Arrays.binarySearch(positionsM, positionM);
    return Math.max(0, Math.min(positionsM.length - 2, found >= 0 ? found : -found - 2));
  }
}
