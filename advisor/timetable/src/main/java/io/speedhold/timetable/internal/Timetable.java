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

  Profiles profiles(ProfileWriter writer, Service service, long version, String reason) {
    List<Constraint> constraints =
        restrictions.values().stream()
            .filter(restriction -> restriction.affects(service, train(service)))
            .map(Restriction::constraint)
            .toList();
    return writer.write(
        service.id(),
        version,
        reason,
        track(service),
        train(service),
        service.journey(),
        constraints);
  }
}
