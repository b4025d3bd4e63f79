package io.speedhold.timetable.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.Constraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The freight phase of Liu and Dessouky, as a yardstick. Each train gets its best places in the
 * orders, with all times free: the full priority assignment that their backward-forward insertion
 * approximates.
 */
public final class PaperInsertion {
  private static final long HORIZON_S = 2 * 86_400;

  /** One step's hold on a resource. */
  private record Stay(IntVar fromS, IntVar leftS, long releaseS) {}

  private final Problem problem;
  private final CpModel model = new CpModel();
  private final LinearExprBuilder cost = LinearExpr.newBuilder();

  private PaperInsertion(Problem problem) {
    this.problem = problem;
  }

  /** Puts the freight trains into a plan of the trains before them, each on one of k routes. */
  public static Solution of(Problem problem, Solution passengers, int[] freight, int routes) {
    Loader.loadNativeLibraries();
    Way[] ways = new Way[problem.jobs().size()];
    Arrays.setAll(ways, train -> train < passengers.ways.length ? passengers.way(train) : Way.NONE);
    Solution plan = new Timeline(problem).settle(ways).orElseThrow();
    for (int train : freight) {
      Solution former = plan;
      plan =
          PaperRoutes.best(problem, former, train, routes).stream()
              .map(route -> new PaperInsertion(problem).insert(former, train, route))
              .min(Comparator.comparingLong(Solution::cost))
              .orElseThrow();
    }
    return plan;
  }

  private Solution insert(Solution plan, int added, int[] route) {
    int[][] routes = Arrays.stream(plan.ways).map(way -> way.operations).toArray(int[][]::new);
    routes[added] = route;
    List<List<IntVar>> startsS =
        IntStream.range(0, routes.length).mapToObj(train -> times(train, routes[train])).toList();
    for (Precedence order : Precedence.of(problem, plan)) {
      apart(
          startsS.get(order.leader()).get(order.leavingStep()),
          order.releaseS(),
          startsS.get(order.follower()).get(order.enteringStep()));
    }
    Map<Integer, List<Stay>> own = holds(added, route, startsS.get(added));
    for (int other = 0; other < routes.length; other++) {
      if (other != added) {
        holds(other, routes[other], startsS.get(other))
            .forEach((resource, holds) -> separate(own.getOrDefault(resource, List.of()), holds));
      }
    }
    model.minimize(cost);
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(1);
    assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
    Way[] ways = new Way[routes.length];
    Arrays.setAll(
        ways,
        train ->
            new Way(
                routes[train],
                startsS.get(train).stream()
                    .mapToLong(startS -> Moment.of(solver.value(startS)))
                    .toArray()));
    Solution next = new Timeline(problem).settle(ways).orElseThrow();
    assertThat(next.cost()).isEqualTo(Math.round(solver.objectiveValue()));
    return next;
  }

  private List<IntVar> times(int train, int[] route) {
    Job job = problem.jobs().get(train);
    List<IntVar> startsS = new ArrayList<>();
    for (int i = 0; i < route.length; i++) {
      Operation operation = job.operations[route[i]];
      IntVar startS =
          model.newIntVar(operation.earliestS(), Math.min(HORIZON_S, operation.latestS()), "");
      if (i > 0) {
        apart(startsS.get(i - 1), job.operations[route[i - 1]].durationS(), startS);
      } else if (job.floats) {
        cost.addTerm(startS, -1);
      }
      for (Operation.Penalty penalty : operation.penalties()) {
        IntVar lateS = model.newIntVar(0, HORIZON_S, "");
        apart(startS, -penalty.thresholdS(), lateS);
        cost.addTerm(lateS, penalty.perSecond());
      }
      startsS.add(startS);
    }
    return startsS;
  }

  private Map<Integer, List<Stay>> holds(int train, int[] route, List<IntVar> startsS) {
    Map<Integer, List<Stay>> holds = new TreeMap<>();
    for (int i = 0; i + 1 < route.length; i++) {
      for (Operation.Use use : problem.jobs().get(train).operations[route[i]].uses()) {
        holds
            .computeIfAbsent(use.resource(), unused -> new ArrayList<>())
            .add(new Stay(startsS.get(i), startsS.get(i + 1), use.releaseS()));
      }
    }
    return holds;
  }

  private void separate(List<Stay> own, List<Stay> others) {
    if (!own.isEmpty()) {
      BoolVar first = model.newBoolVar("");
      for (Stay hold : own) {
        apart(hold.leftS(), hold.releaseS(), others.get(0).fromS()).onlyEnforceIf(first);
      }
      for (Stay hold : others) {
        apart(hold.leftS(), hold.releaseS(), own.get(0).fromS()).onlyEnforceIf(first.not());
      }
    }
  }

  private Constraint apart(IntVar earlierS, long leastS, IntVar laterS) {
    return model.addGreaterOrEqual(laterS, LinearExpr.affine(earlierS, 1, leastS));
  }
}
