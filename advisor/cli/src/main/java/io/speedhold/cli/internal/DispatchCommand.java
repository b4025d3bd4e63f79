package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.dispatch.DisplibFile;
import io.speedhold.timetable.internal.dispatch.EventCheck;
import io.speedhold.timetable.internal.dispatch.Problem;
import io.speedhold.timetable.internal.dispatch.Repair;
import io.speedhold.timetable.internal.dispatch.Solution;
import io.speedhold.timetable.internal.dispatch.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Repairs a disturbed timetable in the DISPLIB format. */
@Command(
    name = "dispatch",
    description = "Solves a train dispatching problem in the DISPLIB format.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold timetable dispatch examples/network/crossing.json --seconds 2 --out solution.json")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DispatchCommand implements Callable<Integer> {
  /** The limit is the whole process's, and this much of it has passed when the command starts. */
  private static final double START_UP_S = 0.4;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file;

  @Option(names = "--seconds", paramLabel = "N", description = "The time limit; 10 by default.")
  double seconds = 10;

  @Option(names = "--out", paramLabel = "F", required = true, description = "The solution file.")
  Path solution;

  @Option(names = "--json", description = "Print JSON instead of a sentence.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    Bounds.check("--seconds", seconds, 0, 86_400);
    Deadline end = Deadline.in(seconds - START_UP_S);
    if (!Files.isDirectory(solution.toAbsolutePath().resolveSibling(""))) {
      throw new BadInputException(solution, 0, "there is no such folder; make it first");
    }
    Problem problem = DisplibFile.read(file);
    if (Files.exists(solution) && Files.isSameFile(file, solution)) {
      throw new BadInputException(
          solution, 0, "that is the problem itself; give --out another file");
    }
    Solver solver = new Solver(problem);
    Solution plan;
    try (Ticker ticker = new Ticker(spec.commandLine().getErr())) {
      ticker.follow(
          () ->
              solver
                  .best()
                  .filter(Solution::isWhole)
                  .map(best -> "the cost is " + best.cost())
                  .orElse("no plan yet"));
      plan = Repair.solve(problem, solver, end);
    }
    long cost = EventCheck.cost(problem, plan.events());
    TextFile.write(solution, DisplibFile.text(plan));
    spec.commandLine()
        .getOut()
        .println(
            json
                ? Json.indented(
                    root ->
                        root.put("cost", cost)
                            .put("trains", problem.jobs().size())
                            .put("optimal", solver.isPerfect()))
                : "A plan for "
                    + problem.jobs().size()
                    + (problem.jobs().size() == 1 ? " train" : " trains")
                    + ", at a cost of "
                    + cost
                    + (solver.isPerfect() ? ". No plan is better." : "."));
    return 0;
  }
}
