package io.speedhold.strategy;

import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.TrainState;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The last resort for a stage whose prices do not converge. That happens where the problem is not
 * convex, and the running time jumps across a window as the price changes. Under a speed cap it
 * changes smoothly, so caps take up the time that earliest times demand, and prices do the rest.
 */
final class CappedSearch {
  /** With more gates than this, the search would take too long to be of use. */
  private static final int MOST_GATES = 40;

  private final Route route;
  private final Ladder ladder;
  private final TrainState start;
  private final List<TimingPoint> gates;
  private final Planner.Effort effort;

  CappedSearch(
      Route route,
      Ladder ladder,
      TrainState start,
      List<TimingPoint> gates,
      Planner.Effort effort) {
    this.route = route;
    this.ladder = ladder;
    this.start = start;
    this.gates = gates;
    this.effort = effort;
  }

  /** Returns a stage that misses its windows by less than the given one, or else that one. */
  Stage improve(Stage failed) {
    Stage best = failed;
    // A cap on only the first part of the way leaves room to gather speed again.
    for (double share : new double[] {0.3, 0.6, 0.85, 1}) {
      if (gates.size() > MOST_GATES || failed.missedS() < PlanBuilder.PUNCTUAL_S) {
        break;
      }
      try {
        Stage stage = stage(caps(share));
        stage.plan(start, start.timeS(), gates, effort);
        best = isBetter(stage, best) ? stage : best;
      } catch (CannotRunException stalled) {
        // The cap leaves too little speed for a climb; a longer one is higher.
      }
    }
    return best;
  }

  private static boolean isBetter(Stage stage, Stage other) {
    return Math.max(stage.missedS(), other.missedS()) < PlanBuilder.PUNCTUAL_S
        ? Energy.alongJ(stage.path, stage.course) < Energy.alongJ(other.path, other.course)
        : stage.missedS() < other.missedS();
  }

  private List<Track.Restriction> caps(double share) {
    List<Track.Restriction> caps = new ArrayList<>(route.track().restrictions());
    double fromM = start.positionM();
    for (TimingPoint gate : gates) {
      if (gate.earliestS() == Double.NEGATIVE_INFINITY) {
        continue;
      }
      double capFromM = fromM;
      double capToM =
          fromM + share * Math.max(0, gate.positionM() - route.train().lengthM() - fromM);
      UnivariateFunction earlyS =
          capMps -> {
            List<Track.Restriction> tried = new ArrayList<>(caps);
            tried.add(new Track.Restriction(capFromM, capToM, capMps));
            return gate.earliestS() - start.timeS() - fastestS(tried, gate);
          };
      double topMps = route.train().maxSpeedMps();
      if (earlyS.value(topMps) > 0 && earlyS.value(0.3) < 0) {
        caps.add(
            new Track.Restriction(
                capFromM, capToM, new BrentSolver(1e-7).solve(200, earlyS, 0.3, topMps)));
      }
      fromM = gate.positionM();
    }
    return caps;
  }

  private double fastestS(List<Track.Restriction> caps, TimingPoint gate) {
    try {
      return stage(caps).fastestS(start, gate.positionM());
    } catch (CannotRunException stalled) {
      return 1e6;
    }
  }

  private Stage stage(List<Track.Restriction> caps) {
    return new Stage(
        new Route(route.track().withRestrictions(caps), route.train()), ladder, start, gates);
  }
}
