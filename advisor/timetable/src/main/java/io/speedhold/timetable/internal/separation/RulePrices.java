package io.speedhold.timetable.internal.separation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Finds a price for each rule at which the trains, each planning for itself, keep all the rules.
 * That is the least-energy timetable. The dual problem is concave, so projected Newton steps find
 * the rules that bind, and those that do not end with no price.
 */
final class RulePrices {
  static final double TOLERANCE_S = 0.01;

  private static final int MOST_STEPS = 150;
  private static final int MOST_PIVOTS = 30;

  /**
   * Prices for the rules, the section prices that follow from them, and what the trains then do.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed once made.
  record State(
      double[] pricesW, List<double[]> sectionsW, List<TrainPath.Run> runs, double[] excessesS) {}

  private final List<TrainPath> paths;
  private final List<Rule> rules;
  private final BiFunction<TrainPath, double[], TrainPath.Run> model;
  private final double unitW;

  RulePrices(
      List<TrainPath> paths,
      List<Rule> rules,
      BiFunction<TrainPath, double[], TrainPath.Run> model) {
    this.paths = paths;
    this.rules = rules;
    this.model = model;
    unitW = paths.stream().mapToDouble(TrainPath::usualPriceW).average().orElseThrow();
  }

  /** Returns the state with the least error that was met. */
  State solve(double[] startW) {
    State state = evaluate(startW);
    State best = state;
    double damping = 1e-3;
    for (int step = 0; step < MOST_STEPS && errorS(best) > TOLERANCE_S && damping < 1e6; step++) {
      double[] moveW = newtonMove(state, damping);
      double rise = slope(state, moveW);
      double share = longestShare(state, moveW);
      State next = evaluate(moved(state, moveW, share));
      int cuts = 0;
      // Along a line the dual is concave, so a slope that has turned well downwards means an
      // overshoot.
      for (;
          cuts < 6 && slope(next, moveW) < -0.5 * rise && errorS(next) > 0.7 * errorS(best);
          cuts++) {
        share *= Math.max(0.2, Math.min(0.7, rise / (rise - slope(next, moveW))));
        next = evaluate(moved(state, moveW, share));
      }
      damping = cuts == 0 ? Math.max(1e-6, damping / 3) : damping * (1 + cuts);
      state = next;
      best = errorS(state) < errorS(best) ? state : best;
    }
    return best;
  }

  /** The worst that a rule is broken by, or that one with a price is slack by. */
  double errorS(State state) {
    return IntStream.range(0, rules.size())
        .filter(k -> isInPlay(state, k))
        .mapToDouble(k -> Math.abs(state.excessesS()[k]))
        .max()
        .orElse(0);
  }

  private boolean isInPlay(State state, int rule) {
    return rules.get(rule).exact() || state.pricesW()[rule] > 0 || state.excessesS()[rule] > 0;
  }

  private static double slope(State state, double[] moveW) {
    return IntStream.range(0, moveW.length).mapToDouble(k -> moveW[k] * state.excessesS()[k]).sum();
  }

  private static double[] moved(State state, double[] moveW, double share) {
    return IntStream.range(0, moveW.length)
        .mapToDouble(k -> state.pricesW()[k] + share * moveW[k])
        .toArray();
  }

  /** A rule's price falls on every section before its point. */
  private List<double[]> sections(double[] pricesW) {
    List<double[]> sectionsW = paths.stream().map(path -> new double[path.pointsM.length]).toList();
    for (int k = 0; k < pricesW.length; k++) {
      for (Rule.Term term : rules.get(k).terms()) {
        for (int i = 1; i <= term.point(); i++) {
          sectionsW.get(term.train())[i] += term.sign() * pricesW[k];
        }
      }
    }
    return sectionsW;
  }

  private State evaluate(double[] pricesW) {
    List<double[]> sectionsW = sections(pricesW);
    List<TrainPath.Run> runs =
        IntStream.range(0, paths.size())
            .parallel()
            .mapToObj(i -> model.apply(paths.get(i), sectionsW.get(i)))
            .toList();
    return new State(
        pricesW, sectionsW, runs, rules.stream().mapToDouble(rule -> rule.excessS(runs)).toArray());
  }

  /**
   * Running time grows without bound as a price nears zero, so a step takes only a part of any
   * price.
   */
  private double longestShare(State state, double[] moveW) {
    List<double[]> movesW = sections(moveW);
    double share = 1;
    for (int train = 0; train < paths.size(); train++) {
      for (int i = 1; i < movesW.get(train).length; i++) {
        double roomW = 0.7 * Math.max(Math.abs(state.sectionsW().get(train)[i]), 1e-3 * unitW);
        share = Math.min(share, movesW.get(train)[i] < 0 ? roomW / -movesW.get(train)[i] : 1);
      }
    }
    return share;
  }

