package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Spelling;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.io.StringReader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Reads a timetable with a row for each call of each train. */
final class CsvTimetable {
  /** A stop that has only one of its two times lasts this long. */
  private static final int DWELL_S = 30;

  /** A stopping place may lie this far from where the track has its station. */
  private static final double STATION_M = 500;

  private static final int DAY_S = 86_400;
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Map<String, String> COLUMNS =
      Map.of(
          "train",
          "train|trainnumber|trainno|number|headcode|zug|zugnummer",
          "station",
          "station|stop|location|place|timingpoint|bahnhof|betriebsstelle",
          "km",
          "km|positionkm|kilometre",
          "arrival",
          "arrival|arr|arrive|arrivaltime|ankunft|an",
          "departure",
          "departure|dep|depart|departuretime|abfahrt|ab",
          "pass",
          "pass|passing|passingtime|durchfahrt",
          "date",
          "date|day|datum",
          "line",
          "line|strecke",
          "stock",
          "stock|rollingstock|fahrzeug");

  /** One train's journey, with what its rows name and where they begin. */
  record Entry(
      Journey journey,
      Optional<String> line,
      Optional<String> stock,
      Function<String, BadInputException> place) {}

  /** Finds the track that a row names, or that is meant if it names none. */
  interface Tracks {
    Track find(Optional<String> line, Function<String, BadInputException> place);
  }

  private CsvTimetable() {}

  /** A row with no train number, or no date, continues the one above. */
  static List<Entry> read(Path file, String text, Change change, Tracks tracks) {
    Map<List<String>, List<Sheet.Row>> runs = new LinkedHashMap<>();
    String[] above = {"", ""};
    String[] begun = {"", ""};
    Sheet.read(
        file,
        new StringReader(text),
        CsvTimetable::column,
        "train",
        row -> {
          if (row.text("train").map(CsvTimetable::column).equals(Optional.of("train"))) {
            return;
          }
          above[0] =
              above[0].isEmpty() ? row.required("train") : row.text("train").orElse(above[0]);
          above[1] = row.text("date").orElse(above[1]);
          if (!above[0].equals(begun[0])
              || !goesOnOvernight(
                  runs.getOrDefault(List.of(begun), List.of()), begun[1], row, above[1])) {
            System.arraycopy(above, 0, begun, 0, above.length);
          }
          runs.computeIfAbsent(List.of(begun), unused -> new ArrayList<>()).add(row);
        });
    if (runs.isEmpty()) {
      throw new BadInputException(file, 0, "there are no rows under the headings; add the calls");
    }
    List<Entry> entries = new ArrayList<>();
    runs.forEach(
        (key, rows) -> {
          Sheet.Row first = rows.get(0);
          ZonedDay day =
              new ZonedDay(
                  key.get(1).isEmpty()
                      ? change
                          .date()
                          .orElseThrow(
                              () ->
                                  first.fault(
                                      "the timetable has no date; add a column \"date\", or give --date"))
                      : date(key.get(1), first),
                  change.zone());
          entries.add(
              new Entry(
                  journey(key.get(0), rows, tracks.find(first.text("line"), first::fault), day),
                  first.text("line"),
                  first.text("stock"),
                  first::fault));
        });
    return entries;
  }

  /** Tells a run's calls after midnight from the same train's run on the next day. */
  private static boolean goesOnOvernight(
      List<Sheet.Row> run, String runDate, Sheet.Row row, String rowDate) {
    ToIntFunction<Sheet.Row> clockS =
        call ->
            call.time("departure")
                .or(() -> call.time("pass"))
                .or(() -> call.time("arrival"))
                .orElse(0);
    Function<Sheet.Row, Optional<String>> place =
        call -> call.text("station").or(() -> call.text("km"));
    return !runDate.isEmpty()
        && !rowDate.equals(runDate)
        && date(rowDate, row).equals(date(runDate, run.get(0)).plusDays(1))
        && !place.apply(row).equals(place.apply(run.get(0)))
        && Math.floorMod(clockS.applyAsInt(row) - clockS.applyAsInt(run.get(run.size() - 1)), DAY_S)
            < DAY_S / 2;
  }

  /** Clock times on a day, which may be one on which the clocks change. */
  private record ZonedDay(LocalDate date, ZoneId zone) {
    OffsetDateTime at(int clockS, Sheet.Row row) {
      LocalDateTime time = date.atStartOfDay().plusSeconds(clockS);
      ZoneOffsetTransition change = zone.getRules().getTransition(time);
      if (change != null) {
        throw row.fault(
            "the clocks change, so "
                + time.toLocalTime()
                + (change.isGap() ? " is left out" : " comes twice")
                + " in "
                + zone
                + "; publish this train apart, with all its times in --zone "
                + change.getOffsetBefore());
      }
      return time.atZone(zone).toOffsetDateTime();
    }
  }

