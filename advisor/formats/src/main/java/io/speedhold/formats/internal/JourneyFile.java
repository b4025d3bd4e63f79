package io.speedhold.formats.internal;

import io.speedhold.formats.internal.Table.Column;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a TTOBench journey, with Speedhold's optional names, clock times and dwell time. */
public final class JourneyFile {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final List<String> KEYS =
      List.of("metadata", "timing points", "start time", "min dwell time");

  private JourneyFile() {}

  /**
   * Reads the file, or throws a {@link BadInputException}. Nameless stops take the track's names.
   */
  public static Journey read(Path file, Track track) {
    return read(JsonFile.read(file), track);
  }

  /** Reads it from a part of a larger document. */
  public static Journey read(Node root, Track track) {
    root.checkSpelling(KEYS);
    if (root.find("timing points").isEmpty()) {
      throw root.fault("\"timing points\" is missing; give a journey file");
    }
    Optional<OffsetDateTime> origin = root.find("start time").map(Times::origin);
    List<TimingPoint> points =
        new ArrayList<>(
            Table.read(
                root,
                "timing points",
                row ->
                    new TimingPoint(
                        "",
                        row.at(0),
                        timeS(row, 1, -OPEN, origin),
                        timeS(row, 2, OPEN, origin),
                        row.at(3, 0),
                        row.at(4, OPEN)),
                new Column("position", Quantity.LENGTH),
                new Column("lower time constraint", Quantity.TIME),
                new Column("upper time constraint", Quantity.TIME),
                new Column("lower speed constraint", Quantity.SPEED),
                new Column("upper speed constraint", Quantity.SPEED)));
    Node table = root.get("timing points");
    List<String> names = Table.names(table);
    for (int i = 0; i < points.size(); i++) {
      TimingPoint point = points.get(i);
      points.set(
          i,
          point.named(
              names.get(i).isEmpty() ? nameOnTrack(track, point.positionM()) : names.get(i)));
    }
    double dwellS = Quantity.TIME.read(root, "min dwell time", 0);
    return table.build(
        () -> {
          Journey journey = new Journey(JsonFile.name(root), points, origin, dwellS);
          journey.checkOn(track);
          return journey;
        });
  }

  private static String nameOnTrack(Track track, double positionM) {
    for (Track.Stop stop : track.stops()) {
      if (Math.abs(stop.positionM() - positionM) < 1) {
        return stop.name();
      }
    }
    return "";
  }

  /** Reads seconds, or a clock time on the day of the start, whose hours go on past 24. */
  private static double timeS(
      Table.Row row, int column, double ifNull, Optional<OffsetDateTime> origin) {
    Node cell = row.cell(column);
    if (!Times.isClock(row.text(column))) {
      return row.at(column, ifNull);
    }
    if (origin.isEmpty()) {
      throw cell.wrong("give seconds, or add a \"start time\" for clock times");
    }
    return Times.clockS(cell, origin);
  }
}
