package io.speedhold.timetable.internal.dispatch;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole problem for OR-Tools' CP-SAT, which proves small cases optimal or infeasible. */
public final class ExactModel {
  /** What came of it. With a proof, the plan is the best there is, or there is none. */
  public record Result(Optional<Solution> plan, boolean proven) {}

  /** The variables of one operation. A moment is a second times the ranks, plus a rank. */
  private record Step(BoolVar taken, IntVar startS, IntVar moment, IntVar endS, IntVar endMoment) {}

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
        1
            + all.stream()
                .filter(own -> own.uses().stream().anyMatch(use -> use.releaseS() == 0))
                .count();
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
    List<List<IntervalVar>> bookings =
        Stream.<List<IntervalVar>>generate(ArrayList::new).limit(problem.resources()).toList();
    for (Job job : problem.jobs()) {
      List<Step> steps = route(job);
      trains.add(steps);
      book(job, steps, bookings);
      charge(job, steps, cost);
    }
    bookings.forEach(model::addNoOverlap);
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
        (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE)
            && problem.jobs().stream().noneMatch(ExactModel::comesBack));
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
        model.addEquality(step.endS(), steps.get(next).startS()).onlyEnforceIf(edge);
        if (ranks > 1) {
          model.addEquality(step.endMoment(), steps.get(next).moment()).onlyEnforceIf(edge);
        }
        outflow.add(edge);
        inflows.get(next).add(edge);
      }
      model.addEquality(outflow, step.taken());
      model
          .addGreaterOrEqual(
              steps.get(job.exit()).startS(), LinearExpr.affine(step.startS(), 1, job.toGoS[i]))
          .onlyEnforceIf(step.taken());
    }
    model.addEquality(steps.get(job.exit()).endS(), 2 * horizonS + 1);
    return steps;
  }

  private Step step(Operation operation) {
    BoolVar taken = model.newBoolVar("");
    IntVar startS = model.newIntVar(operation.earliestS(), 2 * horizonS, "");
    IntVar endS = model.newIntVar(0, 2 * horizonS + 1, "");
    model.addLessOrEqual(startS, operation.latestS()).onlyEnforceIf(taken);
    model.addGreaterOrEqual(endS, LinearExpr.affine(startS, 1, operation.durationS()));
    Step step = new Step(taken, startS, moment(startS), endS, moment(endS));
    model.addGreaterOrEqual(step.endMoment(), step.moment());
    return step;
  }

  private IntVar moment(IntVar timeS) {
    if (ranks == 1) {
      return timeS;
    }
    IntVar moment = model.newIntVar(0, (2 * horizonS + 2) * ranks, "");
    model.addLinearConstraint(
        LinearExpr.newBuilder().add(moment).addTerm(timeS, -ranks), 0, ranks - 1);
    return moment;
  }

  /** One booking for each resource, from the train's first use of it to its last. */
  private void book(Job job, List<Step> steps, List<List<IntervalVar>> bookings) {
    Map<Integer, List<int[]>> uses = new TreeMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (int j = 0; j < job.resources[i].length; j++) {
        uses.computeIfAbsent(job.resources[i][j], unused -> new ArrayList<>())
            .add(new int[] {i, j});
      }
    }
    long most = (3 * horizonS + 3) * ranks;
    uses.forEach(
        (resource, places) -> {
          BoolVar booked = model.newBoolVar("");
          IntVar from = model.newIntVar(0, most, "");
          IntVar until = model.newIntVar(0, most, "");
          long leastS =
              places.stream()
                  .mapToLong(
                      place ->
                          job.operations[place[0]].durationS() + job.releasesS[place[0]][place[1]])
                  .min()
                  .orElseThrow();
          bookings
              .get(resource)
              .add(
                  model.newOptionalIntervalVar(
                      from,
                      model.newIntVar(Math.max(1, (leastS - 1) * ranks + 1), most, ""),
                      until,
                      booked,
                      ""));
          model.addMaxEquality(
              booked, places.stream().map(place -> steps.get(place[0]).taken()).toList());
          for (int[] place : places) {
            Step step = steps.get(place[0]);
            long releaseS = job.releasesS[place[0]][place[1]];
            model.addLessOrEqual(from, step.moment()).onlyEnforceIf(step.taken());
            model
                .addGreaterOrEqual(
                    until,
                    releaseS == 0
                        ? LinearExpr.affine(step.endMoment(), 1, 1)
                        : LinearExpr.affine(step.endS(), ranks, releaseS * ranks))
                .onlyEnforceIf(step.taken());
          }
        });
  }

  private void charge(Job job, List<Step> steps, LinearExprBuilder total) {
    LinearExprBuilder cost =
        LinearExpr.newBuilder().addTerm(steps.get(0).startS(), job.floats ? -1 : 0);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      for (Operation.Penalty penalty : job.operations[i].penalties()) {
        IntVar lateS = model.newIntVar(0, 2 * horizonS + Math.abs(penalty.thresholdS()), "");
        model
            .addGreaterOrEqual(lateS, LinearExpr.affine(step.startS(), 1, -penalty.thresholdS()))
            .onlyEnforceIf(step.taken());
        BoolVar late = model.newBoolVar("");
        model
            .addLessThan(step.startS(), penalty.thresholdS())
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
        model.addHint(trains.get(train).get(way.operations[i]).startS(), way.timeS(i));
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
                      .mapToLong(i -> solver.value(steps.get(i).moment()))
                      .map(moment -> Moment.of(moment / ranks) + moment % ranks)
                      .toArray());
            })
        .toArray(Way[]::new);
  }

  /**
   * A train that leaves a resource and comes back to it is booked for too long, so that nothing is
   * proven.
   */
  private static boolean comesBack(Job job) {
    BitSet[] left =
        Stream.generate(BitSet::new).limit(job.operations.length).toArray(BitSet[]::new);
    for (int i = 0; i < left.length; i++) {
      if (Arrays.stream(job.resources[i]).anyMatch(left[i]::get)) {
        return true;
      }
      for (int next : job.successors[i]) {
        left[next].or(left[i]);
        Arrays.stream(job.resources[i])
            .filter(
                resource -> Arrays.stream(job.resources[next]).noneMatch(kept -> kept == resource))
            .forEach(left[next]::set);
      }
    }
    return false;
  }
}
