package io.speedhold.timetable.internal;

import io.speedhold.sfera.internal.StatusReport;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What the cabs have reported. It is kept in memory only, since they report again within seconds.
 */
final class Fleet {
  private static final int MOST_SIGHTINGS = 2000;
  private static final int MOST_DEVICES = 16;

  /** Where a train was. */
  record Sighting(Instant time, double positionM, double speedMps) {}

  /** The devices are those in session, each with the version that it uses. */
  record Progress(
      Map<String, Long> devices,
      List<Sighting> sightings,
      Optional<StatusReport.Forecast> forecast) {
    /** At the next timing point; negative if early, and NaN if unknown. */
    double lateS(Service service) {
      return forecast
          .flatMap(
              next ->
                  service.journey().points().stream()
                      .filter(point -> Math.abs(point.positionM() - next.positionM()) < 1)
                      .findFirst()
                      .map(
                          point -> {
                            double expectedS = service.timeS(next.expected());
                            return expectedS
                                - Math.max(point.earliestS(), Math.min(point.latestS(), expectedS));
                          }))
          .orElse(Double.NaN);
    }
  }

  private final Map<TrainId, Progress> trains = new HashMap<>();

  synchronized void note(Topics.Sender sender, Instant time, StatusReport report) {
    Progress old =
        trains.computeIfAbsent(
            sender.train(),
            unused -> new Progress(new TreeMap<>(), new ArrayList<>(), Optional.empty()));
    if (old.devices().size() < MOST_DEVICES || old.devices().containsKey(sender.device())) {
      old.devices().put(sender.device(), report.version().orElse(0));
    }
    report
        .motion()
        .ifPresent(
            state -> old.sightings().add(new Sighting(time, state.positionM(), state.speedMps())));
    if (old.sightings().size() > MOST_SIGHTINGS) {
      // Thinning keeps the whole run in the picture.
      AtomicInteger turn = new AtomicInteger();
      old.sightings().removeIf(unused -> turn.getAndIncrement() % 2 == 1);
    }
    trains.put(
        sender.train(),
        new Progress(old.devices(), old.sightings(), report.forecast().or(old::forecast)));
  }

  synchronized void leave(Topics.Sender sender) {
    Optional.ofNullable(trains.get(sender.train()))
        .ifPresent(progress -> progress.devices().remove(sender.device()));
  }

  synchronized Progress of(TrainId train) {
    Progress own = trains.getOrDefault(train, new Progress(Map.of(), List.of(), Optional.empty()));
    return new Progress(new TreeMap<>(own.devices()), List.copyOf(own.sightings()), own.forecast());
  }
}
