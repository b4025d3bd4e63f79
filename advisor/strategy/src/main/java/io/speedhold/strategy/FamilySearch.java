package io.speedhold.strategy;

/**
 * Finds the member of a family that lies between too slow and too fast. Margins are only piecewise
 * smooth, and may be missing on one side, so this is a secant search inside a bisection.
 */
final class FamilySearch {
  private static final int MOST_SHOTS = 150;
  private static final double FIRST_STRIDE_S = 10;

  /** The nearest trial on one side, and the one before it. */
  private static final class Side {
    Shot shot;
    boolean known;
    double member;
    double marginS;
    double formerMember;
    double formerMarginS;

    Side(Shot shot) {
      this.shot = shot;
    }

    void forget() {
      known = false;
      marginS = Double.POSITIVE_INFINITY;
      formerMarginS = Double.POSITIVE_INFINITY;
    }
  }

  private final Family family;
  private final Side low;
  private final Side high;
  private Shot spare;

  // What the last search of each family found: the next one starts there.
  private final double[] lastMembers;
  private final double[] lastSlopes;

  private double slope;

  FamilySearch(Course course, Prices prices, Family family, Motion motion) {
    this.family = family;
    low = new Side(new Shot(course, prices, motion));
    high = new Side(new Shot(course, prices, motion));
    spare = new Shot(course, prices, motion);
    lastMembers = new double[course.cells.length * 3];
    lastSlopes = new double[course.cells.length * 3];
  }

  /** Extends the path to the next anchor. */
  void extend(Path path, double toleranceS) {
    int key = family.key();
    low.forget();
    high.forget();
    slope = lastSlopes[key];
    double member = Math.max(lastMembers[key], 0.99 * family.lowest());
    double strideS = 0;
    double widthS = Double.POSITIVE_INFINITY;
    double bestS = Double.POSITIVE_INFINITY;
    int poor = 0;
    for (int i = 0; i < MOST_SHOTS; i++) {
      Side side = fire(member);
      if (side == low && member >= 0 && family.endsAtZero()) {
        lastMembers[key] = 0;
        return;
      }
      if (!low.known || !high.known) {
        strideS = stride(side, strideS, i, tolerance(side, toleranceS));
        member =
            side == low
                ? member + strideS
                : Math.max(member - strideS, (member + family.lowest()) / 2);
        member = family.endsAtZero() ? Math.min(0, member) : member;
        if (strideS > 1e13) {
          break;
        }
        continue;
      }
      double nowS = high.member - low.member;
      if (isSettled(tolerance(chosen(), toleranceS)) || nowS < 1e-11 * (1 + Math.abs(member))) {
        break;
      }
      poor = nowS < 0.51 * widthS || side.marginS < 0.3 * bestS ? 0 : poor + 1;
      widthS = poor == 0 ? nowS : widthS;
      bestS = Math.min(bestS, side.marginS);
      member =
          poor > 1
              ? Double.NaN
              : secant(tolerance(low.marginS < high.marginS ? low : high, toleranceS));
      if (!(member > low.member && member < high.member)) {
        member = low.member + nowS / 2;
      }
    }
    lastMembers[key] = high.known && low.known ? high.member : 0;
    lastSlopes[key] = slope;
    commit(path, toleranceS);
  }

  private Side fire(double member) {
    Shot shot = spare;
    shot.fire(family.place(member));
    Side side = shot.high ? high : low;
    spare = side.shot;
    side.shot = shot;
    side.formerMember = side.member;
    side.formerMarginS = side.marginS;
    side.member = member;
    side.marginS = shot.marginS();
    side.known = true;
    return side;
  }

  /** Runs that pass beside a hold speed part by the square root of their margin. */
  private static double tolerance(Side side, double toleranceS) {
    return side.shot.turn().isAtHoldSpeed()
        ? Math.min(toleranceS, 20 * toleranceS * toleranceS)
        : toleranceS;
  }

