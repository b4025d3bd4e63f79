package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.sfera.internal.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One line's trains around the present time, for the control page. Times are seconds since 1970.
 */
final class Overview {
  private static final Duration REACH = Duration.ofHours(2);
  private static final int MOST_TRAINS = 200;

  private Overview() {}

  static String json(Timetable timetable, Fleet fleet, String wanted, Instant now, boolean linked) {
    Optional<String> line =
        timetable.lines().containsKey(wanted)
            ? Optional.of(wanted)
            : timetable.lines().keySet().stream().findFirst();
    List<Service> shown =
        around(
            now,
            timetable.services().values().stream()
                .filter(service -> line.equals(Optional.of(service.line()))));
    return Json.line(
        root ->
            root.put("now", now.getEpochSecond())
                .put("linked", linked)
                .texts("lines", timetable.lines().keySet())
                .put("line", line)
                .put(
                    "offsetS",
                    shown.isEmpty()
                        ? 0
                        : shown
                            .get(0)
                            .journey()
                            .origin()
                            .orElseThrow()
                            .getOffset()
                            .getTotalSeconds())
                .objects(
                    "stops",
                    line.map(timetable.lines()::get).map(Track::stops).orElse(List.of()),
                    (json, stop) ->
                        json.put("name", stop.name()).put("positionM", stop.positionM()))
                .objects(
                    "restrictions",
                    timetable.restrictions().values().stream()
                        .filter(
                            own ->
                                line.equals(Optional.of(own.line()))
                                    && shown.stream()
                                        .anyMatch(
                                            service ->
                                                own.affects(service, timetable.train(service))))
                        .toList(),
                    (json, own) ->
                        json.put("id", own.id())
                            .put("kind", own.constraint().kind().name())
                            .put("fromM", own.constraint().fromM())
                            .put("toM", own.constraint().toM())
                            .put("speedKmh", own.constraint().speedMps() * 3.6, 0)
                            .put("reason", own.constraint().reason()))
                .objects(
                    "trains",
                    shown,
                    (json, service) -> train(json, service, fleet.of(service.id()))));
  }

  /** With nothing near the present, the nearest trains are better than an empty page. */
  private static List<Service> around(Instant now, Stream<Service> services) {
    Function<Service, Duration> distance = service -> Run.distance(service.journey(), now);
    List<Service> nearestFirst = services.sorted(Comparator.comparing(distance)).toList();
    return nearestFirst.stream()
        .filter(
            service ->
                distance.apply(service).minus(distance.apply(nearestFirst.get(0))).compareTo(REACH)
                    <= 0)
        .limit(MOST_TRAINS)
        .sorted(Comparator.comparing(Service::start))
        .toList();
  }

  private static void train(Json json, Service service, Fleet.Progress progress) {
    ToDoubleFunction<TimingPoint> dueS =
        point -> Double.isFinite(point.latestS()) ? point.latestS() : point.earliestS();
    List<TimingPoint> timed =
        service.journey().points().stream()
            .filter(point -> Double.isFinite(dueS.applyAsDouble(point)))
            .toList();
    double lateS = progress.lateS(service);
    json.put("number", service.id().number())
        .put("date", service.id().date().toString())
        .put("version", service.version())
        .put("reason", service.reason())
        .put("lateS", lateS, 0)
        .objects(
            "cabs",
            progress.devices().entrySet(),
            (cab, device) -> cab.put("device", device.getKey()).put("version", device.getValue()))
        .objects(
            "planned",
            timed,
            (point, own) ->
                point
                    .put("t", service.at(dueS.applyAsDouble(own)).getEpochSecond())
                    .put("m", own.positionM()))
        .objects(
            "actual",
            progress.sightings(),
            (point, seen) ->
                point.put("t", seen.time().getEpochSecond()).put("m", seen.positionM()));
  }
}
