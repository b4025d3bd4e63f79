package io.speedhold.strategy;

import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.TrainState;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Plans from a state through some timing points, its gates. It keeps its course, prices and search
 * history, so planning again from further along is quick.
 */
final class Stage {
  /** A run without a latest time at its end takes this much longer than the fastest one. */
  private static final double OPEN_END_FACTOR = 1.1;

  /** A start this little above the ceiling, in J/kg, is rounding and counts as on it. */
  private static final double ROUNDING = 0.05;

  final Course course;
  final Path path;

  private final List<TimingPoint> ownGates;
  private final Prices prices;
  private final Sweep sweep;
  private final Schedule schedule;
  private final PriceSearch search;
  private final Set<Plan.Warning> warnings = EnumSet.noneOf(Plan.Warning.class);
  private int firstAhead;
  private int hurriedSections;
  private boolean warm;

  Stage(Route route, Ladder ladder, TrainState start, List<TimingPoint> gates) {
    ownGates = List.copyOf(gates);
    course = new Course(route, ladder, start.positionM(), gates);
    double dueS = gates.get(gates.size() - 1).latestS() - start.timeS();
    double usualMps = (course.endM() - start.positionM()) / dueS;
    prices = new Prices(course, usualMps > 0 ? Math.max(1, Math.min(40, usualMps)) : 20);
    sweep = new Sweep(course, prices);
    path = sweep.path;
    schedule = new Schedule(gates.size());
    search = new PriceSearch(course, prices, sweep, schedule);
  }

  /** Whether the gates are the last of this stage's own, whatever their times. */
  boolean covers(TrainState start, List<TimingPoint> gates) {
    int skipped = ownGates.size() - gates.size();
    if (skipped < 0
        || start.positionM()
            < (skipped == 0 ? course.cells[0].fromM() : ownGates.get(skipped - 1).positionM())) {
      return false;
    }
    for (int i = 0; i < gates.size(); i++) {
      TimingPoint own = ownGates.get(skipped + i);
      TimingPoint gate = gates.get(i);
      if (own.positionM() != gate.positionM()
          || own.minSpeedMps() != gate.minSpeedMps()
          || own.maxSpeedMps() != gate.maxSpeedMps()) {
        return false;
      }
    }
    return true;
  }

  Set<Plan.Warning> warnings() {
    return warnings;
  }

  double missedS() {
    return schedule.missedS();
  }

  /** How long the fastest run takes to a gate. */
  double fastestS(TrainState start, double toM) {
    begin(start);
    sweep.runs.flatOut(toM);
    return path.timeS[path.nodeAt(toM)];
  }

  /** The price of time in W/kg on the way to one of the gates last planned for. */
  double price(int gate) {
    int section = firstAhead + gate;
    if (section < hurriedSections || prices.levels[section] >= prices.highestLevel) {
      return Double.POSITIVE_INFINITY;
    }
    return prices.speed(section) > 0 ? 0 : prices.time(section);
  }

  /** Plans the path, whose times count from the departure, and returns the time of that. */
  double plan(
      TrainState start, double lastDepartureS, List<TimingPoint> gates, Planner.Effort effort) {
    schedule.idleLevel = prices.idleLevel(effort.leastHoldMps());
    firstAhead = ownGates.size() - gates.size();
    solve(start, start.timeS(), gates, effort.mostSweeps());
    int first = schedule.first;
    if (lastDepartureS <= start.timeS()
        || hurriedSections > firstAhead
        || prices.levels[first] >= schedule.idleLevel) {
      return start.timeS();
    }
    // Rather than crawl, wait at the platform for as long as the crawl would have lost.
    int last = first;
    while (last + 1 < schedule.size() && prices.levels[last + 1] == prices.levels[first]) {
      last++;
    }
    double crawlingS = schedule.timesS[last];
    Arrays.fill(prices.levels, first, last + 1, schedule.idleLevel);
    search.sweep(1, 1e-3);
    double departureS =
        Math.min(lastDepartureS, start.timeS() + Math.max(0, crawlingS - schedule.timesS[last]));
    solve(start, departureS, gates, effort.mostSweeps());
    return departureS;
  }

