package io.speedhold.strategy;

/**
 * The ways to go on from an anchor, along a run that the path already holds. Member -s leaves the
 * run on the rung below, s seconds before its end, and member +s on the rung above. Members beyond
 * the length of the run set out from the anchor itself, with less or more worth.
 */
final class Family {
  /** Which ways a run can be left. */
  enum Kind {
    DOWNWARDS,
    EITHER_WAY
  }

  private final Course course;
  private final Prices prices;
  private final Path path;
  private final Motion motion;
  private int anchor;
  private int anchorCell;
  private int band;
  private Kind kind = Kind.DOWNWARDS;
  private double lengthS;
  private int leftNode;

  Family(Course course, Prices prices, Path path, Motion motion) {
    this.course = course;
    this.prices = prices;
    this.path = path;
    this.motion = motion;
  }

  /** The run is the path from the anchor on, and may be empty. */
  void describe(int anchorNode, int runBand, Kind runKind) {
    anchor = anchorNode;
    band = runBand;
    lengthS = path.endS() - path.timeS[anchor];
    kind = path.size - 1 == anchor ? Kind.EITHER_WAY : runKind;
    anchorCell = path.cell[anchor];
    if (path.positionM[anchor] >= course.cells[anchorCell].toM()) {
      anchorCell++;
    }
  }

  /** Whether the members end at 0, so that the whole run is driven if that one is too slow. */
  boolean endsAtZero() {
    return kind == Kind.DOWNWARDS;
  }

  /** The member below which a train at rest would not move at all. */
  double lowest() {
    return path.speedMps[anchor] <= Motion.REST_MPS ? -lengthS : Double.NEGATIVE_INFINITY;
  }

  /** Tells this family from others, and stays the same under a small change of prices. */
  int key() {
    boolean empty = path.size - 1 == anchor;
    return (empty ? anchorCell : path.cell[path.size - 1]) * 3
        + (empty ? 2 : kind == Kind.DOWNWARDS ? 0 : 1);
  }

  /** Puts the motion where a member leaves, and returns its cell. */
  int place(double member) {
    Ladder ladder = course.ladder;
    double worth = ladder.threshold(band);
    double beyondS = Math.abs(member) - lengthS;
    if (beyondS > 0 || path.size - 1 == anchor) {
      double speedMps = Math.max(path.speedMps[anchor], Motion.REST_MPS);
      worth +=
          Math.copySign(beyondS, member)
              / (3 * prices.secondsPerWorth(course.cells[anchorCell].section(), speedMps));
      leftNode = anchor;
      motion.place(
          path.positionM[anchor],
          path.speedMps[anchor],
          path.timeS[anchor],
          worth,
          beyondS > 0 ? ladder.rungFor(worth) : band + 1);
      return anchorCell;
    }
    double atS = path.endS() - Math.abs(member);
    int node = member == 0 ? path.size - 1 : path.nodeAtTime(anchor + 1, atS);
    double intoS = Math.max(0, atS - path.timeS[node - 1]);
    if (atS >= path.timeS[node]) {
      motion.place(path.positionM[node], path.speedMps[node], atS, worth, 0);
    } else if (path.isHold(node)) {
      motion.place(
          Math.min(path.positionM[node], path.positionM[node - 1] + intoS * path.speedMps[node]),
          path.speedMps[node],
          atS,
          worth,
          0);
    } else {
      motion.place(
          path.positionM[node - 1],
          path.speedMps[node - 1],
          path.timeS[node - 1],
          worth,
          Ladder.POWER);
      Cell cell = course.cells[path.cell[node]];
      motion.drive(cell, 0, cell.braking() ? Double.POSITIVE_INFINITY : cell.toMps(), intoS);
    }
    motion.rung = member > 0 ? band : band + 1;
    leftNode = node;
    return path.cell[node];
  }

  /** Cuts the run off where a member leaves it. */
  void leave(double member) {
    place(member);
    path.size = leftNode + 1;
    if (leftNode > anchor) {
      path.positionM[leftNode] = motion.positionM;
      path.speedMps[leftNode] = motion.speedMps;
      path.timeS[leftNode] = motion.timeS;
      path.pinned[leftNode] = false;
    }
  }
}
