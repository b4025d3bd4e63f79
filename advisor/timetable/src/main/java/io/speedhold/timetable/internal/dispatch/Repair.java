package io.speedhold.timetable.internal.dispatch;

import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.NoTimetableException;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Plans every train of a problem, or finds out that this cannot be done. */
public final class Repair {
  private static final double FIRST_TRY_S = 0.3;
  private static final double LEAST_EXACT_S = 1.5;

  private Repair() {}

  /**
   * Returns the best plan that it finds in time.
   *
   * @throws NoTimetableException if there is none, or it finds none
   */
  public static Solution solve(Problem problem, Solver solver, Deadline end) {
    int threads = Runtime.getRuntime().availableProcessors();
    int operations = problem.jobs().stream().mapToInt(job -> job.operations.length).sum();
    BooleanSupplier whole = () -> solver.best().filter(Solution::isWhole).isPresent();
    for (int train = 0; train < problem.jobs().size(); train++) {
      if (solver.aloneCost(train).isEmpty()) {
        throw new NoTimetableException(
            "the problem is infeasible: train "
                + train
                + " cannot keep its start bounds even alone");
      }
    }
    solver.firstComeFirstServed();
    Deadline first = Deadline.in(Math.min(end.leftS() / 3, FIRST_TRY_S + operations / 500.0));
    solver.improve(threads, () -> first.getAsBoolean() || whole.getAsBoolean());
    if (!whole.getAsBoolean() && ExactModel.isSmall(problem)) {
      ExactModel.Result exact =
          ExactModel.solve(
              problem, Optional.empty(), Math.max(LEAST_EXACT_S, end.leftS() / 2), true);
      if (exact.proven() && exact.plan().isEmpty()) {
        throw new NoTimetableException(
            "the problem is infeasible: no order of the trains keeps every start bound without a deadlock");
      }
      exact.plan().ifPresent(solver::offer);
    }
    solver.improve(threads, end);
    return solver
        .best()
        .filter(Solution::isWhole)
        .orElseThrow(
            () ->
                new NoTimetableException(
                    "no plan was found in time, though there may be one; allow more seconds"));
  }
}
