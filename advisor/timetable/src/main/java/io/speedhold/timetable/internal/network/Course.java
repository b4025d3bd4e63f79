package io.speedhold.timetable.internal.network;

import io.speedhold.model.Track;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * One route as a track that the planner and the cab can use. The train starts at the end of its
 * first segment, and stops at the ends of others.
 */
record Course(Track track, List<Double> endsM) {
  static Course of(Network network, int step, List<Integer> route) {
    List<Track.Stop> stops = new ArrayList<>(List.of(new Track.Stop(0, "")));
    List<Track.Limit> limits = new ArrayList<>();
    List<Track.Gradient> gradients = new ArrayList<>();
    List<Track.Waypoint> waypoints = new ArrayList<>();
    List<Double> endsM = new ArrayList<>();
    double atM = 0;
    for (int index : route) {
      Segment segment = network.segments().get(index);
      limits.add(new Track.Limit(atM, segment.speedMps()));
      gradients.add(new Track.Gradient(atM, step * segment.slope() + 0.0));
      for (int end = endsM.isEmpty() ? 0 : 1; end < segment.ends().size(); end++) {
        Track.Waypoint place = segment.ends().get(step > 0 ? end : 1 - end);
        waypoints.add(
            new Track.Waypoint(
                atM + end * segment.lengthM(), place.latitudeDeg(), place.longitudeDeg()));
      }
      atM += segment.lengthM();
      endsM.add(atM);
      if (!segment.place().isEmpty()) {
        stops.add(new Track.Stop(atM, segment.place()));
      }
    }
    String ids =
        route.stream()
            .map(index -> network.segments().get(index).id())
            .collect(Collectors.joining("\n"));
    String name =
        network.name()
            + "-"
            + UUID.nameUUIDFromBytes(ids.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    return new Course(
        Track.of(name, stops, limits, gradients)
            .withWaypoints(waypoints.size() > route.size() ? waypoints : List.of()),
        List.copyOf(endsM));
  }
}