  /**
   * The move that would keep the rules in play if times were linear in prices, with no inequality
   * priced below zero.
   */
  private double[] newtonMove(State state, double damping) {
    int[] inPlay = IntStream.range(0, rules.size()).filter(k -> isInPlay(state, k)).toArray();
    RealMatrix stiffness = response(state, inPlay);
    for (int a = 0; a < inPlay.length; a++) {
      stiffness.addToEntry(a, a, damping * (Math.abs(stiffness.getEntry(a, a)) + 1 / unitW));
    }
    double[] moveW = new double[inPlay.length];
    boolean[] dropped = new boolean[inPlay.length];
    boolean settled = false;
    for (int pivot = 0; pivot < MOST_PIVOTS && !settled; pivot++) {
      Arrays.setAll(moveW, a -> dropped[a] ? -state.pricesW()[inPlay[a]] : 0);
      double[] gainsS = stiffness.operate(moveW);
      int[] free = IntStream.range(0, inPlay.length).filter(a -> !dropped[a]).toArray();
      double[] solvedW =
          new LUDecomposition(stiffness.getSubMatrix(free, free), 0)
              .getSolver()
              .solve(
                  new ArrayRealVector(
                      Arrays.stream(free)
                          .mapToDouble(a -> state.excessesS()[inPlay[a]] - gainsS[a])
                          .toArray()))
              .toArray();
      for (int f = 0; f < free.length; f++) {
        moveW[free[f]] = solvedW[f];
      }
      double[] madeGoodS = stiffness.operate(moveW);
      settled = true;
      for (int a = 0; a < inPlay.length; a++) {
        // Late pivots only drop rules, so that they cannot go round in circles.
        boolean drops =
            !rules.get(inPlay[a]).exact()
                && (dropped[a]
                    ? pivot > MOST_PIVOTS / 3 || madeGoodS[a] >= state.excessesS()[inPlay[a]] - 1e-6
                    : state.pricesW()[inPlay[a]] + moveW[a] < 0);
        settled &= drops == dropped[a];
        dropped[a] = drops;
      }
    }
    double[] wholeW = new double[rules.size()];
    for (int a = 0; a < inPlay.length; a++) {
      wholeW[inPlay[a]] =
          rules.get(inPlay[a]).exact() ? moveW[a] : Math.max(moveW[a], -state.pricesW()[inPlay[a]]);
    }
    return wholeW;
  }

  /**
   * How many seconds each rule gains for a watt more on each rule, from one trial plan for each
   * section.
   */
  private RealMatrix response(State state, int[] inPlay) {
    List<double[][]> gains =
        IntStream.range(0, paths.size())
            .parallel()
            .mapToObj(
                train ->
                    gains(
                        state,
                        train,
                        Arrays.stream(inPlay)
                            .boxed()
                            .flatMap(k -> rules.get(k).terms().stream())
                            .filter(term -> term.train() == train && term.point() > 0)
                            .mapToInt(Rule.Term::point)
                            .distinct()
                            .sorted()
                            .toArray()))
            .toList();
    double[][] matrix = new double[inPlay.length][inPlay.length];
    for (int a = 0; a < inPlay.length; a++) {
      for (int b = 0; b < inPlay.length; b++) {
        for (Rule.Term timed : rules.get(inPlay[a]).terms()) {
          for (Rule.Term priced : rules.get(inPlay[b]).terms()) {
            matrix[a][b] +=
                timed.train() == priced.train()
                    ? timed.sign()
                        * priced.sign()
                        * gains.get(timed.train())[priced.point()][timed.point()]
                    : 0;
          }
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  /** Entry [p][q] is the time gained at point q for a watt more on all sections up to point p. */
  private double[][] gains(State state, int train, int[] points) {
    double[] baseW = state.sectionsW().get(train);
    double[] baseS = state.runs().get(train).timesS();
    double[][] gains = new double[baseW.length][baseW.length];
    int from = 0;
    for (int point : points) {
      double nudgeW = 0.01 * Math.max(Math.abs(baseW[point]), 0.01 * unitW);
      double[] triedW = baseW.clone();
      for (int i = from + 1; i <= point; i++) {
        triedW[i] += nudgeW;
      }
      double[] triedS = model.apply(paths.get(train), triedW).timesS();
      double[] before = gains[from];
      Arrays.setAll(gains[point], q -> before[q] + (baseS[q] - triedS[q]) / nudgeW);
      from = point;
    }
    return gains;
  }
}
