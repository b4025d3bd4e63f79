package io.speedhold.timetable.internal;

import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A track as it is seen from its other end. */
public final class Reversal {
  private Reversal() {}

  /** Returns the same line in the other direction. */
  public static Track of(Track track) {
    double endM = track.lengthM();
    return new Track(
        track.name() + ", back",
        track.heightM(endM),
        backwards(track.stops(), stop -> new Track.Stop(endM - stop.positionM(), stop.name())),
        stretches(
            track.limits(),
            Track.Limit::fromM,
            endM,
            (limit, fromM) -> new Track.Limit(fromM, limit.speedMps())),
        stretches(
            track.gradients(),
            Track.Gradient::fromM,
            endM,
            (gradient, fromM) -> new Track.Gradient(fromM, 0 - gradient.slope())),
        stretches(
            track.curves(),
            Track.Curve::fromM,
            endM,
            (curve, fromM) -> new Track.Curve(fromM, 0 - curve.endPerM(), 0 - curve.startPerM())),
        backwards(
            track.tunnels(),
            tunnel ->
                new Track.Tunnel(
                    Math.max(0, endM - tunnel.toM()),
                    endM - tunnel.fromM(),
                    tunnel.crossSectionM2())),
        backwards(
            track.restrictions(),
            limit ->
                new Track.Restriction(
                    Math.max(0, endM - limit.toM()), endM - limit.fromM(), limit.speedMps())),
        backwards(
            track.noAdviceZones(),
            zone -> new Track.NoAdviceZone(Math.max(0, endM - zone.toM()), endM - zone.fromM())),
        backwards(
            track.waypoints().stream().filter(point -> point.positionM() <= endM).toList(),
            point ->
                new Track.Waypoint(
                    endM - point.positionM(), point.latitudeDeg(), point.longitudeDeg())));
  }

  private static <T> List<T> backwards(List<T> rows, UnaryOperator<T> mirror) {
    return IntStream.range(0, rows.size())
        .mapToObj(i -> mirror.apply(rows.get(rows.size() - 1 - i)))
        .toList();
  }

  /** Each row holds up to the next one, so it begins where that one did. */
  private static <T> List<T> stretches(
      List<T> rows, ToDoubleFunction<T> start, double endM, BiFunction<T, Double, T> moved) {
    List<T> mirrored = new ArrayList<>();
    double toM = endM;
    for (T row : backwards(rows, same -> same)) {
      if (start.applyAsDouble(row) < toM) {
        mirrored.add(moved.apply(row, endM - toM));
        toM = start.applyAsDouble(row);
      }
    }
    return mirrored;
  }
}
