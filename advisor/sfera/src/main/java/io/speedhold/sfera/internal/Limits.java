package io.speedhold.sfera.internal;

import io.speedhold.model.Track;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The permanent limits of a journey: the standard's, and those in SBB's parameters. */
final class Limits {
  /** Stands for a limit that the profiles do not give. No real one has this value. */
  static final double UNKNOWN_MPS = 79.999 / 3.6;

  /**
   * SBB gives a station's speeds without their extent; they are taken to hold this far to each
   * side.
   */
  private static final double STATION_M = 500;

  private static final List<String> AXLE_LOADS =
      List.of("A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,3}");

  private final Xml features;
  private final Set<String> warnings;
  private final NavigableMap<Double, Double> lineKmh = new TreeMap<>();
  private final List<Track.Restriction> lower = new ArrayList<>();

  private Limits(Xml features, Set<String> warnings) {
    this.features = features;
    this.warnings = warnings;
  }

  /** A segment without a limit keeps the one before it. */
  static List<Track.Limit> read(List<Segment> segments, Xml features, Set<String> warnings) {
    Limits limits = new Limits(features, warnings);
    for (Segment segment : segments) {
      limits.takeStandard(segment);
      segment
          .profile()
          .all("SP_Areas", "TAF_TAP_Location")
          .forEach(
              place ->
                  limits.takeSbb(
                      segment, place, segment.at(place.number("startLocation").orElse(0.0))));
      segment
          .profile()
          .all("SP_Points", "NetworkSpecificPoint")
          .forEach(
              point ->
                  limits.takeSbb(segment, point, segment.at(point.requiredNumber("location"))));
    }
    Segment.ranges(segments, segment -> segment.profile().all("SP_Areas", "AxleLoadSpeedProfile"))
        .forEach(limits::takeAxleLoad);
    if (segments.stream()
        .anyMatch(
            segment ->
                segment.profile().everywhere("MaxSpeed").findAny().isPresent()
                    || segment.reference().find("TemporarySignalConstraints").isPresent())) {
      warnings.add("Speeds and stops that signals show are left out.");
    }
    return limits.steps(segments.get(segments.size() - 1).toM());
  }

  /** Where there are several profiles, the lowest counts. */
  private void takeStandard(Segment segment) {
    List<NavigableMap<Double, Double>> profiles = new ArrayList<>();
    for (Xml profile : segment.profile().all("SP_Characteristics", "StaticSpeedProfile").toList()) {
      NavigableMap<Double, Double> speedsKmh = new TreeMap<>();
      for (Segment.Range range : segment.steps(profile)) {
        Stream<Double> specific =
            range
                .element()
                .all("SpecificSSP")
                .filter(this::isForThisTrain)
                .flatMap(row -> row.number("V_DIFF").stream());
        Stream.concat(range.element().number("SSP_Speed").stream(), specific)
            .min(Double::compare)
            .ifPresent(kmh -> speedsKmh.put(range.fromM(), kmh));
      }
      profiles.add(speedsKmh);
    }
    profiles.stream()
        .flatMap(profile -> profile.keySet().stream())
        .forEach(
            atM ->
                lineKmh.put(
                    atM,
                    profiles.stream()
                        .flatMap(profile -> Stream.ofNullable(profile.floorEntry(atM)))
                        .mapToDouble(Map.Entry::getValue)
                        .min()
                        .orElseThrow()));
  }

  private boolean isForThisTrain(Xml row) {
    Map<String, String> pairs =
        Map.of(
            "SSP_NC_CDDIFF",
            "NC_CDTrain",
            "SSP_NC_DIFF",
            "NC_Train",
            "trainCategoryCode",
            "trainCategoryCode");
    return row.children.stream()
        .anyMatch(
            kind ->
                pairs.entrySet().stream()
                    .anyMatch(
                        pair ->
                            kind.attribute(pair.getKey())
                                .filter(value -> features.is(pair.getValue(), value))
                                .isPresent()));
  }

  /** A train whose axle load is unknown is taken to be heavy. */
  private void takeAxleLoad(Segment.Range range) {
    int own =
        features.attribute("axleLoadCategory").map(AXLE_LOADS::indexOf).orElse(AXLE_LOADS.size());
    if (own >= AXLE_LOADS.indexOf(range.element().required("axleLoadCategory"))) {
      restrict(range.fromM(), range.toM(), range.element().requiredNumber("newSpeedLevel"));
    }
  }