  /**
   * A heading that is a slip away from a known one is taken as meant, since dropping its times
   * would go unnoticed.
   */
  private static String column(String heading) {
    String key = Sheet.key(heading);
    return COLUMNS.entrySet().stream()
        .filter(entry -> key.matches(entry.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Spelling.nearest(key, List.of("arrival", "departure", "station")))
        .orElse("");
  }

  private static LocalDate date(String text, Sheet.Row row) {
    try {
      return LocalDate.parse(
          text.replace('/', '-'),
          DateTimeFormatter.ofPattern(text.contains(".") ? "d.M.uuuu" : "uuuu-M-d", Locale.ROOT)
              .withResolverStyle(ResolverStyle.STRICT));
    } catch (DateTimeParseException e) {
      throw row.fault("the date is \"" + text + "\"; write it as 2026-03-02");
    }
  }

  private static Journey journey(String number, List<Sheet.Row> rows, Track track, ZonedDay day) {
    Sheet.Row first = rows.get(0);
    int[] lastS = {
      first
          .time("departure")
          .or(() -> first.time("pass"))
          .orElseThrow(
              () ->
                  first.fault("train " + number + " has no departure in its first row; fill it in"))
    };
    OffsetDateTime origin = day.at(lastS[0], first);
    List<TimingPoint> points = new ArrayList<>();
    for (Sheet.Row row : rows) {
      Function<String, Optional<Double>> time =
          column ->
              row.time(column)
                  .map(
                      clockS -> {
                        // A time that goes back by more than half a day has passed midnight.
                        int timeS =
                            clockS
                                + DAY_S
                                    * Math.max(
                                        0, Math.floorDiv(lastS[0] - clockS + DAY_S / 2, DAY_S));
                        if (timeS < lastS[0]) {
                          throw row.wrong(
                              column, "that is before the time above it, so correct one of them");
                        }
                        lastS[0] = timeS;
                        return (double) Duration.between(origin, day.at(timeS, row)).toSeconds();
                      });
      double atM =
          positionM(row, track, points.isEmpty() ? -1 : points.get(points.size() - 1).positionM());
      String name = row.text("station").orElse("");
      Optional<Double> arrivalS = points.isEmpty() ? Optional.empty() : time.apply("arrival");
      Optional<Double> passS = time.apply("pass");
      Optional<Double> departureS = time.apply("departure");
      if (arrivalS.isEmpty() && departureS.isEmpty()) {
        if (points.isEmpty()) {
          throw row.fault("train " + number + " starts with a passing time; start it at a stop");
        }
        points.add(
            TimingPoint.passing(
                    atM,
                    -OPEN,
                    passS.orElseThrow(
                        () -> row.fault("the row has no time; fill in arrival, departure or pass")))
                .named(name));
        continue;
      }
      boolean ends = row.equals(rows.get(rows.size() - 1));
      double leavesS = departureS.orElseGet(() -> arrivalS.orElseThrow() + DWELL_S);
      if (!points.isEmpty()) {
        points.add(
            TimingPoint.stop(atM, -OPEN, arrivalS.orElse(leavesS - (ends ? 0 : DWELL_S)))
                .named(name));
      }
      if (!ends) {
        points.add(TimingPoint.stop(atM, leavesS, leavesS).named(name));
      }
    }
    if (rows.size() < 2) {
      throw first.fault("train " + number + " has only one call; add a row for each of the others");
    }
    try {
      return new Journey(number, points, Optional.of(origin), 0);
    } catch (IllegalArgumentException e) {
      throw first.fault("train " + number + ": " + e.getMessage());
    }
  }

  private static double positionM(Sheet.Row row, Track track, double afterM) {
    String name = plain(row.text("station").orElse(""));
    List<Track.Stop> named =
        track.stops().stream()
            .filter(stop -> !name.isEmpty() && plain(stop.name()).equals(name))
            .toList();
    double atM =
        row.number("km")
            .map(km -> Math.rint(km * 1e6) / 1e3)
            .orElseGet(
                () -> {
                  if (named.isEmpty()) {
                    throw row.wrong(
                        "station",
                        Spelling.nearest(
                                row.required("station"),
                                track.stops().stream().map(Track.Stop::name).toList())
                            .map(near -> "write \"" + near + "\"")
                            .orElse(
                                "it is no stop of "
                                    + track.name()
                                    + ", so give its place in a column \"km\""));
                  }
                  return named.stream()
                      .filter(stop -> stop.positionM() > afterM)
                      .findFirst()
                      .orElse(named.get(0))
                      .positionM();
                });
    if (!named.isEmpty()
        && named.stream().allMatch(stop -> Math.abs(stop.positionM() - atM) > STATION_M)) {
      throw row.wrong(
          "km",
          "the track has that station at "
              + named.get(0).positionM() / 1000
              + ", so correct it or leave it empty");
    }
    if (atM <= afterM || atM < 0 || atM > track.lengthM()) {
      throw row.fault(
          "the call is not beyond the one above it and on the line; list the calls in running order, on a track in that direction");
    }
    return atM;
  }

  private static String plain(String name) {
    return Sheet.key(Normalizer.normalize(name, Normalizer.Form.NFD));
  }
}
