package io.speedhold.cab.internal;

import io.speedhold.hal.Screen;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.strategy.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What the display shows of the way ahead. */
final class Previews {
  private static final double REACH_M = 8000;

  /** Samples lie on a fixed grid, so that the picture does not shimmer as the train moves. */
  private static final double GRID_M = 50;

  private final Duty duty;
  private final Route route;
  private final NavigableMap<Long, Double> heightsM = new TreeMap<>();

  Previews(Duty duty, Route route) {
    this.duty = duty;
    this.route = route;
  }

  Screen.Outlook outlook(Plan plan, double positionM, List<TimingPoint> ahead) {
    double endM = Math.min(positionM + REACH_M, duty.journey().destination().positionM());
    double plannedToM = plan.phases().get(plan.phases().size() - 1).toM();
    long first = (long) Math.max(0, positionM / GRID_M);
    heightsM.headMap(first).clear();
    List<Screen.Sample> samples = new ArrayList<>();
    List<Screen.Landmark> landmarks = new ArrayList<>();
    int point = 0;
    for (long i = first; (i - 1) * GRID_M < endM; i++) {
      double atM = Math.min(endM, i * GRID_M);
      double heightM = heightsM.computeIfAbsent(i, step -> duty.track().heightM(step * GRID_M));
      for (; point < ahead.size() && ahead.get(point).positionM() <= atM; point++) {
        TimingPoint passed = ahead.get(point);
        if (point == 0 || passed.positionM() > ahead.get(point - 1).positionM()) {
          landmarks.add(new Screen.Landmark(passed.positionM(), passed.name(), passed.isStop()));
          samples.add(sample(plan, passed.positionM(), plannedToM, heightM));
        }
      }
      samples.add(sample(plan, atM, plannedToM, heightM));
    }
    return new Screen.Outlook(samples, landmarks);
  }

  Screen.Forecast forecast(TimingPoint point, double positionM, double expectedS) {
    double dueS = Math.max(point.earliestS(), Math.min(point.latestS(), expectedS));
    boolean timed = Double.isFinite(point.earliestS()) || Double.isFinite(point.latestS());
    return new Screen.Forecast(
        point.name(),
        Math.max(0, point.positionM() - positionM),
        timed ? Optional.of(duty.clock(dueS)) : Optional.empty(),
        duty.clock(expectedS),
        expectedS - dueS);
  }

  private Screen.Sample sample(Plan plan, double atM, double plannedToM, double heightM) {
    return new Screen.Sample(
        atM,
        atM > plannedToM ? 0 : Math.min(route.limitMps(atM), plan.speedMps(atM)),
        route.limitMps(atM),
        heightM);
  }
}
