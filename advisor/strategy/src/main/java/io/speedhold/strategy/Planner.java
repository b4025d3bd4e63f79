package io.speedhold.strategy;

import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.TrainState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Finds the least-energy way to drive journeys on one route. A planner remembers its last search to
 * make {@link #replan} quick, so use one per thread.
 */
public final class Planner {
  /** How slowly to run at the least, and how long to search at the most. */
  record Effort(double leastHoldMps, int mostSweeps) {}

  private static final int MOST_SWEEPS = 80;

  private final Route route;
  private final Ladder ladder;
  private final Effort effort;
  private Deque<Stage> remembered = new ArrayDeque<>();
  private Deque<Stage> used = new ArrayDeque<>();

  /** Makes a planner that uses up all the time that a journey allows. */
  public Planner(Route route) {
    this(route, 0);
  }

  /**
   * Makes a planner that arrives early, or waits at the platform, rather than hold a speed below
   * the given one. Only an earliest time makes it go slower.
   */
  public Planner(Route route, double leastHoldMps) {
    this(route, new Effort(leastHoldMps, MOST_SWEEPS));
  }

  Planner(Route route, Effort effort) {
    if (!(effort.leastHoldMps() >= 0 && effort.leastHoldMps() <= 200)) {
      throw new IllegalArgumentException(
          "the least hold speed is "
              + effort.leastHoldMps()
              + " m/s; give a value from 0 to 200 m/s");
    }
    this.route = route;
    this.effort = effort;
    ladder = new Ladder(route.train());
  }

  /**
   * Plans a journey from nothing. Windows that cannot be kept are missed by as little as possible.
   *
   * @throws CannotRunException if the train stalls or cannot brake in time
   * @throws IllegalArgumentException if the journey runs beyond the track
   */
  public Plan plan(Journey journey) {
    used.clear();
    return replan(journey);
  }

  /**
   * Does what {@link #plan} does, but starts from the last search. That is much quicker when the
   * journey is the rest of the last one: see {@link Journey#from}.
   */
  public Plan replan(Journey journey) {
    journey.checkOn(route.track());
    remembered = used;
    used = new ArrayDeque<>();
    List<Place> places = Place.of(journey);
    PlanBuilder plan = new PlanBuilder(journey);
    TrainState first = journey.start();
    double arrivalS = first.timeS();
    int from = 0;
    while (from < places.size() - 1) {
      Place origin = places.get(from);
      double readyS =
          Math.max(origin.earliestDepartureS(), arrivalS + (from == 0 ? 0 : journey.minDwellS()));
      TrainState start =
          new TrainState(origin.gate().positionM(), from == 0 ? first.speedMps() : 0, readyS);
      int to = nextStop(places, from);
      shareTime(places, from, start, journey.minDwellS());
      List<TimingPoint> gates = new ArrayList<>(to - from);
      for (Place place : places.subList(from + 1, to + 1)) {
        gates.add(place.gate());
      }
      Stage stage = stage(start, gates);
      double departureS =
          stage.plan(
              start, start.speedMps() == 0 ? origin.lastDepartureS() : readyS, gates, effort);
      plan.warn(stage.warnings());
      if (stage.warnings().contains(Plan.Warning.NOT_CONVERGED)) {
        stage =
            new CappedSearch(
                    route,
                    ladder,
                    new TrainState(start.positionM(), start.speedMps(), departureS),
                    gates,
                    effort)
                .improve(stage);
      }
      arrivalS = plan.addLeg(stage, departureS, places.subList(from, to + 1));
      from = to;
    }
    return plan.build();
  }

  /**
   * Plans a journey at given prices of time, whatever its windows: each second in the section that
   * ends at timing point i costs {@code pricesW[i]}. A price that is not positive makes the train
   * lose time. The train leaves a stop after its least dwell time. Like {@link #replan}, it starts
   * from the last search.
   *
   * @throws CannotRunException if the train stalls or cannot brake in time
   */
  public Plan planAtPrices(Journey journey, double[] pricesW) {
    journey.checkOn(route.track());
    if (pricesW.length != journey.points().size()
        || Arrays.stream(pricesW).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "give one price for each of the " + journey.points().size() + " timing points");
    }
    remembered = used;
    used = new ArrayDeque<>();
    List<Place> places = Place.of(journey);
    PlanBuilder plan = new PlanBuilder(journey);
    TrainState start = journey.start();
    for (int from = 0; from < places.size() - 1; from = nextStop(places, from)) {
      List<Place> leg = places.subList(from, nextStop(places, from) + 1);
      List<Place> ahead = leg.subList(1, leg.size());
      Stage stage = stage(start, ahead.stream().map(Place::gate).toList());
      stage.planAtPrices(
          start,
          ahead.stream()
              .mapToDouble(place -> pricesW[place.from()] / route.train().inertiaKg())
              .toArray());
      plan.warn(stage.warnings());
      start =
          new TrainState(
              leg.get(leg.size() - 1).gate().positionM(),
              0,
              plan.addLeg(stage, start.timeS(), leg) + journey.minDwellS());
    }
    return plan.build();
  }

  private static int nextStop(List<Place> places, int from) {
    int to = from + 1;
    while (to < places.size() - 1 && !places.get(to).isStop()) {
      to++;
    }
    return to;
  }

  /** Where stops have no fixed times, plans through them once to find when each is best reached. */
  private void shareTime(List<Place> places, int from, TrainState start, double dwellS) {
    int to = nextStop(places, from);
    if (to == places.size() - 1 || places.get(to).settled() || !places.get(to).tiesLegs(dwellS)) {
      return;
    }
    while (to < places.size() - 1 && places.get(to).tiesLegs(dwellS)) {
      to = nextStop(places, to);
    }
    List<TimingPoint> gates = new ArrayList<>();
    double stoodS = 0;
    for (int i = from + 1; i <= to; i++) {
      Place place = places.get(i);
      TimingPoint gate = place.gate();
      boolean stands = i < to && place.isStop();
      double earliestS =
          stands
              ? Math.max(gate.earliestS(), place.earliestDepartureS() - dwellS)
              : gate.earliestS();
      gates.add(
          gate.withWindow(Math.min(earliestS, gate.latestS()) - stoodS, gate.latestS() - stoodS));
      stoodS += stands ? dwellS : 0;
    }
    Stage stage = stage(start, gates);
    stage.plan(start, start.timeS(), gates, effort);
    stoodS = 0;
    for (int i = from + 1; i <= to; i++) {
      Place place = places.get(i);
      if (i < to ? place.isStop() : place.gate().latestS() == Double.POSITIVE_INFINITY) {
        places.set(
            i,
            place.due(
                start.timeS()
                    + stoodS
                    + stage.path.timeS[stage.path.nodeAt(place.gate().positionM())]));
        stoodS += dwellS;
      }
    }
  }

  private Stage stage(TrainState start, List<TimingPoint> gates) {
    double endM = gates.get(gates.size() - 1).positionM();
    while (!remembered.isEmpty() && remembered.getFirst().course.endM() < endM) {
      remembered.removeFirst();
    }
    boolean known = !remembered.isEmpty() && remembered.getFirst().covers(start, gates);
    Stage stage = known ? remembered.removeFirst() : new Stage(route, ladder, start, gates);
    // A cab replans the legs next ahead, and keeping every leg of a long journey would cost memory.
    if (used.size() < 16) {
      used.add(stage);
    }
    return stage;
  }
}