  /** How far to go for a trial on the other side. */
  private double stride(Side side, double lastS, int tries, double toleranceS) {
    if (tries > 0) {
      slope = slopeOn(side);
    }
    double longestS = Math.max(FIRST_STRIDE_S, 4 * lastS);
    if (!(slope > 0) || side.marginS == Double.POSITIVE_INFINITY) {
      return tries == 0 ? longestS : Math.max(4 * lastS, 0.1);
    }
    double strideS = (1.02 * side.marginS + toleranceS / 2) / slope;
    return Math.min(
        tries == 0 ? 10 * longestS : longestS, tries > 2 ? Math.max(strideS, 2 * lastS) : strideS);
  }

  private static double slopeOn(Side side) {
    double slope = (side.formerMarginS - side.marginS) / Math.abs(side.formerMember - side.member);
    return slope < Double.POSITIVE_INFINITY ? slope : 0;
  }

  /** Extrapolates from the two narrowest margins, aiming just to the side that is still needed. */
  private double secant(double toleranceS) {
    Side near = low.marginS < high.marginS ? low : high;
    Side far = near == low ? high : low;
    slope = slopeOn(near);
    if (!(slope > 0) || near.formerMarginS > far.marginS) {
      slope = (low.marginS + high.marginS) / (high.member - low.member);
    }
    Side wanted = chosen();
    boolean aimHigh = (wanted == high) == (wanted.marginS > toleranceS);
    double rootS = near.member + (near == low ? near.marginS : -near.marginS) / slope;
    return rootS + (aimHigh ? 0.4 : -0.4) * toleranceS / slope;
  }

  /** Only a crossing ends exactly on a hold speed; otherwise the fast side is the safe one. */
  private Side chosen() {
    boolean onlyLowCrosses =
        low.marginS < Double.POSITIVE_INFINITY
            && low.shot.turn() == Shot.Turn.CROSSING
            && high.shot.turn() != Shot.Turn.CROSSING;
    return onlyLowCrosses && (high.shot.turn() == Shot.Turn.SWERVE || apartM() < 20) ? low : high;
  }

  private double apartM() {
    return Math.abs(low.shot.marginM() - high.shot.marginM());
  }

  private boolean isSettled(double toleranceS) {
    Side chosen = chosen();
    Side other = chosen == low ? high : low;
    if (chosen.marginS > toleranceS) {
      return false;
    }
    // Margins at two different places can both be narrow, with the answer at a third.
    boolean sameKind =
        chosen == low || low.shot.turn().isAtHoldSpeed() == high.shot.turn().isAtHoldSpeed();
    boolean samePlace = sameKind && apartM() < 20 + 3000 * toleranceS;
    return (samePlace && other.marginS < 10 * toleranceS)
        || high.member - low.member < 1e-3 * toleranceS;
  }

  private void commit(Path path, double toleranceS) {
    Side side = !high.known ? low : low.known && chosen().marginS < 1 ? chosen() : high;
    Shot shot = side.shot;
    family.leave(side.member);
    if (high.known && low.known && side.marginS <= Math.max(toleranceS, 1e-3)) {
      path.addAll(shot.path, shot.marginNodes());
      path.pinned[path.size - 1] |= shot.turn() == Shot.Turn.TOUCH;
      return;
    }
    // The two sides part without a narrow pass. They still agree at first, so go on from there.
    int nodes = 0;
    Path other = (side == low ? high : low).shot.path;
    while (high.known
        && low.known
        && nodes < Math.min(shot.path.size, other.size)
        && Math.abs(shot.path.speedMps[nodes] - other.speedMps[nodes])
                + Math.abs(shot.path.timeS[nodes] - other.timeS[nodes])
            < 1e-5) {
      nodes++;
    }
    path.addAll(shot.path, Math.min(shot.path.size, Math.max(1, nodes)));
  }
}
