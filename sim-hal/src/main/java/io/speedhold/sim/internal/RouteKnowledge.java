package io.speedhold.sim.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What every driver knows without advice: where to be slow, and how hard the train must brake for
 * it.
 */
final class RouteKnowledge {
  private static final double SIGHT_M = 8000;

  private final Route route;
  private final NavigableMap<Double, Double> slowings = new TreeMap<>();
  private final NavigableMap<Double, BrakingCurve> curves = new TreeMap<>();
  private @Nullable BrakingCurve halt;

  RouteKnowledge(Route route, Journey journey) {
    this.route = route;
    double formerMps = 0;
    for (Route.Stretch stretch : route.stretches()) {
      if (stretch.limitMps() < formerMps) {
        slowings.put(stretch.fromM(), stretch.limitMps());
      }
      formerMps = stretch.limitMps();
    }
    for (TimingPoint point : journey.points()) {
      if (!point.isStop() && point.maxSpeedMps() < route.limitMps(point.positionM())) {
        slowings.merge(point.positionM(), point.maxSpeedMps(), Math::min);
      }
    }
  }

  /** The target that needs the hardest braking, given the next place where the train must stand. */
  BrakingCurve mostPressing(double positionM, double speedMps, double haltM) {
    if (halt == null || halt.targetM != haltM) {
      halt = new BrakingCurve(route, haltM, 0);
    }
    curves.headMap(positionM - SIGHT_M).clear();
    BrakingCurve worst = halt;
    double worstShare = halt.share(positionM, speedMps);
    for (Map.Entry<Double, Double> slowing :
        slowings.subMap(positionM, false, positionM + SIGHT_M, false).entrySet()) {
      if (slowing.getValue() < speedMps) {
        BrakingCurve curve =
            curves.computeIfAbsent(
                slowing.getKey(), atM -> new BrakingCurve(route, atM, slowing.getValue()));
        double share = curve.share(positionM, speedMps);
        if (share > worstShare) {
          worst = curve;
          worstShare = share;
        }
      }
    }
    return worst;
  }
}
