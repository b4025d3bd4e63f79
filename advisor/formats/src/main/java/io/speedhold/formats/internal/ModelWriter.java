package io.speedhold.formats.internal;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes tracks, trains and journeys as TTOBench objects that the readers take back unchanged. */
public final class ModelWriter {
  private static final double KMH = 3.6;

  private ModelWriter() {}

  /** The members of a track file. */
  public static Json.Members of(Track track) {
    return of(track, track.name());
  }

  /** The members of a track file that a server keeps under an ID other than its name. */
  public static Json.Members of(Track track, String id) {
    return json -> {
      metadata(json, id, named(id, track.name()));
      quantity(json, "altitude", "m", track.altitudeM());
      json.object(
          "stops",
          stops ->
              stops
                  .put("unit", "m")
                  .values(
                      "values",
                      track.stops().stream().map(stop -> Json.number(stop.positionM())).toList())
                  .texts("names", track.stops().stream().map(Track.Stop::name).toList()));
      table(
          json,
          "speed limits",
          "position:m,velocity:km/h",
          track.limits(),
          row -> DoubleStream.of(row.fromM(), row.speedMps() * KMH));
      table(
          json,
          "gradients",
          "position:m,slope:permil",
          track.gradients(),
          row -> DoubleStream.of(row.fromM(), row.slope() * 1000));
      table(
          json,
          "curvatures",
          "position:m,radius at start:m,radius at end:m",
          track.curves(),
          row -> DoubleStream.of(row.fromM(), 1 / row.startPerM(), 1 / row.endPerM()));
      table(
          json,
          "tunnels",
          "position:m,length:m,cross section:m^2",
          track.tunnels(),
          row -> DoubleStream.of(row.fromM(), row.toM() - row.fromM(), row.crossSectionM2()));
      table(
          json,
          "temporary limits",
          "position:m,length:m,velocity:km/h",
          track.restrictions(),
          row -> DoubleStream.of(row.fromM(), row.toM() - row.fromM(), row.speedMps() * KMH));
      table(
          json,
          "no-advice zones",
          "position:m,length:m",
          track.noAdviceZones(),
          row -> DoubleStream.of(row.fromM(), row.toM() - row.fromM()));
      table(
          json,
          "coordinates",
          "position:m,latitude:deg,longitude:deg",
          track.waypoints(),
          row -> DoubleStream.of(row.positionM(), row.latitudeDeg(), row.longitudeDeg()));
    };
  }

  /** The members of a train file. */
  public static Json.Members of(Train train) {
    return of(train, train.name());
  }

  /** The members of a train file that a server keeps under an ID other than its name. */
  public static Json.Members of(Train train, String id) {
    Traction traction = train.traction();
    Brakes brakes = train.brakes();
    Resistance resistance = train.resistance();
    return json -> {
      metadata(json, id, named(id, train.name()));
      quantity(json, "mass", "kg", train.massKg());
      quantity(json, "rho", "-", train.rotatingMassShare());
      quantity(json, "length", "m", train.lengthM());
      quantity(json, "max speed", "m/s", train.maxSpeedMps());
      quantity(json, "max traction force", "N", traction.maxForceN());
      quantity(json, "max traction power", "W", traction.maxPowerW());
      quantity(json, "max acceleration", "m/s^2", traction.maxAccelerationMps2());
      quantity(json, "efficiency traction", "-", traction.efficiency());
      table(
          json,
          "traction curve",
          "velocity:km/h,force:kN",
          traction.curve(),
          row -> DoubleStream.of(row.speedMps() * KMH, row.forceN() / 1000));
      quantity(json, "max reg braking force", "N", brakes.electricForceN());
      quantity(json, "max reg braking power", "W", brakes.electricPowerW());
      quantity(json, "max pn braking force", "N", brakes.frictionForceN());
      quantity(json, "max deceleration", "m/s^2", brakes.maxDecelerationMps2());
      quantity(json, "efficiency reg brake", "-", brakes.regenEfficiency());
      quantity(json, "rolling resistance r0", "N", resistance.constantN());
      quantity(json, "rolling resistance r1", "N/(m/s)", resistance.linearNsPerM());
      quantity(json, "rolling resistance r2", "N/(m/s)^2", resistance.quadraticNs2PerM2());
      table(
          json,
          "tunnel resistance",
          "cross section:m^2,coefficient:kN/(km/h)^2",
          resistance.tunnels(),
          row -> DoubleStream.of(row.crossSectionM2(), row.quadraticNs2PerM2() / 12_960));
    };
  }

  /** The members of a journey file. */
  public static Json.Members of(Journey journey) {
    return of(journey, Map.of());
  }

  /** The members of a journey file that names its track and its train by their IDs. */
  public static Json.Members of(Journey journey, String line, String stock) {
    return of(journey, new TreeMap<>(Map.of("associated track", line, "associated train", stock)));
  }

  private static Json.Members of(Journey journey, Map<String, String> more) {
    return json -> {
      metadata(json, journey.name(), more);
      journey
          .origin()
          .ifPresent(
              origin ->
                  json.put("start time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(origin)));
      quantity(json, "min dwell time", "s", journey.minDwellS());
      json.object(
          "timing points",
          table -> {
            units(
                table,
                "position:m,lower time constraint:s,upper time constraint:s,lower speed constraint:km/h,upper speed constraint:km/h");
            table.values(
                "values",
                rows(
                    journey.points(),
                    point ->
                        DoubleStream.of(
                            point.positionM(),
                            point.earliestS(),
                            point.latestS(),
                            point.minSpeedMps() * KMH,
                            point.maxSpeedMps() * KMH),
                    "null"));
            table.texts("names", journey.points().stream().map(TimingPoint::name).toList());
          });
    };
  }

  private static Map<String, String> named(String id, String name) {
    return id.equals(name) ? Map.of() : Map.of("name", name);
  }

  private static void metadata(Json json, String id, Map<String, String> more) {
    json.object(
        "metadata",
        metadata ->
            more.forEach(
                metadata
                        .put("id", id)
                        .put("library version", "TTOBench v1.5")
                        .put("speedhold version", JsonFile.VERSION)
                    ::put));
  }

  private static void quantity(Json json, String key, String unit, double value) {
    if (Double.isFinite(value)) {
      json.object(key, field -> field.put("unit", unit).put("value", value));
    }
  }

  private static <T> void table(
      Json json, String key, String columns, List<T> rows, Function<T, DoubleStream> cells) {
    if (!rows.isEmpty()) {
      json.object(
          key, table -> units(table, columns).values("values", rows(rows, cells, "\"infinity\"")));
    }
  }

  private static Json units(Json table, String columns) {
    return table.object(
        "units",
        units ->
            Pattern.compile(",")
                .splitAsStream(columns)
                .map(column -> column.split(":", 2))
                .forEach(column -> units.put(column[0], column[1])));
  }

  private static <T> List<String> rows(
      List<T> rows, Function<T, DoubleStream> cells, String infinity) {
    return rows.stream()
        .map(
            row ->
                cells
                    .apply(row)
                    .mapToObj(cell -> Double.isFinite(cell) ? Json.number(cell) : infinity)
                    .collect(Collectors.joining(", ", "[", "]")))
        .toList();
  }
}
