package io.speedhold.sfera.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Segment profiles, to and from a track. */
final class Lines {
  private static final double USUAL_TUNNEL_M2 = 50;
  private static final double LEAST_RADIUS_M = 35;
  private static final double GREATEST_RADIUS_M = 65_535;

  private Lines() {}

  static Track read(
      String number,
      List<Segment> segments,
      List<Track.Limit> limits,
      Journey journey,
      Set<String> warnings) {
    double lengthM = segments.get(segments.size() - 1).toM();
    NavigableMap<Double, String> stops = new TreeMap<>(Map.of(0.0, "", lengthM, ""));
    journey.points().stream()
        .filter(TimingPoint::isStop)
        .forEach(point -> stops.put(point.positionM(), point.name()));
    Xml first = segments.get(0).profile();
    return new Track(
        first
            .attribute("SP_Name")
            .filter(unused -> segments.size() == 1)
            .orElse("Route of " + number),
        first.number("SP_Altitude").orElse(0.0),
        stops.entrySet().stream()
            .map(stop -> new Track.Stop(stop.getKey(), stop.getValue()))
            .toList(),
        limits,
        gradients(segments, warnings),
        curves(segments),
        tunnels(segments),
        Constraints.restrictions(segments, limits, warnings),
        silences(segments, limits, lengthM, warnings),
        waypoints(segments, warnings));
  }

  private static List<Track.Gradient> gradients(List<Segment> segments, Set<String> warnings) {
    NavigableMap<Double, Track.Gradient> gradients = new TreeMap<>();
    for (Segment segment : segments) {
      gradients.put(segment.fromM(), new Track.Gradient(segment.fromM(), 0));
      List<Segment.Range> slopes = steps(segment, "Gradient", "GradientAverage");
      if (slopes.isEmpty()) {
        warnings.add("Where a segment has no gradients, it is taken as level.");
      }
      for (Segment.Range range : slopes) {
        double sign =
            range.element().is("gradientDirection", "Downhill") != segment.isReversed() ? -1 : 1;
        gradients.put(
            range.fromM(),
            range
                .element()
                .build(
                    () ->
                        new Track.Gradient(
                            range.fromM(),
                            sign * range.element().requiredNumber("gradientValue") / 1000 + 0.0)));
      }
    }
    return List.copyOf(gradients.values());
  }

  private static List<Track.Curve> curves(List<Segment> segments) {
    NavigableMap<Double, Track.Curve> curves = new TreeMap<>();
    for (Segment segment : segments) {
      curves.put(segment.fromM(), new Track.Curve(segment.fromM(), 0, 0));
      for (Segment.Range range : steps(segment, "Curves")) {
        double radiusM = Math.abs(range.element().requiredNumber("curveRadius"));
        double perM =
            radiusM == 0
                ? 0
                : (range.element().is("curveDirection", "Left") ? -1 : 1)
                    / Math.max(LEAST_RADIUS_M, radiusM);
        curves.put(range.fromM(), new Track.Curve(range.fromM(), perM, perM));
      }
    }
    return List.copyOf(curves.values());
  }

  /** A tunnel is listed again in each segment that it runs through. */
  private static List<Track.Tunnel> tunnels(List<Segment> segments) {
    List<Track.Tunnel> tunnels = new ArrayList<>();
    double lastPortalM = 0;
    for (Segment.Range range :
        Segment.ranges(segments, segment -> segment.profile().all("SP_Areas", "Tunnel"))) {
      if (range.toM() > Math.max(lastPortalM, range.fromM())) {
        tunnels.add(
            new Track.Tunnel(
                Math.max(lastPortalM, range.fromM()),
                range.toM(),
                range
                    .element()
                    .number("tunnelFactor")
                    .filter(areaM2 -> areaM2 >= 1)
                    .orElse(USUAL_TUNNEL_M2)));
        lastPortalM = range.toM();
      }
    }
    return tunnels;
  }

  private static List<Track.Waypoint> waypoints(List<Segment> segments, Set<String> warnings) {
    NavigableMap<Double, Track.Waypoint> waypoints = new TreeMap<>();
    for (Segment segment : segments) {
      for (Xml balise : segment.profile().all("SP_Points", "VirtualBalise").toList()) {
        double atM = Math.max(0, segment.at(balise.requiredNumber("location")));
        balise
            .find("VirtualBalisePosition")
            .ifPresent(
                place ->
                    waypoints.put(
                        atM,
                        place.build(
                            () ->
                                new Track.Waypoint(
                                    atM,
                                    place.requiredNumber("latitude"),
                                    place.requiredNumber("longitude")))));
      }
    }
    if (waypoints.size() < 2) {
      warnings.add("The line has no coordinates, so a cab cannot find its place on it.");
      return List.of();
    }
    return List.copyOf(waypoints.values());
  }

