package io.speedhold.cab.internal;

import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Which timing points are still to come, and whether the train stands at one. It goes by position,
 * so it outlasts a change of journey.
 */
final class Itinerary {
  /**
   * A train that stands this little short of a stop is at its platform; further back it is at a
   * signal.
   */
  private static final double SHORT_M = 25;

  /** This far beyond a stop, a train may still be at its platform. */
  private static final double BEYOND_M = 60;

  /** Before its time to leave, a train may draw along the platform up to this speed. */
  private static final double SHUNTING_MPS = 4;

  private double platformM = Double.NaN;
  private double leftM = Double.NaN;
  private double arrivedS;
  private List<TimingPoint> ahead = List.of();
  private Optional<TimingPoint> departure = Optional.empty();

  /** The timing points ahead, after those of the platform where the train stands. */
  List<TimingPoint> ahead() {
    return ahead;
  }

  /** At a platform: its place, and the window in which the train can leave from now on. */
  Optional<TimingPoint> departure() {
    return departure;
  }

  void update(Journey journey, Screen.Motion motion, double timeS, double monotonicS) {
    List<TimingPoint> points = journey.points();
    double atM = motion.positionM();
    double reachM = BEYOND_M + 2 * motion.boundM();
    if (Double.isNaN(platformM) && motion.speedMps() == 0) {
      points.stream()
          .filter(
              point ->
                  point.isStop()
                      && atM >= point.positionM() - SHORT_M - 2 * motion.boundM()
                      && atM <= point.positionM() + reachM
                      && !(point.positionM() <= leftM && leftM <= atM + reachM))
          .findFirst()
          .ifPresent(
              stop -> {
                platformM = stop.positionM();
                arrivedS = stop.equals(points.get(0)) ? Double.NEGATIVE_INFINITY : monotonicS;
              });
    }
    departure = Optional.empty();
    for (TimingPoint point : points) {
      if (point.isStop() && point.positionM() == platformM) {
        double readyS =
            Math.max(
                Math.max(timeS, point.earliestS()),
                timeS + arrivedS + journey.minDwellS() - monotonicS);
        departure =
            Optional.of(
                point.withWindow(
                    readyS,
                    departure.isEmpty() && !point.equals(points.get(0))
                        ? readyS
                        : Math.max(readyS, point.latestS())));
      }
    }
    if (departure.isEmpty()) {
      platformM = Double.NaN;
    } else if (Math.abs(atM - platformM) > reachM
        || motion.speedMps() > (departure.get().earliestS() > timeS + 5 ? SHUNTING_MPS : 0)) {
      leftM = platformM;
      platformM = Double.NaN;
      departure = Optional.empty();
    }
    ahead = new ArrayList<>();
    // The speed and time of a moving start are where a journey begins, not something to aim for.
    for (TimingPoint point : points.subList(points.get(0).isStop() ? 0 : 1, points.size())) {
      boolean passed = point.positionM() + (point.isStop() ? reachM : 0) <= atM;
      if (!passed && !(point.positionM() <= platformM) && point.positionM() != leftM) {
        ahead.add(point);
      }
    }
  }
}
