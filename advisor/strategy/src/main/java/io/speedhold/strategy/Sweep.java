package io.speedhold.strategy;

/**
 * Finds the best run for given prices, from start to end.
 *
 * <p>From each anchor, the optimal ways on form one family, ordered from too slow to too fast:
 * leave a run of power or of held speed sooner or later, or set out with more or less worth. The
 * member between the slow and the fast ones leads to the next anchor: a hold speed, the ceiling, a
 * floor or the end. Whatever the search does, the path is one that the train can drive.
 */
final class Sweep {
  final Path path = new Path();
  final Runs runs;

  private final Course course;
  private final Ladder ladder;
  private final Prices prices;
  private final Family family;
  private final FamilySearch search;

  Sweep(Course course, Prices prices) {
    this.course = course;
    this.prices = prices;
    ladder = course.ladder;
    Motion motion = new Motion(ladder);
    runs = new Runs(course, path, motion);
    family = new Family(course, prices, path, motion);
    search = new FamilySearch(course, prices, family, motion);
  }

  /** Replaces all but the first nodes of the path. The tolerance applies at each anchor. */
  void run(int keptNodes, double toleranceS) {
    prices.update();
    path.size = keptNodes;
    path.pinned[keptNodes - 1] = true;
    int idle = 0;
    while (!runs.atEnd()) {
      double fromS = path.endS();
      if (runs.onCeiling() && course.cells[runs.index()].braking()) {
        runs.followBrakingCurve();
        continue;
      }
      if (idle > 3) {
        // Rounding keeps the search in one place, and flat out is always safe.
        runs.inch();
      } else {
        leaveAnchor(toleranceS);
      }
      idle = path.endS() - fromS < 1e-3 ? idle + 1 : 0;
    }
  }

  private void leaveAnchor(double toleranceS) {
    int anchor = path.size - 1;
    boolean bound =
        runs.onCeiling()
            || path.kind[anchor] == Path.BRAKING_CURVE
            || path.kind[anchor] / Path.LIMIT_HOLD == 1;
    int band = runs.band();
    if (band >= 0 && !runs.onCeiling() && path.endMps() == prices.holdMps(runs.index(), band)) {
      holdFreely(band);
      family.describe(anchor, band, Family.Kind.EITHER_WAY);
    } else if (band > 0 && runs.onCeiling()) {
      holdLimit(band);
      family.describe(anchor, band, Family.Kind.DOWNWARDS);
    } else {
      power();
      family.describe(anchor, 0, Family.Kind.DOWNWARDS);
    }
    search.extend(path, toleranceS);
    if (bound && path.size > anchor + 1 && !path.isHold(anchor + 1)) {
      path.pinned[anchor] = true;
    }
  }

  private void holdFreely(int band) {
    do {
      int index = runs.index();
      Cell cell = course.cells[index];
      double speedMps = path.endMps();
      if (!runs.holds(band) || speedMps != prices.holdMps(index, band) || runs.onCeiling()) {
        return;
      }
      int nodes = path.size;
      runs.hold(band, Path.FREE_HOLD);
      if (cell.headroom(path.endM(), speedMps) < 0) {
        endAtBrakingCurve(cell, nodes);
        return;
      }
    } while (goesOn());
  }

  private void endAtBrakingCurve(Cell cell, int node) {
    double speedMps = path.endMps();
    double fromM = path.positionM[node - 1];
    double lengthM = path.endM() - fromM;
    lengthM *=
        Cubic.root(
            cell.headroom(fromM, speedMps),
            cell.headroom(path.endM(), speedMps),
            cell.ceilingMps2(fromM) * lengthM,
            cell.ceilingMps2(path.endM()) * lengthM);
    path.positionM[node] = fromM + lengthM;
    path.timeS[node] = path.timeS[node - 1] + lengthM / speedMps;
  }

  private void holdLimit(int band) {
    do {
      int index = runs.index();
      if (!runs.onCeiling()
          || course.cells[index].braking()
          || runs.band() != band
          || path.endMps() > prices.holdMps(index, band)) {
        return;
      }
      runs.hold(band, Path.LIMIT_HOLD);
    } while (goesOn());
  }

  /** Full power below the hold speed, and the limit wherever it takes power to hold it. */
  private void power() {
    do {
      int index = runs.index();
      double holdMps = prices.holdMps(index, 0);
      if (path.endMps() >= holdMps) {
        return;
      }
      boolean onCeiling = runs.onCeiling();
      int band = onCeiling ? runs.band() : -1;
      if (band > 0 || (onCeiling && course.cells[index].braking())) {
        return;
      }
      if (band == 0) {
        runs.hold(0, Path.LIMIT_HOLD);
      } else {
        path.pinned[path.size - 1] |= path.kind[path.size - 1] == Path.LIMIT_HOLD;
        runs.power(holdMps);
      }
    } while (goesOn());
  }

  /** A run ends where it passes under a floor. */
  private boolean goesOn() {
    int index = path.cell[path.size - 1];
    return !runs.atEnd()
        && !(course.floorsMps[index] > path.endMps() && path.endM() >= course.cells[index].toM());
  }
}