  /** The whole track as the contents of one segment profile, with the given timing points. */
  static Xml write(Xml profile, Track track, Stream<Xml> timingPoints) {
    profile
        .with("SP_Length", track.lengthM())
        .with("SP_Name", track.name())
        .with("SP_Altitude", track.altitudeM())
        .with("SP_Status", "Valid");
    profile.add(
        new Xml("SP_Points")
            .add(timingPoints)
            .add(
                track.waypoints().stream()
                    .map(
                        point ->
                            new Xml("VirtualBalise")
                                .with("location", point.positionM())
                                .add(
                                    new Xml("VirtualBalisePosition")
                                        .with("latitude", point.latitudeDeg())
                                        .with("longitude", point.longitudeDeg())))));
    profile.add(
        new Xml("SP_Areas")
            .add(
                track.tunnels().stream()
                    .map(
                        tunnel ->
                            new Xml("Tunnel")
                                .with("startEndQualifier", "StartsEnds")
                                .with("startLocation", tunnel.fromM())
                                .with("endLocation", tunnel.toM())
                                .with("tunnelFactor", tunnel.crossSectionM2()))));
    List<Track.Gradient> gradients =
        track.gradients().isEmpty() ? List.of(new Track.Gradient(0, 0)) : track.gradients();
    return profile.add(
        new Xml("SP_Characteristics")
            .add(
                new Xml("StaticSpeedProfile")
                    .add(
                        track.limits().stream()
                            .map(
                                limit ->
                                    step("StaticSpeedProfile", limit.fromM())
                                        .with("SSP_Speed", limit.speedMps() * 3.6)
                                        .with("SSP_Front", "false"))))
            .add(
                new Xml("Gradient")
                    .add(
                        gradients.stream()
                            .map(
                                gradient ->
                                    step("Gradient", gradient.fromM())
                                        .with("gradientValue", Math.abs(gradient.slope()) * 1000)
                                        .with(
                                            "gradientDirection",
                                            gradient.slope() < 0 ? "Downhill" : "Uphill"))))
            .add(
                Stream.of(new Xml("Curves").add(track.curves().stream().map(Lines::curve)))
                    .filter(unused -> !track.curves().isEmpty())));
  }

  /** SFERA has no transition curves, so one goes by its mean curvature. */
  private static Xml curve(Track.Curve curve) {
    double radiusM = 2 / (Math.abs(curve.startPerM()) + Math.abs(curve.endPerM()));
    return step("Curve", curve.fromM())
        .with("curveRadius", radiusM > GREATEST_RADIUS_M ? 0 : Math.rint(radiusM))
        .with("curveDirection", curve.startPerM() + curve.endPerM() < 0 ? "Left" : "Right");
  }

  private static Xml step(String name, double atM) {
    return atM == 0 ? new Xml(name + "Start") : new Xml(name + "Change").with("location", atM);
  }

  private static List<Segment.Range> steps(Segment segment, String... names) {
    return Stream.of(names)
        .flatMap(name -> segment.profile().all("SP_Characteristics", name))
        .limit(1)
        .flatMap(function -> segment.steps(function).stream())
        .toList();
  }

  /** Where the limit is unknown, no speed is safe to advise. */
  private static List<Track.NoAdviceZone> silences(
      List<Segment> segments, List<Track.Limit> limits, double lengthM, Set<String> warnings) {
    List<Track.NoAdviceZone> zones =
        new ArrayList<>(
            Constraints.silences(segments)
                .map(range -> new Track.NoAdviceZone(range.fromM(), range.toM()))
                .toList());
    for (int i = 0; i < limits.size(); i++) {
      if (limits.get(i).speedMps() == Limits.UNKNOWN_MPS) {
        zones.add(
            new Track.NoAdviceZone(
                limits.get(i).fromM(),
                i + 1 < limits.size() ? limits.get(i + 1).fromM() : lengthM));
        warnings.add(
            "Where no speed limit is given, 80 km/h is assumed and the cab gives no advice.");
      }
    }
    return zones;
  }
}
