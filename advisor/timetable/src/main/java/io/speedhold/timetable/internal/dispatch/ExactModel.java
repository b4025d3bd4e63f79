package io.speedhold.timetable.internal.dispatch;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole problem for OR-Tools' CP-SAT, which proves small cases optimal or infeasible. */
public final class ExactModel {
  /** What came of it. With a proof, the plan is the best there is, or there is none. */
  public record Result(Optional<Solution> plan, boolean proven) {}

  /** A larger model takes longer to build than to give up on. */
  private static final long MOST_PAIRS = 30_000;

  /**
   * A time, and a rank that orders events with no time between them, so that two trains cannot swap
   * places.
   */
  private record Point(IntVar timeS, IntVar rank) {}

  /** The variables of one operation. */
  private record Step(BoolVar taken, Point start, Point end) {}

  /** The variables of a {@link Hold}. */
  private record Booking(int train, BoolVar made, Point from, Point until) {}

  private final Problem problem;
  private final CpModel model;
  private final List<List<Step>> trains = new ArrayList<>();
  private final long horizonS;
  private final long ranks;

  private ExactModel(Problem problem) {
    this.problem = problem;
    model = new CpModel();
    List<Operation> all =
        problem.jobs().stream().flatMap(job -> Arrays.stream(job.operations)).toList();
    // With one train at a time, all would be over by then.
    horizonS =
        Math.min(
            Operation.NEVER_S,
            all.stream().mapToLong(Operation::earliestS).max().orElse(0)
                + all.stream()
                    .mapToLong(
                        own ->
                            own.durationS()
                                + own.uses().stream()
                                    .mapToLong(Operation.Use::releaseS)
                                    .max()
                                    .orElse(0))
                    .sum());
    ranks =
        all.stream().flatMap(own -> own.uses().stream()).anyMatch(use -> use.releaseS() == 0)
            ? 2L * all.size()
            : 0;
  }

  /** Whether there are few enough pairs of trains that may use one resource. */
  public static boolean isSmall(Problem problem) {
    long[] users = new long[problem.resources()];
    long steps = problem.jobs().stream().mapToLong(job -> 5L * job.operations.length).sum();
    if (steps > MOST_PAIRS) {
      return false;
    }
    problem.jobs().forEach(job -> Hold.of(job).forEach(hold -> users[hold.resource()]++));
    return steps + Arrays.stream(users).map(count -> count * (count - 1) / 2).sum() <= MOST_PAIRS;
  }

  /** Solves for about so many seconds at the most, starting from a plan if there is one. */
  public static Result solve(
      Problem problem, Optional<Solution> hint, double seconds, boolean anyPlan) {
    long endNs = System.nanoTime() + (long) (seconds * 1e9);
    Loader.loadNativeLibraries();
    return new ExactModel(problem).solve(hint, endNs, anyPlan);
  }

  private Result solve(Optional<Solution> hint, long endNs, boolean anyPlan) {
    LinearExprBuilder cost = LinearExpr.newBuilder();
    List<List<Booking>> bookings =
        Stream.<List<Booking>>generate(ArrayList::new).limit(problem.resources()).toList();
    for (int train = 0; train < problem.jobs().size(); train++) {
      Job job = problem.jobs().get(train);
      List<Step> steps = route(job);
      trains.add(steps);
      book(train, steps, bookings);
      charge(job, steps, cost);
    }
    bookings.forEach(this::separate);
    model.minimize(cost);
    hint.filter(Solution::isWhole).ifPresent(plan -> suggest(plan, cost));
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds(Math.max(0.05, (endNs - System.nanoTime()) / 1e9))
        .setStopAfterFirstSolution(anyPlan)
        .setNumWorkers(Math.max(4, Runtime.getRuntime().availableProcessors()));
    CpSolverStatus status = solver.solve(model);
    boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
    return new Result(
        found ? new Timeline(problem).settle(ways(solver)) : Optional.empty(),
        status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE);
  }

