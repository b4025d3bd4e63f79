package io.speedhold.timetable.internal;

import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trip's course on the earth, measured along itself. GTFS's own distances have no unit, and are
 * not used.
 */
final class Shape {
  private static final double M_PER_DEG = 111_195;

  /** A stop further than this from the shape does not belong to it. */
  private static final double BESIDE_M = 1000;

  final List<Track.Waypoint> waypoints = new ArrayList<>();

  Shape(List<Sheet.Row> rows) {
    for (Sheet.Row row : rows) {
      Track.Waypoint point = place(row, "shapeptlat", "shapeptlon");
      double runM =
          waypoints.isEmpty() ? 0 : Math.hypot(eastM(last(), point), northM(last(), point));
      if (waypoints.isEmpty() || runM > 0.1) {
        waypoints.add(
            new Track.Waypoint(
                waypoints.isEmpty() ? 0 : last().positionM() + runM,
                point.latitudeDeg(),
                point.longitudeDeg()));
      }
    }
  }

  /**
   * The positions of stops in running order that lie nearest to them in sum, so that a loop cannot
   * mislead.
   */
  double[] locate(List<Sheet.Row> stops) {
    int segments = waypoints.size() - 1;
    int[][] cameFrom = new int[stops.size()][segments];
    double[] costs = new double[segments];
    double[] formerM = new double[segments];
    Arrays.fill(formerM, -1);
    for (int stop = 0; stop < stops.size(); stop++) {
      Track.Waypoint place = place(stops.get(stop), "stoplat", "stoplon");
      double best = Double.POSITIVE_INFINITY;
      int bestAt = 0;
      for (int i = 0; i < segments; i++) {
        Foot foot = foot(i, place);
        boolean stays = costs[i] < best && foot.positionM() > formerM[i];
        double cost = (stays ? costs[i] : best) + foot.offM();
        cameFrom[stop][i] = stays ? i : bestAt;
        bestAt = costs[i] < best ? i : bestAt;
        best = Math.min(best, costs[i]);
        costs[i] = cost;
        formerM[i] = foot.positionM();
      }
    }
    int at =
        IntStream.range(0, segments)
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .orElseThrow();
    double[] positionsM = new double[stops.size()];
    for (int stop = stops.size() - 1; stop >= 0; stop--) {
      Foot foot = foot(at, place(stops.get(stop), "stoplat", "stoplon"));
      positionsM[stop] = Math.rint(foot.positionM());
      if (foot.offM() > BESIDE_M
          || (stop + 1 < stops.size() && positionsM[stop] >= positionsM[stop + 1])) {
        throw stops
            .get(stop)
            .fault(
                "the stop does not lie along the trip's shape in its turn; correct the shape or the stop");
      }
      at = cameFrom[stop][at];
    }
    return positionsM;
  }

  Track.Waypoint last() {
    return waypoints.get(waypoints.size() - 1);
  }

  private record Foot(double positionM, double offM) {}

  private Foot foot(int segment, Track.Waypoint place) {
    Track.Waypoint from = waypoints.get(segment);
    Track.Waypoint to = waypoints.get(segment + 1);
    double lengthM = to.positionM() - from.positionM();
    double share =
        Math.max(
            0,
            Math.min(
                1,
                (eastM(from, place) * eastM(from, to) + northM(from, place) * northM(from, to))
                    / (lengthM * lengthM)));
    return new Foot(
        from.positionM() + share * lengthM,
        Math.hypot(
            eastM(from, place) - share * eastM(from, to),
            northM(from, place) - share * northM(from, to)));
  }

  private static Track.Waypoint place(Sheet.Row row, String latitude, String longitude) {
    row.required(latitude);
    row.required(longitude);
    try {
      return new Track.Waypoint(
          0, row.number(latitude).orElseThrow(), row.number(longitude).orElseThrow());
    } catch (IllegalArgumentException e) {
      throw row.fault(String.valueOf(e.getMessage()));
    }
  }

  private static double eastM(Track.Waypoint from, Track.Waypoint to) {
    return Math.IEEEremainder(to.longitudeDeg() - from.longitudeDeg(), 360)
        * M_PER_DEG
        * Math.cos(Math.toRadians(from.latitudeDeg()));
  }

  private static double northM(Track.Waypoint from, Track.Waypoint to) {
    return (to.latitudeDeg() - from.latitudeDeg()) * M_PER_DEG;
  }
}
