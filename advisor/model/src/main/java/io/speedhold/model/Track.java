package io.speedhold.model;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A line in its running direction, from position 0 to its last stop. Limits, gradients and curves
 * each hold from their position to the next row's.
 *
 * @param altitudeM the height at position 0
 * @param gradients empty for a level line
 * @param curves empty for a straight line
 * @param waypoints the line's geometry, empty if unknown
 */
public record Track(
    String name,
    double altitudeM,
    List<Stop> stops,
    List<Limit> limits,
    List<Gradient> gradients,
    List<Curve> curves,
    List<Tunnel> tunnels,
    List<Restriction> restrictions,
    List<NoAdviceZone> noAdviceZones,
    List<Waypoint> waypoints) {

  /** A place where trains can stop; its name may be empty. */
  public record Stop(double positionM, String name) {
    public Stop {
      Checks.position("the stop's position", positionM);
    }
  }

  /** A permanent speed limit. */
  public record Limit(double fromM, double speedMps) {
    public Limit {
      Checks.position("the position", fromM);
      Checks.speedLimit("the speed limit", speedMps);
    }
  }

  /** A constant slope, as rise over run. */
  public record Gradient(double fromM, double slope) {
    public Gradient {
      Checks.position("the position", fromM);
      Checks.between("the gradient", slope * 1000, -200, 200, "permil");
    }
  }

  /** A stretch whose curvature (1 / radius, positive to the right) changes linearly. */
  public record Curve(double fromM, double startPerM, double endPerM) {
    public Curve {
      Checks.position("the position", fromM);
      // Röckl's formula has a pole at 30 m.
      Checks.betweenOrOpen("the radius at the start", 1 / Math.abs(startPerM), 35, 1e12, "m");
      Checks.betweenOrOpen("the radius at the end", 1 / Math.abs(endPerM), 35, 1e12, "m");
    }
  }

  /** A tunnel, or a part of one with a constant cross-section. */
  public record Tunnel(double fromM, double toM, double crossSectionM2) {
    public Tunnel {
      Checks.stretch("tunnel", fromM, toM);
      Checks.between("the cross-section", crossSectionM2, 1, 1e4, "m^2");
    }
  }

  /** A temporary speed limit. Restrictions may overlap; the lowest limit counts. */
  public record Restriction(double fromM, double toM, double speedMps) {
    public Restriction {
      Checks.stretch("temporary limit", fromM, toM);
      Checks.speedLimit("the temporary limit", speedMps);
    }
  }

  /** A stretch where the driver must get no advice. */
  public record NoAdviceZone(double fromM, double toM) {
    public NoAdviceZone {
      Checks.stretch("no-advice zone", fromM, toM);
    }
  }

  /** Where a position lies on the earth, in WGS 84. */
  public record Waypoint(double positionM, double latitudeDeg, double longitudeDeg) {
    public Waypoint {
      Checks.position("the position", positionM);
      Checks.between("the latitude", latitudeDeg, -89, 89, "degrees");
      Checks.between("the longitude", longitudeDeg, -180, 180, "degrees");
    }
  }

  public Track {
    stops = List.copyOf(stops);
    limits = List.copyOf(limits);
    gradients = List.copyOf(gradients);
    curves = List.copyOf(curves);
    tunnels = List.copyOf(tunnels);
    restrictions = List.copyOf(restrictions);
    noAdviceZones = List.copyOf(noAdviceZones);
    waypoints = List.copyOf(waypoints);
    Checks.between("the altitude", altitudeM, -1e4, 1e4, "m");
    if (stops.size() < 2) {
      throw new IllegalArgumentException(
          "the stops number " + stops.size() + "; give at least 0 and the end of the line");
    }
    if (limits.isEmpty()) {
      throw new IllegalArgumentException("the speed limits are empty; give one from position 0");
    }
    double lengthM = stops.get(stops.size() - 1).positionM();
    coversLine("stop", stops, Stop::positionM, lengthM);
    coversLine("speed limit", limits, Limit::fromM, lengthM);
    coversLine("gradient", gradients, Gradient::fromM, lengthM);
    coversLine("curvature", curves, Curve::fromM, lengthM);
    Checks.rising("tunnel", tunnels, Tunnel::fromM, "m");
    startOnLine("tunnel", tunnels, Tunnel::fromM, lengthM);
    startOnLine("temporary limit", restrictions, Restriction::fromM, lengthM);
    startOnLine("no-advice zone", noAdviceZones, NoAdviceZone::fromM, lengthM);
    Checks.rising("coordinate", waypoints, Waypoint::positionM, "m");
    if (waypoints.size() == 1) {
      throw new IllegalArgumentException("there is 1 coordinate; give at least two, or none");
    }
  }

  /** Returns a line with stops, limits and gradients, and nothing else. */
  public static Track of(
      String name, List<Stop> stops, List<Limit> limits, List<Gradient> gradients) {
    return new Track(
        name, 0, stops, limits, gradients, List.of(), List.of(), List.of(), List.of(), List.of());
  }

  /** The position of the last stop. */
  public double lengthM() {
    return stops.get(stops.size() - 1).positionM();
  }

  /** Returns this line with other temporary limits. */
  public Track withRestrictions(List<Restriction> other) {
    return new Track(
        name,
        altitudeM,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        other,
        noAdviceZones,
        waypoints);
  }

  /** Returns this line with another geometry. */
  public Track withWaypoints(List<Waypoint> other) {
    return new Track(
        name,
        altitudeM,
        stops,
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        noAdviceZones,
        other);
  }

  /** The height of the rails, found by walking the gradients from position 0. */
  public double heightM(double positionM) {
    double heightM = altitudeM;
    for (int i = 0; i < gradients.size() && gradients.get(i).fromM() < positionM; i++) {
      double toM =
          i + 1 < gradients.size() ? Math.min(positionM, gradients.get(i + 1).fromM()) : positionM;
      heightM += gradients.get(i).slope() * (toM - gradients.get(i).fromM());
    }
    return heightM;
  }

  private static <T> void coversLine(
      String what, List<T> rows, ToDoubleFunction<T> position, double lengthM) {
    Checks.rising(what, rows, position, "m");
    if (!rows.isEmpty() && position.applyAsDouble(rows.get(0)) != 0) {
      throw new IllegalArgumentException(
          "%s 1 is at %s; put the first one at 0"
              .formatted(what, Checks.text(position.applyAsDouble(rows.get(0)), "m")));
    }
    startOnLine(what, rows, position, lengthM);
  }

  private static <T> void startOnLine(
      String what, List<T> rows, ToDoubleFunction<T> position, double lengthM) {
    for (int i = 0; i < rows.size(); i++) {
      double positionM = position.applyAsDouble(rows.get(i));
      if (positionM > lengthM) {
        throw new IllegalArgumentException(
            "%s %d is at %s, beyond the last stop at %s; remove it or lengthen the line"
                .formatted(what, i + 1, Checks.text(positionM, "m"), Checks.text(lengthM, "m")));
      }
    }
  }
}
