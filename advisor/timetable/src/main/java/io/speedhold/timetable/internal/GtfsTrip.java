package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One rail trip of a GTFS feed. GTFS has no gradients or limits, so the line is level, with one
 * limit.
 */
public record GtfsTrip(Track track, Journey journey) {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Trams, metros and railways, by the basic and the extended route types. */
  private static final Pattern RAIL = Pattern.compile("[0-2]|12|[149]\\d\\d");

  /**
   * Reads a trip.
   *
   * @param name a trip's ID or short name; may be left out if the feed has one rail trip
   * @param date its service day; by default the first on which it runs
   */
  public static GtfsTrip read(
      Path path, Optional<String> name, Optional<LocalDate> date, double limitMps) {
    GtfsFeed feed = new GtfsFeed(path);
    Sheet.Row trip = trip(feed, name);
    List<Sheet.Row> calls =
        sorted(feed.rows("stop_times.txt", "tripid", trip.required("tripid")), "stopsequence");
    if (calls.size() < 2) {
      throw trip.fault("the trip has fewer than two rows in stop_times.txt; choose another");
    }
    Shape shape =
        new Shape(
            sorted(
                trip.text("shapeid")
                    .map(id -> feed.rows("shapes.txt", "shapeid", id))
                    .orElse(List.of()),
                "shapeptsequence"));
    if (shape.waypoints.size() < 2) {
      throw trip.fault(
          "the trip has no shape in shapes.txt, so the course of its track is unknown; use a feed with shapes");
    }
    List<Sheet.Row> stops = stops(feed, calls);
    double[] positionsM = shape.locate(stops);
    int startS =
        calls
            .get(0)
            .time("departuretime")
            .orElseThrow(() -> calls.get(0).fault("the first departure_time is empty; fill it in"));
    NavigableMap<Double, String> names =
        new TreeMap<>(
            Map.of(
                0.0,
                "",
                Math.max(positionsM[stops.size() - 1], Math.floor(shape.last().positionM())),
                ""));
    List<TimingPoint> points = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      String station = stops.get(i).text("stopname").orElse("");
      names.put(positionsM[i], station);
      points(calls.get(i), positionsM[i], startS, i > 0, i + 1 < calls.size())
          .forEach(point -> points.add(point.named(station)));
    }
    String number = trip.text("tripshortname").orElse(trip.required("tripid"));
    // GTFS counts from noon less 12 hours, which is not midnight on the days when the clocks
    // change.
    OffsetDateTime origin =
        date.orElseGet(() -> firstDay(feed, trip))
            .atTime(12, 0)
            .atZone(zone(feed))
            .minusHours(12)
            .plusSeconds(startS)
            .toOffsetDateTime();
    Track track =
        Track.of(
            "Route of " + number,
            names.entrySet().stream()
                .map(stop -> new Track.Stop(stop.getKey(), stop.getValue()))
                .toList(),
            List.of(new Track.Limit(0, limitMps)),
            List.of());
    return new GtfsTrip(
        track.withWaypoints(shape.waypoints), new Journey(number, points, Optional.of(origin), 0));
  }

  private static List<Sheet.Row> stops(GtfsFeed feed, List<Sheet.Row> calls) {
    Set<String> ids =
        calls.stream().map(call -> call.required("stopid")).collect(Collectors.toSet());
    Map<String, Sheet.Row> known = new HashMap<>();
    feed.rows("stops.txt", "stopid", row -> ids.contains(row.text("stopid").orElse("")))
        .forEach(row -> known.put(row.required("stopid"), row));
    return calls.stream()
        .map(
            call ->
                Optional.ofNullable(known.get(call.required("stopid")))
                    .orElseThrow(() -> call.wrong("stopid", "add that stop to stops.txt")))
        .toList();
  }

  private static Stream<TimingPoint> points(
      Sheet.Row call, double atM, int startS, boolean arrives, boolean departs) {
    Optional<Double> arrivalS =
        call.time("arrivaltime")
            .or(() -> call.time("departuretime"))
            .map(timeS -> (double) timeS - startS);
    Optional<Double> departureS =
        call.time("departuretime").map(timeS -> (double) timeS - startS).or(() -> arrivalS);
    if (arrives
        && departs
        && Stream.of("pickuptype", "dropofftype")
            .allMatch(column -> call.text(column).equals(Optional.of("1")))
        && arrivalS.equals(departureS)) {
      return Stream.of(TimingPoint.passing(atM, -OPEN, arrivalS.orElse(OPEN)));
    }
    return Stream.concat(
        Stream.of(TimingPoint.stop(atM, -OPEN, arrivalS.orElse(OPEN))).filter(unused -> arrives),
        Stream.of(TimingPoint.stop(atM, departureS.orElse(-OPEN), departureS.orElse(OPEN)))
            .filter(unused -> departs));
  }

  private static Sheet.Row trip(GtfsFeed feed, Optional<String> name) {
    Set<String> railways =
        feed
            .rows("routes.txt", "routeid", row -> RAIL.matcher(row.required("routetype")).matches())
            .stream()
            .map(row -> row.required("routeid"))
            .collect(Collectors.toSet());
    List<Sheet.Row> trips =
        feed.rows(
            "trips.txt",
            "tripid",
            row ->
                railways.contains(row.required("routeid"))
                    && (name.isEmpty()
                        || name.equals(row.text("tripid"))
                        || name.equals(row.text("tripshortname"))));
    return trips.stream()
        .filter(row -> trips.size() == 1 || row.text("tripid").equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    feed.path(),
                    0,
                    trips.isEmpty()
                        ? "routes.txt and trips.txt hold no rail trip"
                            + name.map(own -> " \"" + own + "\"").orElse("")
                            + "; check the feed and --trip"
                        : trips.size()
                            + " rail trips fit; give --trip with an ID such as "
                            + trips.stream()
                                .limit(5)
                                .map(row -> row.required("tripid"))
                                .collect(Collectors.joining(", "))));
  }

  private static List<Sheet.Row> sorted(List<Sheet.Row> rows, String column) {
    return rows.stream()
        .sorted(
            Comparator.comparingDouble(
                row -> row.number(column).orElseThrow(() -> row.wrong(column, "fill it in"))))
        .toList();
  }

  private static ZoneId zone(GtfsFeed feed) {
    Sheet.Row agency =
        feed.rows("agency.txt", "agencytimezone", row -> true).stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        feed.path(),
                        0,
                        "agency.txt is missing, and with it the time zone; add it"));
    try {
      return ZoneId.of(agency.required("agencytimezone"));
    } catch (DateTimeException e) {
      throw agency.wrong("agencytimezone", "give a zone such as Europe/Zurich");
    }
  }

  private static LocalDate firstDay(GtfsFeed feed, Sheet.Row trip) {
    Map<LocalDate, Boolean> runs = new TreeMap<>();
    for (Sheet.Row week : feed.rows("calendar.txt", "serviceid", trip.required("serviceid"))) {
      Stream.iterate(
              day(week, "startdate"),
              day -> !day.isAfter(day(week, "enddate")),
              day -> day.plusDays(1))
          .limit(400)
          .forEach(
              day ->
                  runs.put(
                      day,
                      week.text(day.getDayOfWeek().name().toLowerCase(Locale.ROOT))
                          .equals(Optional.of("1"))));
    }
    feed.rows("calendar_dates.txt", "serviceid", trip.required("serviceid"))
        .forEach(row -> runs.put(day(row, "date"), row.required("exceptiontype").equals("1")));
    return runs.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () -> trip.fault("the calendar has no day on which the trip runs; give --date"));
  }

  private static LocalDate day(Sheet.Row row, String column) {
    try {
      return LocalDate.parse(row.required(column), DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      throw row.wrong(column, "give a date such as 20260302");
    }
  }
}
