package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.model.Track;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Builds a track from the lists that operators keep: stops, limits, gradients and coordinates by
 * kilometre, in one CSV file or several.
 */
public final class CsvTrack {
  private static final int MOST_ROWS = 200_000;

  /** A row's value of one kind, in SI units, at a position on the operator's scale. */
  private record Mark(Sheet.Row row, double atM, Optional<Double> toM, double value) {}

  private final List<Mark> stops = new ArrayList<>();
  private final List<Mark> limits = new ArrayList<>();
  private final List<Mark> gradients = new ArrayList<>();
  private final List<Mark> places = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Reads the files, or throws a {@link BadInputException}. */
  public CsvTrack(List<Path> files) {
    for (Path file : files) {
      int before = count();
      Sheet.read(
          file,
          new StringReader(TextFile.read(file)),
          TrackColumn::name,
          TrackColumn.POSITION.key(),
          this::add);
      if (count() == before) {
        throw new BadInputException(
            file, 0, "no row has a stop, a limit, a gradient or a latitude; check the headings");
      }
    }
    if (stops.size() < 2 || limits.isEmpty()) {
      throw new BadInputException(
          "a track needs two stops and a limit; add a file with the column \""
              + (stops.size() < 2 ? "Stop" : "Limit (km/h)")
              + "\"");
    }
    if (stops.get(0).atM() != 0) {
      warnings.add(
          "Positions now count from the first stop, which was at km "
              + stops.get(0).atM() / 1000
              + ".");
    }
    if (gradients.isEmpty()) {
      warnings.add("There are no gradients, so the line is taken as level.");
    }
    if (places.isEmpty()) {
      warnings.add(
          "There are no coordinates. The track can be planned and simulated, but a cab needs them.");
    }
  }

  /** What the user should know of the result. Complete once the track is made. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The track towards rising kilometres, from the first stop to the last. */
  public Track track(String name) {
    List<Track.Stop> calls =
        stops.stream()
            .map(
                stop -> build(stop, atM -> new Track.Stop(atM, stopName(stop.row()).orElseThrow())))
            .toList();
    List<Track.Limit> speeds =
        covering(limits, "limit")
            .map(limit -> build(limit, atM -> new Track.Limit(atM, limit.value())))
            .toList();
    List<Track.Gradient> slopes =
        covering(gradients, "gradient")
            .map(slope -> build(slope, atM -> new Track.Gradient(atM, slope.value())))
            .toList();
    try {
      return Track.of(name, calls, speeds, slopes).withWaypoints(waypoints());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(stops.get(0).row().file(), 0, String.valueOf(e.getMessage()));
    }
  }

  private void add(Sheet.Row row) {
    if (row.repeatsHeadings()) {
      return;
    }
    if (count() > MOST_ROWS) {
      throw row.fault("there are more than " + MOST_ROWS + " values; split the line");
    }
    row.head()
        .ignored()
        .forEach(
            heading -> warnings.add(row.file() + ": the column \"" + heading + "\" is not used."));
    int before = count();
    stopName(row).ifPresent(unused -> append(stops, row, 0));
    TrackColumn.LIMIT.read(row).ifPresent(speedMps -> append(limits, row, speedMps));
    TrackColumn.GRADIENT.read(row).ifPresent(slope -> append(gradients, row, slope));
    TrackColumn.LATITUDE.read(row).ifPresent(latitudeDeg -> append(places, row, latitudeDeg));
    // A position with no value is an omission, and the value before it would run on unnoticed.
    boolean hasLimits = row.head().has(TrackColumn.LIMIT.key());
    boolean isPlaced =
        row.text(TrackColumn.POSITION.key()).filter(cell -> cell.matches("[-\\d.,]+")).isPresent();
    if (count() == before
        && (hasLimits || (isPlaced && row.head().has(TrackColumn.GRADIENT.key())))) {
      throw row.fault(
          "the row has no "
              + (hasLimits ? "limit" : "gradient")
              + "; fill it in, or remove the row");
    }
  }

  /** A name beside a limit or a gradient is that of the stretch. */
  private static Optional<String> stopName(Sheet.Row row) {
    return row.text(TrackColumn.STOP.key())
        .or(
            () ->
                row.text(TrackColumn.NAME.key())
                    .filter(
                        unused ->
                            !row.head().has(TrackColumn.LIMIT.key())
                                && !row.head().has(TrackColumn.GRADIENT.key())));
  }

  private static void append(List<Mark> marks, Sheet.Row row, double value) {
    Mark mark = new Mark(row, TrackColumn.POSITION.require(row), TrackColumn.END.read(row), value);
    if (!marks.isEmpty() && mark.atM() <= marks.get(marks.size() - 1).atM()) {
      throw row.wrong(
          TrackColumn.POSITION.key(),
          mark.atM() == marks.get(marks.size() - 1).atM()
              ? "an earlier row has the same position; keep one of them"
              : "list one direction by rising position, and give --reverse for the other");
    }
    marks.add(mark);
  }

  /** The rows that hold between the first stop and the last, which must leave no gap. */
  private Stream<Mark> covering(List<Mark> marks, String what) {
    double fromM = stops.get(0).atM();
    double toM = stops.get(stops.size() - 1).atM();
    if (!marks.isEmpty() && marks.get(0).atM() > fromM) {
      throw marks
          .get(0)
          .row()
          .fault(
              "the first "
                  + what
                  + " begins after the first stop; add one from km "
                  + fromM / 1000);
    }
    Stream.Builder<Mark> kept = Stream.builder();
    for (int i = 0; i < marks.size(); i++) {
      Mark mark = marks.get(i);
      boolean last = i + 1 == marks.size();
      double nextM = last ? toM : marks.get(i + 1).atM();
      if (mark.toM().filter(endM -> last ? endM < toM : endM != nextM).isPresent()) {
        throw mark.row()
            .wrong(
                TrackColumn.END.key(),
                "each "
                    + what
                    + " must reach to the next one or the last stop, here km "
                    + nextM / 1000);
      }
      if (nextM > fromM && mark.atM() < toM) {
        kept.add(mark);
      } else if (mark.atM() != toM) {
        warnings.add(
            mark.row().file()
                + ": "
                + what
                + "s that lie outside the stops are left out. If there should be none, check the units.");
      }
    }
    return kept.build();
  }

  /** A point before the first stop is moved along the line to that stop. */
  private List<Track.Waypoint> waypoints() {
    double fromM = stops.get(0).atM();
    List<Track.Waypoint> points = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Mark own = places.get(i);
      Mark next = places.get(Math.min(i + 1, places.size() - 1));
      if (own.atM() >= fromM || next.atM() > fromM) {
        double share = own.atM() >= fromM ? 0 : (fromM - own.atM()) / (next.atM() - own.atM());
        double longitudeDeg =
            (1 - share) * TrackColumn.LONGITUDE.require(own.row())
                + share * TrackColumn.LONGITUDE.require(next.row());
        points.add(
            build(
                own,
                atM ->
                    new Track.Waypoint(
                        atM, (1 - share) * own.value() + share * next.value(), longitudeDeg)));
      }
    }
    return points;
  }

  private <T> T build(Mark mark, DoubleFunction<T> at) {
    try {
      return at.apply(Math.rint(1000 * Math.max(0, mark.atM() - stops.get(0).atM())) / 1000);
    } catch (IllegalArgumentException e) {
      throw mark.row().fault(String.valueOf(e.getMessage()));
    }
  }

  private int count() {
    return stops.size() + limits.size() + gradients.size() + places.size();
  }
}
