package io.speedhold.formats.internal;

import io.speedhold.formats.internal.Table.Column;
import io.speedhold.model.Track;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a TTOBench track, with Speedhold's optional keys. */
public final class TrackFile {
  private static final List<String> KEYS =
      List.of(
          "metadata",
          "altitude",
          "stops",
          "speed limits",
          "gradients",
          "curvatures",
          "tunnels",
          "temporary limits",
          "no-advice zones",
          "coordinates");
  private static final Column POSITION = new Column("position", Quantity.LENGTH);
  private static final Column LENGTH = new Column("length", Quantity.LENGTH);
  private static final Column VELOCITY = new Column("velocity", Quantity.SPEED);

  private TrackFile() {}

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Track read(Path file) {
    return read(JsonFile.read(file));
  }

  /** Reads it from a part of a larger document. */
  public static Track read(Node root) {
    root.checkSpelling(KEYS);
    if (root.find("stops").isEmpty()) {
      throw root.fault("\"stops\" is missing; give a track file");
    }
    return root.build(
        () ->
            new Track(
                JsonFile.name(root),
                Quantity.LENGTH.read(root, "altitude", 0),
                stops(root.get("stops")),
                Table.read(
                    root,
                    "speed limits",
                    row -> new Track.Limit(row.at(0), row.at(1)),
                    POSITION,
                    VELOCITY),
                Table.read(
                    root,
                    "gradients",
                    row -> new Track.Gradient(row.at(0), row.at(1)),
                    POSITION,
                    new Column("slope", Quantity.SLOPE)),
                Table.read(
                    root,
                    "curvatures",
                    row -> new Track.Curve(row.at(0), 1 / row.at(1), 1 / row.at(2)),
                    POSITION,
                    new Column("radius at start", Quantity.LENGTH),
                    new Column("radius at end", Quantity.LENGTH)),
                Table.read(
                    root,
                    "tunnels",
                    row -> new Track.Tunnel(row.at(0), row.at(0) + row.at(1), row.at(2)),
                    POSITION,
                    LENGTH,
                    new Column("cross section", Quantity.AREA)),
                Table.read(
                    root,
                    "temporary limits",
                    row -> new Track.Restriction(row.at(0), row.at(0) + row.at(1), row.at(2)),
                    POSITION,
                    LENGTH,
                    VELOCITY),
                Table.read(
                    root,
                    "no-advice zones",
                    row -> new Track.NoAdviceZone(row.at(0), row.at(0) + row.at(1)),
                    POSITION,
                    LENGTH),
                Table.read(
                    root,
                    "coordinates",
                    row -> new Track.Waypoint(row.at(0), row.at(1), row.at(2)),
                    POSITION,
                    new Column("latitude", Quantity.ANGLE),
                    new Column("longitude", Quantity.ANGLE))));
  }

  private static List<Track.Stop> stops(Node table) {
    double factor = Quantity.LENGTH.factor(table.get("unit"));
    List<String> names = Table.names(table);
    List<Track.Stop> stops = new ArrayList<>();
    for (Node value : table.get("values").items()) {
      stops.add(
          value.build(() -> new Track.Stop(value.number() * factor, names.get(stops.size()))));
    }
    return stops;
  }
}
