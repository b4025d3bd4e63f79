package io.speedhold.sim.internal;

import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where the positions of a track lie on the earth. */
public final class Landscape {
  private static final double M_PER_DEG = 111_195;

  private Landscape() {}

  /**
   * Returns the track itself if it has coordinates, and otherwise the track on a made-up winding
   * course.
   */
  public static Track withCoordinates(Track track) {
    if (!track.waypoints().isEmpty()) {
      return track;
    }
    double stepM = Math.max(50, track.lengthM() / 20_000);
    List<Track.Waypoint> waypoints = new ArrayList<>(List.of(new Track.Waypoint(0, 47, 8)));
    for (int i = 0; i * stepM < track.lengthM(); i++) {
      double heading = 0.9 * Math.sin(i * stepM / 1700);
      Track.Waypoint moved =
          shift(waypoints.get(i), stepM * Math.cos(heading), stepM * Math.sin(heading));
      waypoints.add(
          new Track.Waypoint(
              Math.min(1e7, (i + 1) * stepM), moved.latitudeDeg(), moved.longitudeDeg()));
    }
    return track.withWaypoints(waypoints);
  }

  /**
   * The place of a position, moved ahead and to the left. The line runs straight on beyond its
   * ends.
   */
  static Track.Waypoint place(
      List<Track.Waypoint> waypoints, double positionM, double aheadM, double leftM) {
    int found =
        Collections.binarySearch(
            waypoints,
            new Track.Waypoint(Math.max(0, positionM), 0, 0),
            Comparator.comparingDouble(Track.Waypoint::positionM));
    int i = Math.max(0, Math.min(waypoints.size() - 2, found >= 0 ? found : -found - 2));
    Track.Waypoint from = waypoints.get(i);
    Track.Waypoint to = waypoints.get(i + 1);
    double eastM =
        Math.IEEEremainder(to.longitudeDeg() - from.longitudeDeg(), 360)
            * M_PER_DEG
            * Math.cos(Math.toRadians(from.latitudeDeg()));
    double northM = (to.latitudeDeg() - from.latitudeDeg()) * M_PER_DEG;
    double chordM = Math.max(1e-6, Math.hypot(eastM, northM));
    double along =
        (positionM - from.positionM()) / (to.positionM() - from.positionM()) + aheadM / chordM;
    return shift(
        from, along * eastM - leftM / chordM * northM, along * northM + leftM / chordM * eastM);
  }

  private static Track.Waypoint shift(Track.Waypoint from, double eastM, double northM) {
    return new Track.Waypoint(
        from.positionM(),
        from.latitudeDeg() + northM / M_PER_DEG,
        Math.IEEEremainder(
            from.longitudeDeg() + eastM / M_PER_DEG / Math.cos(Math.toRadians(from.latitudeDeg())),
            360));
  }
}