  private List<Step> route(Job job) {
    List<Step> steps = Arrays.stream(job.operations).map(this::step).toList();
    List<LinearExprBuilder> inflows =
        Stream.generate(LinearExpr::newBuilder).limit(steps.size()).toList();
    inflows.get(0).add(1);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      model.addEquality(inflows.get(i), step.taken());
      LinearExprBuilder outflow = LinearExpr.newBuilder().add(i == job.exit() ? 1 : 0);
      for (int next : job.successors[i]) {
        BoolVar edge = job.successors[i].length == 1 ? step.taken() : model.newBoolVar("");
        model.addEquality(step.end().timeS(), steps.get(next).start().timeS()).onlyEnforceIf(edge);
        model.addEquality(step.end().rank(), steps.get(next).start().rank()).onlyEnforceIf(edge);
        outflow.add(edge);
        inflows.get(next).add(edge);
      }
      model.addEquality(outflow, step.taken());
      model
          .addGreaterOrEqual(
              steps.get(job.exit()).start().timeS(),
              LinearExpr.affine(step.start().timeS(), 1, job.toGoS[i]))
          .onlyEnforceIf(step.taken());
    }
    model.addEquality(steps.get(job.exit()).end().timeS(), 2 * horizonS + 1);
    return steps;
  }

  private Step step(Operation operation) {
    Step step =
        new Step(
            model.newBoolVar(""),
            point(operation.earliestS(), 2 * horizonS),
            point(0, 2 * horizonS + 1));
    model.addLessOrEqual(step.start().timeS(), operation.latestS()).onlyEnforceIf(step.taken());
    follow(step.start(), operation.durationS(), 0, step.end(), step.taken());
    return step;
  }

  private Point point(long leastS, long mostS) {
    return new Point(model.newIntVar(leastS, mostS, ""), model.newIntVar(0, ranks, ""));
  }

  /** Ranks matter only where no time need pass. */
  private void follow(Point earlier, long gapS, long rankGap, Point later, Literal... conditions) {
    model
        .addGreaterOrEqual(later.timeS(), LinearExpr.affine(earlier.timeS(), 1, gapS))
        .onlyEnforceIf(conditions);
    if (gapS == 0 && ranks > 0) {
      model
          .addGreaterOrEqual(later.rank(), LinearExpr.affine(earlier.rank(), 1, rankGap))
          .onlyEnforceIf(conditions);
    }
  }

  private void separate(List<Booking> bookings) {
    for (int i = 0; i < bookings.size(); i++) {
      for (Booking other : bookings.subList(0, i)) {
        Booking one = bookings.get(i);
        if (one.train() == other.train()) {
          continue;
        }
        BoolVar first = model.newBoolVar("");
        BoolVar second = model.newBoolVar("");
        model.addBoolOr(new Literal[] {first, second, one.made().not(), other.made().not()});
        model.addAtMostOne(new Literal[] {first, second, one.made().not()});
        model.addAtMostOne(new Literal[] {first, second, other.made().not()});
        follow(one.until(), 0, 1, other.from(), first);
        follow(other.until(), 0, 1, one.from(), second);
      }
    }
  }

  private void book(int train, List<Step> steps, List<List<Booking>> bookings) {
    for (Hold hold : Hold.of(problem.jobs().get(train))) {
      Booking booking =
          new Booking(
              train, model.newBoolVar(""), point(0, 2 * horizonS), point(0, 3 * horizonS + 1));
      bookings.get(hold.resource()).add(booking);
      model.addMaxEquality(
          booking.made(),
          hold.parts().stream().map(part -> steps.get(part.operation()).taken()).toList());
      for (Hold.Part part : hold.parts()) {
        Step step = steps.get(part.operation());
        follow(booking.from(), 0, 0, step.start(), step.taken());
        follow(step.end(), part.releaseS(), 0, booking.until(), step.taken());
      }
    }
  }

  private void charge(Job job, List<Step> steps, LinearExprBuilder total) {
    LinearExprBuilder cost =
        LinearExpr.newBuilder().addTerm(steps.get(0).start().timeS(), job.floats ? -1 : 0);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      for (Operation.Penalty penalty : job.operations[i].penalties()) {
        IntVar lateS = model.newIntVar(0, 2 * horizonS + Math.abs(penalty.thresholdS()), "");
        model
            .addGreaterOrEqual(
                lateS, LinearExpr.affine(step.start().timeS(), 1, -penalty.thresholdS()))
            .onlyEnforceIf(step.taken());
        BoolVar late = model.newBoolVar("");
        model
            .addLessThan(step.start().timeS(), penalty.thresholdS())
            .onlyEnforceIf(new Literal[] {step.taken(), late.not()});
        cost.addTerm(lateS, penalty.perSecond()).addTerm(late, penalty.lump());
      }
    }
    // The solver is slow to see for itself that a travel time is at least the running time.
    IntVar own = model.newIntVar(job.floats ? job.toGoS[0] : 0, 1L << 50, "");
    model.addEquality(own, cost);
    total.add(own);
  }

  private void suggest(Solution plan, LinearExprBuilder cost) {
    model.addLessOrEqual(cost, plan.cost());
    for (int train = 0; train < trains.size(); train++) {
      Way way = plan.ways[train];
      for (int i = 0; i < way.length(); i++) {
        model.addHint(trains.get(train).get(way.operations[i]).taken(), 1);
        model.addHint(trains.get(train).get(way.operations[i]).start().timeS(), way.timeS(i));
      }
    }
  }

  private Way[] ways(CpSolver solver) {
    return trains.stream()
        .map(
            steps -> {
              int[] taken =
                  IntStream.range(0, steps.size())
                      .filter(i -> solver.booleanValue(steps.get(i).taken()))
                      .toArray();
              return new Way(
                  taken,
                  Arrays.stream(taken)
                      .mapToObj(i -> steps.get(i).start())
                      .mapToLong(
                          start ->
                              Moment.of(solver.value(start.timeS())) + solver.value(start.rank()))
                      .toArray());
            })
        .toArray(Way[]::new);
  }
}
