package io.speedhold.timetable.internal.network;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.dispatch.ExactModel;
import io.speedhold.timetable.internal.dispatch.Problem;
import io.speedhold.timetable.internal.dispatch.Retiming;
import io.speedhold.timetable.internal.dispatch.Solution;
import io.speedhold.timetable.internal.dispatch.Solver;
import io.speedhold.timetable.internal.dispatch.Way;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Plans a day in the paper's two phases: the passenger trains for the largest least earliness, then
 * the freight trains among them.
 */
public final class DayPlanner {
  /** The search for the least earliness ends this close to it. */
  private static final long EARLINESS_S = 10;

  /**
   * Each try at an earliness, and the search after its last gain, may take so many steps for each
   * train.
   */
  private static final int PATIENCE = 20;

  private static final int FINAL_PATIENCE = 1500;

  /** Each round takes this share of the trains that are left on each relation (section 4.2.1). */
  private static final double SHARE = 0.5;

  /**
   * A plan beside simpler ones.
   *
   * @param sequential with the passenger trains' times frozen, and no search
   * @param evenlySpaced with freight trains leaving at equal intervals, and all trains first come,
   *     first served
   * @param proven whether no plan is better
   */
  public record Result(DayPlan plan, boolean proven, DayPlan sequential, DayPlan evenlySpaced) {}

  private final Network network;
  private final List<Demand> demands;
  private final int passengers;
  private final Map<List<Object>, Pathing> pathings = new HashMap<>();
  private volatile Supplier<String> progress = () -> "routing the passenger trains";

  /** Makes a planner for one day. */
  public DayPlanner(Network network) {
    this.network = network;
    demands = network.demands().stream().sorted(Comparator.comparing(Demand::freight)).toList();
    passengers = (int) demands.stream().filter(demand -> !demand.freight()).count();
  }

  /** What it is doing. Any thread may ask. */
  public String progress() {
    return progress.get();
  }

  /** The segments on no train's routes, which a missing link may have cut off. */
  public List<Segment> unused() {
    Set<Integer> used =
        demands.stream()
            .flatMap(demand -> pathing(demand).steps.stream())
            .map(step -> step.stand().head())
            .collect(Collectors.toSet());
    return IntStream.range(0, network.segments().size())
        .filter(index -> !used.contains(index))
        .mapToObj(network.segments()::get)
        .toList();
  }

  /**
   * With {@code exact}, half the time is for an integer solver, to prove the plan best or to better
   * it.
   */
  public Result plan(Deadline end, boolean exact) {
    Solution timetable = passengerPhase(end.share(0.3));
    Problem problem = problem(demands, 0);
    Solver solver = new Solver(problem);
    progress =
        () ->
            solver
                .best()
                .map(best -> "tardiness and travel time are " + best.cost() + " s")
                .orElse("putting the freight trains in");
    solver.extend(IntStream.range(0, passengers).mapToObj(timetable::way).toList(), freightOrder());
    DayPlan sequential = read(demands, solver);
    DayPlan evenlySpaced = evenlySpaced(solver);
    if (exact && !ExactModel.isSmall(problem)) {
      throw new BadInputException(
          "the day is too large for the integer solver; leave out --exact, or plan fewer trains");
    }
    improve(
        solver,
        end.share(exact ? 0.5 : 0.9),
        FINAL_PATIENCE,
        Runtime.getRuntime().availableProcessors());
    boolean proven = solver.isPerfect();
    if (!proven) {
      Retiming.solve(problem, solver.best().orElseThrow(), end.leftS()).ifPresent(solver::offer);
      proven = solver.isPerfect();
    }
    if (exact && !proven) {
      ExactModel.Result result = ExactModel.solve(problem, solver.best(), end.leftS(), false);
      result.plan().ifPresent(solver::offer);
      proven = result.proven() && result.plan().isPresent();
    }
    solver.hasten();
    return new Result(read(demands, solver), proven, sequential, evenlySpaced);
  }

  Problem problem() {
    return problem(demands, 0);
  }

  /** Tries the earliness that the trains would have alone, then halves the doubt. */
  Solution passengerPhase(Deadline end) {
    List<Demand> own = demands.subList(0, passengers);
    Solver punctual = solve(own, 0, end.share(0.5));
    Solution best = punctual.best().orElseThrow();
    long reachedS = leastEarlinessS(own, punctual);
    long hopedS =
        own.stream()
            .mapToLong(
                demand ->
                    leastEarlinessS(
                        List.of(demand),
                        solve(
                            List.of(demand),
                            demand.calls().get(demand.calls().size() - 1).timeS(),
                            end)))
            .min()
            .orElse(0);
    for (long triedS = hopedS;
        reachedS >= 0 && hopedS - reachedS > EARLINESS_S && !end.getAsBoolean();
        triedS = (reachedS + hopedS + 1) / 2) {
      Solver tried = solve(own, triedS, end);
      long foundS = tried.best().orElseThrow().isWhole() ? leastEarlinessS(own, tried) : -1;
      best = foundS > reachedS ? tried.best().orElseThrow() : best;
      reachedS = Math.max(reachedS, foundS);
      hopedS = foundS < triedS ? triedS - 1 : hopedS;
    }
    return best;
  }

