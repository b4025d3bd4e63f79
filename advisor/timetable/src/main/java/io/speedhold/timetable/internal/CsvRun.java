package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Spelling;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns one train's rows of a CSV timetable into its journey. */
final class CsvRun {
  static final int DAY_S = 86_400;

  /** A stop that has only one of its two times lasts this long. */
  private static final int DWELL_S = 30;

  /** A stopping place may lie this far from where the track has its station. */
  private static final double STATION_M = 500;

  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Clock times on a day, which may be one on which the clocks change. */
  record ZonedDay(LocalDate date, ZoneId zone) {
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

  private CsvRun() {}

  static Journey journey(String number, List<Sheet.Row> rows, Track track, ZonedDay day) {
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
