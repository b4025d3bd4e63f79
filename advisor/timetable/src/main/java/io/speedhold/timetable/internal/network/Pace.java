package io.speedhold.timetable.internal.network;

import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import io.speedhold.timetable.internal.NoTimetableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** How long one train needs in each segment, on any of its routes. */
final class Pace {
  private final Network network;
  private final Demand demand;
  private final double[] chainagesM;

  /** The train model's fastest run on the quickest route, if there is a train file. */
  private final Optional<Plan> fastest;

  private final double originM;

  Pace(Network network, Demand demand, Routes routes) {
    this.network = network;
    this.demand = demand;
    chainagesM = network.chainagesM();
    List<Routes.Stand> quickest = quickest(routes);
    Course course =
        Course.of(network, demand.step(), quickest.stream().map(Routes.Stand::head).toList());
    originM = endM(quickest.get(0).head()) - course.endsM().get(0);
    List<TimingPoint> stops =
        IntStream.range(0, quickest.size())
            .filter(i -> quickest.get(i).calling())
            .mapToObj(i -> TimingPoint.stop(course.endsM().get(i), 0, 0))
            .toList();
    try {
      fastest =
          demand
              .kind()
              .train()
              .map(
                  train ->
                      new Planner(new Route(course.track(), train)).plan(Journey.of("", stops)));
    } catch (CannotRunException e) {
      long passed = course.endsM().stream().filter(endM -> endM < e.positionM()).count();
      Routes.Stand stand = quickest.get((int) Math.min(passed, quickest.size() - 1));
      throw new NoTimetableException(
          demand.name()
              + " in "
              + network.segments().get(stand.head()).id()
              + ": "
              + e.getMessage());
    }
  }

  /**
   * The time from the head's entering the last segment of a stand until it has run some way into
   * it.
   */
  double runS(Routes.Stand stand, double intoM) {
    double fromM = endM(stand.head()) - originM - network.segments().get(stand.head()).lengthM();
    double steadyS = intoM / speedMps(stand);
    return (1 + network.allowance())
        * fastest
            .map(plan -> Math.max(steadyS, plan.timeS(fromM + intoM) - plan.timeS(fromM)))
            .orElse(steadyS);
  }

  private double speedMps(Routes.Stand stand) {
    return Math.min(
        demand.kind().speedMps(),
        stand.under().stream()
            .mapToDouble(segment -> network.segments().get(segment).speedMps())
            .min()
            .orElseThrow());
  }

  /** Where the head leaves a segment, counted in the running direction. */
  private double endM(int segment) {
    return demand.step() > 0
        ? chainagesM[segment]
        : network.segments().get(segment).lengthM() - chainagesM[segment];
  }

  private List<Routes.Stand> quickest(Routes routes) {
    Map<Routes.Stand, Double> toGoS = new HashMap<>();
    Comparator<Routes.Stand> quicker =
        Comparator.comparingDouble(stand -> Objects.requireNonNull(toGoS.get(stand)));
    for (int i = routes.stands.size() - 1; i >= 0; i--) {
      Routes.Stand stand = routes.stands.get(i);
      toGoS.put(
          stand,
          network.segments().get(stand.head()).lengthM() / speedMps(stand)
              + routes.after(stand).stream().min(quicker).map(toGoS::get).orElse(0.0));
    }
    List<Routes.Stand> route = new ArrayList<>();
    for (Optional<Routes.Stand> stand = routes.stands.stream().filter(routes::isFirst).min(quicker);
        stand.isPresent();
        stand = routes.after(stand.get()).stream().min(quicker)) {
      route.add(stand.get());
    }
    return route;
  }
}
