package io.speedhold.timetable.internal.dispatch;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best times for given routes and orders, as a linear program for OR-Tools' GLOP. Floating
 * trains may start later or sooner.
 */
public final class Retiming {
  private Retiming() {}

  /**
   * Lump penalties are not seen, and all release times must be above 0. Empty if the time runs out.
   */
  public static Optional<Solution> solve(Problem problem, Solution plan, double seconds) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("GLOP");
    try {
      List<List<MPVariable>> startsS =
          IntStream.range(0, plan.ways.length)
              .mapToObj(train -> train(solver, problem.jobs().get(train), plan.ways[train]))
              .toList();
      for (Precedence order : Precedence.of(problem, plan)) {
        apart(
            solver,
            startsS.get(order.leader()).get(order.leavingStep()),
            startsS.get(order.follower()).get(order.enteringStep()),
            order.releaseS());
      }
      solver.setTimeLimit(Math.max(100, (long) (1000 * seconds)));
      if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
        return Optional.empty();
      }
      // Every constraint is a difference, so the corner that the simplex method finds is in whole
      // seconds.
      return new Timeline(problem)
          .settle(
              IntStream.range(0, plan.ways.length)
                  .mapToObj(
                      train ->
                          plan.ways[train].isWhole()
                              ? new Way(
                                  plan.ways[train].operations,
                                  startsS.get(train).stream()
                                      .mapToLong(
                                          startS -> Moment.of(Math.round(startS.solutionValue())))
                                      .toArray())
                              : Way.NONE)
                  .toArray(Way[]::new));
    } finally {
      solver.delete();
    }
  }

  private static List<MPVariable> train(MPSolver solver, Job job, Way way) {
    List<MPVariable> startsS = new ArrayList<>();
    for (int i = 0; way.isWhole() && i < way.length(); i++) {
      Operation operation = job.operations[way.operations[i]];
      startsS.add(
          solver.makeNumVar(
              (double) operation.earliestS(),
              operation.latestS() == Operation.NEVER_S
                  ? MPSolver.infinity()
                  : (double) operation.latestS(),
              ""));
      if (i > 0) {
        apart(
            solver,
            startsS.get(i - 1),
            startsS.get(i),
            job.operations[way.operations[i - 1]].durationS());
      } else if (job.floats) {
        solver.objective().setCoefficient(startsS.get(0), -1);
      }
      for (Operation.Penalty penalty : operation.penalties()) {
        MPVariable lateS = solver.makeNumVar(0, MPSolver.infinity(), "");
        solver.objective().setCoefficient(lateS, (double) penalty.perSecond());
        apart(solver, startsS.get(i), lateS, -penalty.thresholdS());
      }
    }
    return startsS;
  }

  private static void apart(MPSolver solver, MPVariable earlier, MPVariable later, long leastS) {
    MPConstraint gap = solver.makeConstraint((double) leastS, MPSolver.infinity());
    gap.setCoefficient(later, 1);
    gap.setCoefficient(earlier, -1);
  }
}
