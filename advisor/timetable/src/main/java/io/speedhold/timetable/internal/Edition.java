package io.speedhold.timetable.internal;

import io.speedhold.sfera.internal.ProfileWriter;
import io.speedhold.sfera.internal.Profiles;
import io.speedhold.sfera.internal.TrainId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A timetable as its cabs get it. Profiles are written when they are first asked for. */
final class Edition {
  final Timetable timetable;

  private final ProfileWriter writer;
  private final Map<TrainId, Profiles> profiles = new HashMap<>();

  Edition(Timetable timetable, String company) {
    this.timetable = timetable;
    writer = new ProfileWriter(company);
  }

  /**
   * Raises the version of every service whose profiles differ from those last sent, and returns
   * them.
   */
  List<Service> revise(Predicate<Service> suspect, String reason) {
    List<Service> changed = new ArrayList<>();
    timetable
        .services()
        .replaceAll(
            (id, service) -> {
              String digest =
                  suspect.test(service)
                      ? ProfileWriter.digest(timetable.profiles(writer, service, 0, "").journey())
                      : service.digest();
              if (digest.equals(service.digest())) {
                return service;
              }
              changed.add(
                  new Service(
                      id,
                      service.line(),
                      service.stock(),
                      service.journey(),
                      service.version() + 1,
                      reason,
                      digest));
              return changed.get(changed.size() - 1);
            });
    return changed;
  }

  synchronized Optional<Profiles> profiles(TrainId id) {
    return Optional.ofNullable(timetable.services().get(id))
        .map(
            service ->
                profiles.computeIfAbsent(
                    id,
                    unused ->
                        timetable.profiles(writer, service, service.version(), service.reason())));
  }
}
