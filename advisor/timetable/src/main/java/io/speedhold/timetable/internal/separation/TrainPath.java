package io.speedhold.timetable.internal.separation;

import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** One train's way, cut at every place whose time may matter. Section i ends at point i. */
final class TrainPath {
  /** Places closer together than this are one. */
  private static final double SAME_M = 0.01;

  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** What a train does at given prices: its time at each point, and its energy. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed once made.
  record Run(double[] timesS, double energyJ) {}

  final Corridor.Runner runner;
  final double[] pointsM;
  final Route route;

  private final Planner planner;
  private final Journey untimed;
  private final int[] arrivalRows;
  private final int[] departureRows;

  TrainPath(Corridor corridor, int index) {
    runner = corridor.runners().get(index);
    route = new Route(corridor.track(), runner.train());
    planner = new Planner(route);
    Stream<Double> clearances =
        corridor.segments().stream()
            .filter(segment -> segment.leader() == index)
            .map(Corridor.Segment::clearM);
    List<Double> places = new ArrayList<>(List.of(runner.start().positionM()));
    Stream.of(
            corridor.signalsM().stream(),
            runner.stopsM().stream(),
            runner.timesS().keySet().stream(),
            runner.penaltiesMps().keySet().stream(),
            clearances)
        .flatMap(some -> some)
        .sorted()
        .forEach(
            atM -> {
              if (atM - places.get(places.size() - 1) > SAME_M) {
                places.add(atM);
              }
            });
    pointsM = places.stream().mapToDouble(Double::doubleValue).toArray();
    arrivalRows = new int[pointsM.length];
    departureRows = new int[pointsM.length];
    List<TimingPoint> rows =
        new ArrayList<>(
            List.of(
                new TimingPoint(
                    "",
                    pointsM[0],
                    runner.departureS(),
                    runner.departureS(),
                    runner.start().speedMps(),
                    runner.start().speedMps())));
    for (int i = 1; i < pointsM.length; i++) {
      arrivalRows[i] = rows.size();
      rows.add(
          stopsAt(i) || i == last()
              ? TimingPoint.stop(pointsM[i], -OPEN, OPEN)
              : TimingPoint.passing(pointsM[i], -OPEN, OPEN));
      if (stopsAt(i)) {
        rows.add(rows.get(rows.size() - 1));
      }
      departureRows[i] = rows.size() - 1;
    }
    untimed = new Journey(runner.name(), rows, Optional.empty(), runner.dwellS());
  }

  int last() {
    return pointsM.length - 1;
  }

  int point(double positionM) {
    int found = Arrays.binarySearch(pointsM, positionM + SAME_M);
    return found >= 0 ? found : -found - 2;
  }

  boolean stopsAt(int point) {
    return runner.stopsM().stream().anyMatch(stopM -> point(stopM) == point);
  }

  /** The least-energy run at a price of time in each section. */
  Run realistic(double[] pricesW) {
    double[] byRow = new double[untimed.points().size()];
    for (int i = 1; i < pointsM.length; i++) {
      byRow[arrivalRows[i]] = pricesW[i];
    }
    Plan plan = planner.planAtPrices(untimed, byRow);
    return new Run(
        Arrays.stream(departureRows).mapToDouble(row -> plan.passages().get(row).timeS()).toArray(),
        plan.energyJ());
  }

  double[] fastestS() {
    return realistic(
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(pointsM.length).toArray())
        .timesS();
  }

  /** The paper's model: a steady speed in each section, against the running resistance alone. */
  Run steady(double[] pricesW) {
    Resistance davis = runner.train().resistance();
    double efficiency = runner.train().traction().efficiency();
    double[] timesS = new double[pointsM.length];
    timesS[0] = runner.departureS();
    double energyJ = 0;
    for (int i = 1; i < pointsM.length; i++) {
      double penaltyMps = runner.penaltiesMps().getOrDefault(pointsM[i], 0.0);
      double priceW = pricesW[i];
      UnivariateFunction excessW = speedMps -> priceW(speedMps, penaltyMps) - priceW;
      double speedMps =
          excessW.value(0.01) >= 0
              ? 0.01
              : excessW.value(1000) <= 0
                  ? 1000
                  : new BrentSolver(1e-12).solve(200, excessW, 0.01, 1000);
      double lengthM = pointsM[i] - pointsM[i - 1];
      timesS[i] = timesS[i - 1] + lengthM / speedMps + (stopsAt(i) ? runner.dwellS() : 0);
      energyJ +=
          lengthM
              * (davis.constantN()
                  + (davis.linearNsPerM() + davis.quadraticNs2PerM2() * speedMps) * speedMps)
              / efficiency;
    }
    return new Run(timesS, energyJ);
  }

  /** The price at which the whole way would be run at one speed. */
  double usualPriceW() {
    double runningS =
        Math.max(
            1, runner.arrivalS() - runner.departureS() - runner.stopsM().size() * runner.dwellS());
    return Math.max(
        1e-3 * runner.train().inertiaKg(), priceW((pointsM[last()] - pointsM[0]) / runningS, 0));
  }

  /** The run as a journey, exact at its stops and at the given points. */
  Journey journey(Corridor corridor, double[] timesS, Set<Integer> timed) {
    List<TimingPoint> rows = new ArrayList<>();
    for (int i = 0; i < pointsM.length; i++) {
      String name = corridor.place(pointsM[i]);
      double timeS = i == last() ? runner.arrivalS() : timesS[i];
      if (stopsAt(i)) {
        rows.add(
            TimingPoint.stop(pointsM[i], timeS - runner.dwellS(), timeS - runner.dwellS())
                .named(name));
      }
      if (i == 0) {
        rows.add(untimed.points().get(0).named(name));
      } else if (i == last() || stopsAt(i)) {
        rows.add(TimingPoint.stop(pointsM[i], timeS, timeS).named(name));
      } else if (timed.contains(i)) {
        rows.add(TimingPoint.passing(pointsM[i], timeS, timeS).named(name));
      }
    }
    return new Journey(runner.name(), rows, corridor.origin(), 0);
  }

  /** The paper's ψ(V). */
  private double priceW(double speedMps, double penaltyMps) {
    Resistance davis = runner.train().resistance();
    return speedMps
        * speedMps
        * (davis.linearNsPerM() + 2 * davis.quadraticNs2PerM2() * (speedMps + penaltyMps))
        / runner.train().traction().efficiency();
  }
}