  private Solver solve(List<Demand> own, long earlinessS, Deadline end) {
    Solver solver = new Solver(problem(own, earlinessS));
    solver.firstComeFirstServed();
    improve(solver, end, PATIENCE, 1);
    return solver;
  }

  private void improve(Solver solver, Deadline end, int patience, int threads) {
    solver.improve(
        threads, () -> end.getAsBoolean() || solver.idleSteps() > (long) patience * demands.size());
  }

  private long leastEarlinessS(List<Demand> own, Solver solver) {
    return runs(own, solver).stream().flatMapToLong(DayPlan.Run::earlinessS).min().orElse(0);
  }

  int[] freightOrder() {
    List<Deque<Integer>> sets =
        relations().stream()
            .sorted(Comparator.comparingInt(set -> -set.size()))
            .<Deque<Integer>>map(ArrayDeque::new)
            .toList();
    IntStream.Builder order = IntStream.builder();
    while (sets.stream().anyMatch(set -> !set.isEmpty())) {
      sets.forEach(
          set ->
              IntStream.range(0, (int) Math.ceil(SHARE * set.size()))
                  .forEach(unused -> order.add(set.pop())));
    }
    return order.build().toArray();
  }

  /** The freight trains, by their origin and destination. */
  private Collection<List<Integer>> relations() {
    return IntStream.range(passengers, demands.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                train -> demands.get(train).calls().stream().map(Demand.Call::place).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** The search is offered it too, so that it never ends worse. */
  private DayPlan evenlySpaced(Solver free) {
    List<Demand> spaced = new ArrayList<>(demands);
    for (List<Integer> relation : relations()) {
      for (int i = 0; i < relation.size(); i++) {
        Demand demand = demands.get(relation.get(i));
        long firstS = demand.origin().timeS();
        long lastS =
            Math.max(
                firstS,
                Math.min(
                    demand.latestDepartureS(),
                    network.endS() - free.aloneCost(relation.get(i)).orElse(0)));
        spaced.set(
            relation.get(i), demand.leavingAt(firstS + (lastS - firstS) * i / relation.size()));
      }
    }
    Solver solver = new Solver(problem(spaced, 0));
    solver.firstComeFirstServed();
    free.extend(
        IntStream.range(0, spaced.size()).mapToObj(solver.best().orElseThrow()::way).toList(),
        new int[0]);
    return read(spaced, solver);
  }

  private Problem problem(List<Demand> own, long earlinessS) {
    return new Problem(
        own.stream().map(demand -> pathing(demand).job(demand, earlinessS)).toList(),
        network.segments().size());
  }

  private Pathing pathing(Demand demand) {
    return pathings.computeIfAbsent(
        List.of(demand.kind(), demand.calls().stream().map(Demand.Call::place).toList()),
        unused -> new Pathing(network, demand));
  }

  private DayPlan read(List<Demand> own, Solver solver) {
    DayPlan plan =
        new DayPlan(
            network,
            runs(own, solver),
            IntStream.range(0, own.size())
                .filter(train -> !solver.best().orElseThrow().way(train).isWhole())
                .mapToObj(own::get)
                .toList());
    List<String> faults = DayCheck.faults(plan);
    if (!faults.isEmpty()) {
      throw new IllegalStateException("the plan is wrong: " + faults.get(0));
    }
    return plan;
  }

  private List<DayPlan.Run> runs(List<Demand> own, Solver solver) {
    Solution best = solver.best().orElseThrow();
    return IntStream.range(0, own.size())
        .filter(train -> best.way(train).isWhole())
        .mapToObj(
            train -> {
              Way way = best.way(train);
              List<DayPlan.Passage> passages = new ArrayList<>();
              for (int i = 1; i < way.length() - 1; i++) {
                Pathing.Step step = pathing(own.get(train)).steps.get(way.operation(i) - 1);
                if (!step.waits()) {
                  boolean calls = step.stand().calling();
                  passages.add(
                      new DayPlan.Passage(
                          step.stand().head(),
                          way.timeS(i),
                          way.timeS(i + 1),
                          way.timeS(i + (calls ? 2 : 1)),
                          calls));
                }
              }
              return new DayPlan.Run(
                  own.get(train),
                  passages,
                  Math.min(way.timeS(1), own.get(train).latestDepartureS()),
                  solver.aloneCost(train).orElseThrow());
            })
        .toList();
  }
}
