package io.speedhold.sim.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.TrainState;
import java.util.ArrayList;
import java.util.List;

/** How far a simulated train has come through its journey, and when it was at each timing point. */
final class Progress {
  /** A train that stands this near to its stop has arrived. */
  private static final double PLATFORM_M = 0.01;

  /** Timing points closer together than this are at one platform. */
  private static final double SAME_M = 0.1;

  private final List<TrainState> visits = new ArrayList<>();
  private final double holdUntilS;
  private Journey journey;
  private boolean atPlatform;
  private double arrivalS = Double.NEGATIVE_INFINITY;

  /** The first departure is no sooner than the delay after its time. */
  Progress(Journey journey, double delayS) {
    this.journey = journey;
    holdUntilS = journey.start().timeS() + delayS;
    atPlatform = journey.start().speedMps() == 0;
  }

  /** Points just behind the train may have gone from the new journey. */
  void retime(Journey other, double positionM) {
    journey = other;
    long behind =
        other.points().stream().filter(point -> point.positionM() <= positionM + SAME_M).count();
    visits.subList((int) Math.min(behind, visits.size()), visits.size()).clear();
  }

  List<TrainState> visits() {
    return visits;
  }

  boolean isAtPlatform() {
    return atPlatform;
  }

  boolean isOver() {
    return visits.size() == journey.points().size();
  }

  /** Whether the train stands at a platform, and may not leave yet. */
  boolean mustStand(double timeS) {
    return atPlatform
        && timeS
            < Math.max(
                    holdUntilS,
                    Math.max(
                        arrivalS + journey.minDwellS(),
                        journey.points().get(firstAhead() - 1).earliestS()))
                - 1e-9;
  }

  /** The next stop, or a place far beyond a passing end. */
  double nextStopM() {
    for (TimingPoint point : ahead()) {
      if (point.isStop()) {
        return point.positionM();
      }
    }
    return journey.destination().positionM() + 100_000;
  }

  /** The next point that is a stop or has a latest time; else the last one. */
  TimingPoint nextDue() {
    for (TimingPoint point : ahead()) {
      if (point.isStop() || Double.isFinite(point.latestS())) {
        return point;
      }
    }
    return journey.destination();
  }

  /** Notes the timing points in a step from one state to the next. */
  void note(TrainState from, TrainState to) {
    if (atPlatform && to.speedMps() > 0) {
      for (int end = firstAhead(); visits.size() < end; ) {
        visits.add(from);
      }
      atPlatform = false;
    }
    while (!atPlatform && !isOver()) {
      TimingPoint point = journey.points().get(visits.size());
      if (point.isStop() && to.speedMps() == 0 && to.positionM() > point.positionM() - PLATFORM_M) {
        visits.add(to);
        arrivalS = to.timeS();
        atPlatform = true;
        while (!isOver() && journey.destination().positionM() - point.positionM() < SAME_M) {
          visits.add(to);
        }
      } else if (!point.isStop() && to.positionM() >= point.positionM()) {
        double share =
            Math.max(0, point.positionM() - from.positionM())
                / Math.max(1e-9, to.positionM() - from.positionM());
        visits.add(
            new TrainState(
                point.positionM(),
                from.speedMps() + share * (to.speedMps() - from.speedMps()),
                from.timeS() + share * (to.timeS() - from.timeS())));
      } else {
        return;
      }
    }
  }

  private List<TimingPoint> ahead() {
    return journey.points().subList(firstAhead(), journey.points().size());
  }

  private int firstAhead() {
    int first = visits.size();
    List<TimingPoint> points = journey.points();
    double hereM = points.get(Math.max(0, first - 1)).positionM();
    while (atPlatform && first < points.size() && points.get(first).positionM() - hereM < SAME_M) {
      first++;
    }
    return first;
  }
}