  /** Plans the path at a price in W/kg for each of the last sections, with no search for times. */
  void planAtPrices(TrainState start, double[] given) {
    warnings.clear();
    firstAhead = ownGates.size() - given.length;
    hurriedSections = 0;
    warm = false;
    begin(start);
    int braked = path.size;
    sweep.runs.flatOut(course.endM());
    schedule.first = firstAhead;
    schedule.read(course, path);
    readGates(start.timeS(), ownGates.subList(firstAhead, ownGates.size()));
    for (int j = 0; j < given.length; j++) {
      prices.levels[firstAhead + j] =
          Math.max(prices.lowestLevel, Math.min(prices.highestLevel, prices.level(given[j])));
    }
    search.sweep(braked, 1e-4);
  }

  private void solve(TrainState start, double departureS, List<TimingPoint> gates, int mostSweeps) {
    warnings.clear();
    begin(start);
    int braked = path.size;
    sweep.runs.flatOut(course.endM());
    schedule.first = firstAhead;
    schedule.read(course, path);
    readGates(departureS, gates);
    if (!warm) {
      Arrays.fill(prices.levels, prices.level(FirstGuess.price(path, prices, schedule)));
    }
    int hurried = lastHurried();
    if (hurried == schedule.size() - 1) {

      hurriedSections = schedule.size();
      return;
    }
    boolean converged =
        searchFrom(Math.max(braked, hurried < 0 ? 0 : nodeOf(hurried) + 1), mostSweeps);
    if (hurried >= 0 && isEarly()) {
      // Hurrying to one point must not bring the train early to a later one.
      converged = searchFrom(braked, mostSweeps);
    }
    if (!converged) {
      warnings.add(Plan.Warning.NOT_CONVERGED);
    }
    warm = converged;
  }

  private boolean searchFrom(int keptNodes, int mostSweeps) {
    path.size = keptNodes;
    schedule.first =
        sweep.runs.atEnd() ? schedule.size() : course.cells[sweep.runs.index()].section();
    hurriedSections = schedule.first;
    boolean converged = sweep.runs.atEnd() || search.run(keptNodes, warm, mostSweeps);
    schedule.first = firstAhead;
    schedule.read(course, path);
    return converged;
  }

  private void begin(TrainState start) {
    int index = course.indexAt(start.positionM());
    Cell cell = course.cells[index];
    double headroom = cell.headroom(start.positionM(), start.speedMps());
    boolean tooFast = headroom < -ROUNDING;
    path.size = 0;
    path.add(
        start.positionM(),
        headroom < 0 && !tooFast ? cell.ceilingMps(start.positionM()) : start.speedMps(),
        0,
        0,
        index,
        Ladder.COAST);
    if (tooFast) {
      warnings.add(Plan.Warning.BRAKE_NOW);
      sweep.runs.brakeToCeiling();
    }
  }

  /** Takes windows and floors from the gates, given that the path is the fastest run. */
  private void readGates(double departureS, List<TimingPoint> gates) {
    double easyS = 0;
    for (int j = firstAhead; j < schedule.size(); j++) {
      TimingPoint gate = gates.get(j - firstAhead);
      schedule.earliestS[j] = gate.earliestS() - departureS;
      schedule.latestS[j] = gate.latestS() - departureS;
      easyS = Math.max(schedule.earliestS[j], easyS + OPEN_END_FACTOR * schedule.durationS(j));
      double fastestMps = path.speedMps[nodeOf(j)];
      course.floorsMps[course.lastCells[j]] =
          Math.max(0, Math.min(gate.minSpeedMps(), fastestMps - 2e-5));
      if (fastestMps < gate.minSpeedMps() - 0.01) {
        warnings.add(Plan.Warning.SPEED_OUT_OF_REACH);
      }
    }
    if (schedule.latestS[schedule.size() - 1] == Double.POSITIVE_INFINITY) {
      schedule.latestS[schedule.size() - 1] = easyS;
    }
  }

  private int nodeOf(int section) {
    return path.nodeAt(ownGates.get(section).positionM());
  }

  /** The last section up to which only the fastest run will do, or -1. */
  private int lastHurried() {
    int hurried = -1;
    for (int j = firstAhead;
        j < schedule.size()
            && schedule.timesS[j] >= schedule.earliestS[j] - PriceSearch.TOLERANCE_S;
        j++) {
      hurried = schedule.timesS[j] >= schedule.latestS[j] - 1e-3 ? j : hurried;
    }
    return hurried;
  }

  private boolean isEarly() {
    for (int j = schedule.first; j < schedule.size(); j++) {
      if (schedule.timesS[j] < schedule.earliestS[j] - 2 * PriceSearch.TOLERANCE_S) {
        return true;
      }
    }
    return false;
  }
}