  private void takeSbb(Segment segment, Xml place, double atM) {
    speeds(place, "xmlNewLineSpeed")
        .flatMap(Limits::lowest)
        .ifPresent(kmh -> lineKmh.put(Math.max(0, atM), kmh));
    speeds(place, "xmlStationSpeed")
        .ifPresent(
            text -> {
              warnings.add(
                  "Station speeds are taken to hold for "
                      + Math.round(STATION_M)
                      + " m before and after each station.");
              String[] sides = text.split("/", 2);
              lowest(sides[0]).ifPresent(kmh -> restrict(atM - STATION_M, atM, kmh));
              lowest(sides[sides.length - 1]).ifPresent(kmh -> restrict(atM, atM + STATION_M, kmh));
            });
    speeds(place, "xmlCurveSpeed")
        .flatMap(Limits::lowest)
        .ifPresent(
            kmh -> {
              double endM =
                  segment.at(
                      segment
                          .profile()
                          .all("SP_Points", "NetworkSpecificPoint")
                          .filter(
                              point ->
                                  point
                                          .parameter("curvePointType")
                                          .filter(type -> type.is("value", "end"))
                                          .isPresent()
                                      && point
                                          .attribute("identifier")
                                          .equals(place.attribute("identifier")))
                          .mapToDouble(point -> point.requiredNumber("location"))
                          .filter(locationM -> locationM >= place.requiredNumber("location"))
                          .min()
                          .orElse(segment.lengthM()));
              restrict(Math.min(atM, endM), Math.max(atM, endM), kmh);
            });
  }

  /**
   * The text in the train's row of one of SBB's tables. Failing its own braking class, the next
   * weaker one serves.
   */
  private Optional<String> speeds(Xml place, String name) {
    List<Xml> rows =
        place.parameter(name).filter(table -> table.attribute("value").isPresent()).stream()
            .flatMap(
                table ->
                    XmlText.read(
                            table.required("value").getBytes(StandardCharsets.UTF_8),
                            table.place() + " " + name)
                        .everywhere("v"))
            .toList();
    Optional<String> series = features.attribute("trainCategoryCode");
    if (series.isEmpty() && !rows.isEmpty()) {
      warnings.add("The train's category is unknown, so the lowest speed of each table is used.");
      return Optional.of(
          rows.stream()
              .flatMap(row -> row.attribute("speed").stream())
              .collect(Collectors.joining("-"))
              .replace('/', '-'));
    }
    double brakes = features.number("brakedWeightPercentage").orElse(0.0);
    ToDoubleFunction<Xml> fit =
        row ->
            row.number("brakeSeries")
                .map(needed -> needed == brakes ? 1 : needed - brakes)
                .orElse(0.0);
    Optional<String> text =
        rows.stream()
            .filter(
                row ->
                    row.attribute("trainSeries").equals(series)
                        && row.number("brakeSeries").orElse(0.0) <= brakes)
            .max(Comparator.comparingDouble(fit))
            .flatMap(row -> row.attribute("speed"));
    if (text.isEmpty() && !rows.isEmpty()) {
      warnings.add("Some speed tables have no row for this train; the limit before them is kept.");
    }
    return text;
  }

  private static Optional<Double> lowest(String text) {
    return DIGITS
        .matcher(text)
        .results()
        .map(digits -> Double.valueOf(digits.group()))
        .filter(kmh -> kmh > 0)
        .min(Double::compare);
  }

  private void restrict(double fromM, double toM, double kmh) {
    lower.add(new Track.Restriction(Math.max(0, fromM), Math.max(0, toM), Math.max(1, kmh) / 3.6));
  }

  private List<Track.Limit> steps(double lengthM) {
    NavigableMap<Double, Double> speedsMps = new TreeMap<>(Map.of(0.0, UNKNOWN_MPS));
    lineKmh.forEach((atM, kmh) -> speedsMps.put(atM, Math.max(1, kmh) / 3.6));
    for (Track.Restriction restriction : lower) {
      for (double edgeM : new double[] {restriction.fromM(), restriction.toM()}) {
        speedsMps.put(edgeM, Objects.requireNonNull(speedsMps.floorEntry(edgeM)).getValue());
      }
      speedsMps
          .subMap(restriction.fromM(), restriction.toM())
          .replaceAll((atM, speedMps) -> Math.min(speedMps, restriction.speedMps()));
    }
    List<Track.Limit> limits = new ArrayList<>();
    speedsMps
        .headMap(lengthM)
        .forEach(
            (atM, speedMps) -> {
              if (limits.isEmpty() || limits.get(limits.size() - 1).speedMps() != speedMps) {
                limits.add(new Track.Limit(atM, speedMps));
              }
            });
    return limits;
  }
}
