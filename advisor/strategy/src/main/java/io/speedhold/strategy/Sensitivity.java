package io.speedhold.strategy;

import java.util.Arrays;

/**
 * How each section's running time falls as each section's price rises.
 *
 * <p>To second order, a run is a chain of springs. Each arc on one rung can shift in kinetic
 * energy; a change of rung resists a step between two arcs; a bound pins an arc; a free hold
 * follows its price alone and cuts the chain. One pass over the path finds the springs, so the
 * search for prices needs no extra sweeps.
 */
final class Sensitivity {
  /** Sections further apart than this are taken not to affect each other. */
  private static final int REACH = 100;

  private static final double RIGID = 1e18;

  /** Row j holds the seconds per unit of price for the sections from {@code firsts[j]} on. */
  private final double[][] rows;

  private final int[] firsts;
  private final int[] counts;
  private final Course course;
  private final Ladder ladder;
  private final Prices prices;
  private final SpringChain chain = new SpringChain();

  Sensitivity(Course course, Prices prices) {
    this.course = course;
    this.prices = prices;
    ladder = course.ladder;
    int sections = course.lastCells.length;
    rows = new double[sections][4];
    firsts = new int[sections];
    counts = new int[sections];
  }

  int first(int section) {
    return firsts[section];
  }

  int last(int section) {
    return firsts[section] + counts[section] - 1;
  }

  double secondsPerPrice(int section, int priced) {
    return rows[section][priced - firsts[section]];
  }

  void measure(Path path, int keptNodes) {
    for (int j = 0; j < rows.length; j++) {
      firsts[j] = j;
      counts[j] = 1;
      Arrays.fill(rows[j], 0);
    }
    double growth = 1;
    for (int i = keptNodes; i < path.size; i++) {
      boolean onRung = path.kind[i] < Path.FREE_HOLD;
      if (i == keptNodes || path.kind[i] != path.kind[i - 1] || path.pinned[i - 1]) {
        double joint = i == keptNodes || path.pinned[i - 1] ? RIGID : joint(path, i - 1);
        if (onRung && joint < RIGID && !chain.isEmpty()) {
          chain.link(joint, growth);
        } else {
          chain.close(joint * growth * growth, this);
          if (onRung) {
            chain.open(joint);
          }
        }
        growth = 1;
      }
      if (onRung) {
        growth = load(path, i, growth);
      } else if (path.kind[i] < Path.LIMIT_HOLD) {
        loadHold(path, i);
      }
    }
    chain.close(path.pinned[path.size - 1] ? RIGID * growth * growth : 0, this);
  }

  /** Adds to one entry. A row is widened as needed. */
  void add(int section, int priced, double seconds) {
    if (Math.abs(section - priced) > REACH) {
      return;
    }
    int shift = Math.max(0, firsts[section] - priced);
    int count = Math.max(counts[section] + shift, priced - firsts[section] + 1);
    if (count > rows[section].length) {
      rows[section] = Arrays.copyOf(rows[section], 2 * count);
    }
    double[] row = rows[section];
    if (shift > 0) {
      System.arraycopy(row, 0, row, shift, counts[section]);
      Arrays.fill(row, 0, shift, 0);
      firsts[section] = priced;
    }
    counts[section] = count;
    row[priced - firsts[section]] += seconds;
  }

  /** The stiffness of the change of kind at a node. */
  private double joint(Path path, int node) {
    int before = path.kind[node];
    int after = path.kind[node + 1];
    if (before / Path.FREE_HOLD == 1
        || after / Path.FREE_HOLD == 1
        || Math.min(before, after) >= Path.FREE_HOLD) {
      return 0;
    }
    Cell cell = course.cells[path.cell[node]];
    double v = Math.max(path.speedMps[node], Motion.REST_MPS);
    double worthPerM =
        path.worth[node] * (ladder.linearResistance / v + 2 * cell.drag())
            - prices.time(cell.section()) / (v * v * v)
            + prices.speed(cell.section());
    double step =
        acceleration(cell, before, path.positionM[node], v)
            - acceleration(cell, after, path.positionM[node], v);
    return Math.abs(worthPerM) / Math.max(Math.abs(step), 1e-6);
  }

  private double acceleration(Cell cell, int kind, double positionM, double speedMps) {
    if (kind / Path.LIMIT_HOLD == 1 && kind != Path.BRAKING_CURVE) {
      return 0;
    }
    return cell.accelerationMps2(ladder, Math.min(kind, ladder.last), positionM, speedMps);
  }

  /** Adds a step to the present arc, and returns how much a shift has grown by its end. */
  private double load(Path path, int node, double growth) {
    Cell cell = course.cells[path.cell[node]];
    int rung = path.kind[node];
    double v = Math.max((path.speedMps[node - 1] + path.speedMps[node]) / 2, Motion.REST_MPS);
    double spanS = path.timeS[node] - path.timeS[node - 1];
    double inverse = 1 / (v * v);
    Ladder.Piece piece = ladder.piece(rung, v);
    boolean free =
        Math.abs(piece.force(v) - cell.resistance(ladder, path.positionM[node], v))
            < ladder.comfortMps2(rung);
    double power = free ? piece.power() : 0;
    double exponent =
        free
            ? spanS
                * (piece.linear() - power * inverse - ladder.linearResistance - 2 * cell.drag() * v)
            : 0;
    double half = 1 + exponent / 2 + exponent * exponent / 8;
    double middle = growth * half;
    double price = prices.time(cell.section());
    double worth = path.worth[node];
    double bend =
        Math.max(
            0.1 * price,
            price
                - (worth - ladder.marginalCost(rung)) * power
                - worth * ladder.linearResistance * v * v / 3);
    double seconds = spanS * inverse;
    chain.load(
        cell.section(),
        3 * bend * inverse * seconds * middle * middle,
        seconds * middle,
        prices.pull(cell.section(), spanS * v, seconds) * middle);
    return Math.max(1e-6, Math.min(1e6, middle * half));
  }

  private void loadHold(Path path, int node) {
    int section = course.cells[path.cell[node]].section();
    double v = path.speedMps[node];
    double lengthM = path.positionM[node] - path.positionM[node - 1];
    double bend = 3 * prices.time(section) - path.worth[node] * ladder.linearResistance * v * v;
    add(
        section,
        section,
        prices.pull(section, lengthM, lengthM / (v * v * v))
            * v
            * v
            / Math.max(bend, prices.time(section)));
  }
}
