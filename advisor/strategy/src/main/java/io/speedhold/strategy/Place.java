package io.speedhold.strategy;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * The timing points that share a position.
 *
 * @param from the index of the first of them in the journey
 * @param to the index after the last
 * @param gate what they ask of the train on its way there
 * @param earliestDepartureS before this, a train that stops may not leave
 * @param lastDepartureS until this, it may wait
 * @param settled whether the arrival has been chosen with the legs after it in mind
 */
record Place(
    int from,
    int to,
    TimingPoint gate,
    double earliestDepartureS,
    double lastDepartureS,
    boolean settled) {
  /** Points closer together than this are at one place. */
  private static final double SAME_M = 1e-3;

  static List<Place> of(Journey journey) {
    List<TimingPoint> points = journey.points();
    List<Place> places = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= points.size(); to++) {
      if (to == points.size()
          || points.get(to).positionM() - points.get(from).positionM() >= SAME_M) {
        places.add(merge(points, from, to, to == points.size() ? 0 : journey.minDwellS()));
        from = to;
      }
    }
    return places;
  }

  private static Place merge(List<TimingPoint> points, int from, int to, double dwellS) {
    TimingPoint first = points.get(from);
    double earliestS = first.earliestS();
    double latestS = first.latestS();
    double slowestMps = first.minSpeedMps();
    double fastestMps = first.maxSpeedMps();
    double lastDepartureS =
        to - from == 1 && from > 0 ? Double.NEGATIVE_INFINITY : points.get(to - 1).latestS();
    for (TimingPoint point : points.subList(from + 1, to)) {
      earliestS = Math.max(earliestS, point.earliestS());
      slowestMps = Math.max(slowestMps, point.minSpeedMps());
      fastestMps = Math.min(fastestMps, point.maxSpeedMps());
      latestS = Math.min(latestS, point.latestS() - (point.isStop() ? dwellS : 0));
    }
    double arrivalS = fastestMps == 0 ? first.earliestS() : earliestS;
    TimingPoint gate =
        to - from == 1
            ? first
            : new TimingPoint(
                first.name(),
                first.positionM(),
                arrivalS,
                Math.max(latestS, arrivalS),
                Math.min(slowestMps, fastestMps),
                fastestMps);
    return new Place(from, to, gate, earliestS, lastDepartureS, false);
  }

  boolean isStop() {
    return gate.isStop();
  }

  /** Whether arriving later can delay the departure, which ties the legs on both sides together. */
  boolean tiesLegs(double dwellS) {
    return gate.earliestS() < gate.latestS() && gate.latestS() + dwellS > earliestDepartureS + 1e-6;
  }

  Place due(double latestS) {
    double dueS = Math.max(gate.earliestS(), Math.min(gate.latestS(), latestS));
    return new Place(
        from,
        to,
        gate.withWindow(gate.earliestS(), dueS),
        earliestDepartureS,
        lastDepartureS,
        true);
  }
}
