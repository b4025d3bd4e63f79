package io.speedhold.strategy;

/** Extends a path by runs that need no search: full power, a held speed, full braking. */
final class Runs {
  /** A hold that ends inside a cell goes on this far, to be clearly in the next band. */
  private static final double PAST_M = 1e-3;

  /** A train with less headroom than this, in J/kg, is on the ceiling. */
  private static final double ON_CEILING = 1e-7;

  private static final double INCH_S = 0.05;

  private final Course course;
  private final Ladder ladder;
  private final Path path;
  private final Motion motion;

  Runs(Course course, Path path, Motion motion) {
    this.course = course;
    this.path = path;
    this.motion = motion;
    ladder = course.ladder;
  }

  boolean atEnd() {
    return path.endM() >= course.endM();
  }

  /** The cell in which the path goes on. */
  int index() {
    int index = path.cell[path.size - 1];
    return index + 1 < course.cells.length && path.endM() >= course.cells[index].toM()
        ? index + 1
        : index;
  }

  boolean onCeiling() {
    return course.cells[index()].headroom(path.endM(), path.endMps()) < ON_CEILING;
  }

  /** The band that would hold the present speed from here; -1 if the climb is too steep. */
  int band() {
    return ladder.band(path.endMps(), resistanceAhead());
  }

  private double resistanceAhead() {
    Cell cell = course.cells[index()];
    return cell.resistance(ladder, Math.min(path.endM() + PAST_M / 2, cell.toM()), path.endMps());
  }

  /** Goes as fast as the ceiling allows. */
  void flatOut(double toM) {
    while (path.endM() < toM) {
      if (onCeiling() && course.cells[index()].braking()) {
        followBrakingCurve();
      } else if (onCeiling() && band() >= 0) {
        hold(band(), Path.LIMIT_HOLD);
      } else {
        power(Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Goes flat out for a moment, under a level ceiling or below a braking curve. */
  void inch() {
    Cell cell = course.cells[index()];
    if (onCeiling() && band() >= 0) {
      creep(
          cell,
          Math.min(cell.toM(), path.endM() + INCH_S * path.endMps()),
          Path.LIMIT_HOLD + band(),
          ladder.threshold(band()));
    } else {
      step(Ladder.POWER, 0, cell.braking() ? Double.POSITIVE_INFINITY : cell.toMps(), INCH_S);
    }
  }

  /** Whether the band holds the present speed from here. */
  boolean holds(int band) {
    return ladder.holds(band, path.endMps(), resistanceAhead());
  }

  /** Brakes fully until the train is under the ceiling. */
  void brakeToCeiling() {
    while (!atEnd()) {
      Cell cell = course.cells[index()];
      if (cell.headroom(path.endM(), path.endMps()) >= 0) {
        return;
      }
      step(
          ladder.last,
          cell.braking() ? 0 : cell.toMps(),
          Double.POSITIVE_INFINITY,
          Motion.LONGEST_STEP_S);
      if (path.endM() == cell.toM() && cell.toMps() == 0) {
        throw new CannotRunException(CannotRunException.Obstacle.STOP, cell.toM());
      }
    }
  }

  /** One step under full power, up to a speed or the ceiling. */
  void power(double toMps) {
    Cell cell = course.cells[index()];
    if (path.endMps() <= Motion.REST_MPS
        && cell.accelerationMps2(ladder, Ladder.POWER, path.endM(), path.endMps()) <= 1e-5) {
      throw new CannotRunException(CannotRunException.Obstacle.CLIMB, path.endM());
    }
    double fromM = path.endM();
    double fromMps = path.endMps();
    step(
        Ladder.POWER,
        0,
        cell.braking() ? toMps : Math.min(toMps, cell.toMps()),
        Motion.LONGEST_STEP_S);
    if (path.endM() == fromM && path.endMps() == fromMps && !cell.braking()) {
      // The climb is within rounding of what the train can hold.
      creep(cell, Math.min(cell.toM(), fromM + 1), Path.LIMIT_HOLD, ladder.threshold(0));
    }
  }

  /** Holds the present speed to the end of the cell, or as far as the band can. */
  void hold(int band, int kind) {
    Cell cell = course.cells[index()];
    double speedMps = path.endMps();
    double toM = cell.toM();
    if (cell.constantPerM() > 0
        || (cell.constantPerM() < 0 && (band < ladder.last - 1 || kind == Path.FREE_HOLD))) {
      double edge = ladder.force(cell.constantPerM() > 0 ? band : band + 1, speedMps);
      double reachM = (edge - cell.resistance(ladder, path.endM(), speedMps)) / cell.constantPerM();
      toM = Math.min(toM, path.endM() + Math.max(0, reachM) + PAST_M);
    }
    creep(cell, toM, kind + band, ladder.threshold(band));
  }

  /** Follows the braking curve to the end of the cell. */
  void followBrakingCurve() {
    int index = index();
    Cell cell = course.cells[index];
    double lengthM = cell.toM() - path.endM();
    double meanMps = (path.endMps() + cell.toMps()) / 2;
    // The corrected trapezium rule: length = time × mean speed + time² × bend.
    double bend =
        (cell.accelerationMps2(ladder, ladder.last, path.endM(), path.endMps()) - cell.toMps2())
            / 12;
    double spanS =
        2 * lengthM / (meanMps + Math.sqrt(Math.max(0, meanMps * meanMps + 4 * bend * lengthM)));
    path.add(
        cell.toM(),
        cell.toMps(),
        path.endS() + (meanMps > 0 ? spanS : 0),
        0,
        index,
        Path.BRAKING_CURVE);
  }

  private void creep(Cell cell, double toM, int kind, double worth) {
    int index = index();
    path.add(
        Math.min(toM, cell.toM()),
        path.endMps(),
        path.endS() + (toM - path.endM()) / path.endMps(),
        worth,
        index,
        kind);
  }

  private void step(int rung, double slowMps, double fastMps, double longestS) {
    int index = index();
    motion.place(path.endM(), path.endMps(), path.endS(), ladder.threshold(0), rung);
    motion.drive(course.cells[index], slowMps, fastMps, longestS);
    path.add(motion, index);
  }
}
