package io.speedhold.timetable.internal;

import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.Constraint;
import io.speedhold.sfera.internal.ProfileWriter;
import io.speedhold.sfera.internal.Profiles;
import io.speedhold.sfera.internal.TrainId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that the server holds. A published one is never changed; a change works on a copy. */
record Timetable(
    Map<String, Track> lines,
    Map<String, Train> stock,
    Map<TrainId, Service> services,
    Map<String, Restriction> restrictions) {
  static Timetable empty() {
    return new Timetable(new TreeMap<>(), new TreeMap<>(), new LinkedHashMap<>(), new TreeMap<>());
  }

  Timetable copy() {
    return new Timetable(
        new TreeMap<>(lines),
        new TreeMap<>(stock),
        new LinkedHashMap<>(services),
        new TreeMap<>(restrictions));
  }

  Track track(Service service) {
    return Objects.requireNonNull(lines.get(service.line()));
  }

  Train train(Service service) {
    return Objects.requireNonNull(stock.get(service.stock()));
  }

  /** The track with the speeds that restrictions set for a service. */
  Track restricted(Service service) {
    return track(service)
        .withRestrictions(
            Stream.concat(
                    track(service).restrictions().stream(),
                    constraints(service).stream()
                        .filter(constraint -> constraint.speedMps() > 0)
                        .map(
                            constraint ->
                                new Track.Restriction(
                                    constraint.fromM(), constraint.toM(), constraint.speedMps())))
                .toList());
  }

  /** Journeys hold positions, so they do not follow a stop that a new track has moved. */
  List<String> stopsMovedSince(Timetable before) {
    return services.values().stream()
        .filter(
            service ->
                before.lines().containsKey(service.line())
                    && !before.track(service).stops().equals(track(service).stops()))
        .flatMap(
            service ->
                before.track(service).stops().stream()
                    .filter(
                        stop ->
                            track(service).stops().stream()
                                    .noneMatch(now -> now.positionM() == stop.positionM())
                                && service.journey().points().stream()
                                    .anyMatch(
                                        point ->
                                            point.isStop()
                                                && point.positionM() == stop.positionM()))
                    .map(
                        stop ->
                            service.id().number()
                                + " still stops where the track had \""
                                + stop.name()
                                + "\" before; publish its journey anew."))
        .toList();
  }

  private List<Constraint> constraints(Service service) {
    return restrictions.values().stream()
        .filter(restriction -> restriction.affects(service, train(service)))
        .map(Restriction::constraint)
        .toList();
  }

  Profiles profiles(ProfileWriter writer, Service service, long version, String reason) {

    return writer.write(
        service.id(),
        version,
        reason,
        track(service),
        train(service),
        service.journey(),
        constraints(service));
  }
}
