package io.speedhold.strategy;

/**
 * One trial: follows the laws of optimal driving from a given state and worth until it is plain
 * that the worth was too high or too low. On the way it notes how narrowly it passed each place
 * where the verdict could turn. The narrowest of these margins guides the next trial.
 */
final class Shot {
  /** The kinds of place where the verdict can turn. */
  enum Turn {
    /** Passes a hold speed with the worth beside its threshold. */
    CROSSING,
    /** Changes rung beside a hold speed. */
    SWERVE,
    /** Meets the ceiling where it could stay on it, or the end of the course. */
    CONTACT,
    /** Grazes a corner of the ceiling, or a floor. */
    TOUCH;

    boolean isAtHoldSpeed() {
      return this == CROSSING || this == SWERVE;
    }
  }

  /** The narrowest pass on one side. Margins are rough seconds of running time. */
  private static final class Margin {
    double seconds;
    int nodes;
    double positionM;
    Turn turn = Turn.CONTACT;
  }

  /** A difference in kinetic energy is taken to last this far. */
  private static final double REACH_M = 1000;

  private static final double PARALLEL_MPS2 = 1e-9;

  final Path path = new Path();
  boolean high;

  private final Course course;
  private final Ladder ladder;
  private final Prices prices;
  private final Motion motion;
  private final Margin above = new Margin();
  private final Margin below = new Margin();
  private int index;

  Shot(Course course, Prices prices, Motion motion) {
    this.course = course;
    this.prices = prices;
    this.motion = motion;
    ladder = course.ladder;
  }

  double marginS() {
    return (high ? above : below).seconds;
  }

  /** How many nodes lead to the narrowest pass. */
  int marginNodes() {
    return (high ? above : below).nodes;
  }

  double marginM() {
    return (high ? above : below).positionM;
  }

  Turn turn() {
    return (high ? above : below).turn;
  }

  /** Runs from where the motion stands, in the given cell. */
  void fire(int cellIndex) {
    index = cellIndex;
    path.size = 0;
    above.seconds = Double.POSITIVE_INFINITY;
    below.seconds = Double.POSITIVE_INFINITY;
    high = isHigh();
  }

  private boolean isHigh() {
    double runaway = prices.runawayWorth();
    for (int stepsInCell = 0; stepsInCell < 100_000; stepsInCell++) {
      Cell cell = course.cells[index];
      if (motion.positionM >= cell.toM()) {
        if (motion.speedMps > cell.toMps()) {
          return hitsCeiling(cell);
        }
        if (!clearsFloor()) {
          return false;
        }
        if (index == course.cells.length - 1) {
          return endsHigh(cell);
        }
        cell = course.cells[++index];
        stepsInCell = 0;
      }
      if (motion.speedMps <= Motion.REST_MPS) {
        return false;
      }
      if (motion.worth <= 0
          && motion.rung == ladder.last
          && motion.speedMps < prices.crawlMps(cell.section())) {
        note(
            false,
            (course.endM() - motion.positionM) / (3 * motion.speedMps) + floorDeficitS(),
            Turn.CONTACT);
        return false;
      }
      if (motion.worth > runaway && index > course.lastHardCell) {
        return true;
      }
      if (stepHitsCeiling(cell)) {
        return hitsCeiling(cell);
      }
    }
    return motion.rung == Ladder.POWER;
  }

  private boolean stepHitsCeiling(Cell cell) {
    int rung = motion.rung;
    double fromMps = motion.speedMps;
    double limitMps = cell.braking() ? Double.POSITIVE_INFINITY : cell.toMps();
    double upMps = rung < ladder.last ? prices.holdMps(index, rung) : 0;
    double downMps = rung > 0 ? prices.holdMps(index, rung - 1) : 0;
    Motion.Event event =
        motion.steer(
            cell,
            prices,
            downMps < fromMps ? downMps : 0,
            upMps > fromMps && upMps < limitMps ? upMps : limitMps);
    path.add(motion, index);
    switch (event) {
      case CEILING -> {
        return true;
      }
      case FAST -> {
        if (motion.speedMps == limitMps) {
          return true;
        }
        crosses(cell, rung);
      }
      case SLOW -> crosses(cell, rung - 1);
      case RUNG_UP -> changesRung(cell, rung - 1);
      case RUNG_DOWN -> changesRung(cell, rung + 1);
      case NONE -> {
        if (cell.braking() ? motion.positionM == cell.toM() : motion.speedMps > fromMps) {
          note(false, energyS(cell.headroom(motion.positionM, motion.speedMps)), Turn.TOUCH);
        }
      }
    }
    return false;
  }

  private void crosses(Cell cell, int band) {
    if (band >= 0 && canHold(cell, band, motion.speedMps)) {
      note(
          band == motion.rung,
          worthS(cell, Math.abs(motion.worth - ladder.threshold(band))),
          Turn.CROSSING);
    }
  }

  private void changesRung(Cell cell, int next) {
    int rung = motion.rung;
    int band = Math.min(rung, next);
    double atM = motion.positionM;
    double v = motion.speedMps;
    double secondsPerM = worthS(cell, Math.abs(motion.worthPerS()) / v);
    double holdMps = prices.holdMps(index, band);
    if (path.size > 1 || motion.worthPerS() != 0) {
      double toHoldM =
          (holdMps * holdMps - v * v) / (2 * cell.accelerationMps2(ladder, rung, atM, v));
      if (toHoldM > 0 && canHold(cell, band, holdMps)) {
        note(next < rung, secondsPerM * toHoldM / 2, Turn.SWERVE);
      }
    }
    if (next > rung) {
      double closing = cell.closingMps2(ladder, rung, atM, v);
      if (closing > PARALLEL_MPS2 && cell.closingMps2(ladder, next, atM, v) <= PARALLEL_MPS2) {
        note(
            false, Math.max(secondsPerM, 0.01 / v) * cell.headroom(atM, v) / closing, Turn.CONTACT);
      }
    }
    motion.rung = next;
  }

  private boolean canHold(Cell cell, int band, double speedMps) {
    return cell.headroom(motion.positionM, speedMps) > 0
        && ladder.holds(band, speedMps, cell.resistance(ladder, motion.positionM, speedMps));
  }

  private boolean hitsCeiling(Cell cell) {
    motion.speedMps = cell.ceilingMps(motion.positionM);
    if (path.size > 0) {
      path.speedMps[path.size - 1] = motion.speedMps;
    }
    int band = 0;
    while (band < ladder.last - 1
        && cell.closingMps2(ladder, band + 1, motion.positionM, motion.speedMps) > PARALLEL_MPS2) {
      band++;
    }
    double contactS = worthS(cell, Math.abs(motion.worth - ladder.threshold(band)));
    double touchS = overshootS(contactS);
    note(true, Math.min(contactS, touchS), touchS < contactS ? Turn.TOUCH : Turn.CONTACT);
    return true;
  }

  /** How far the present rung would rise through the ceiling before the two part again. */
  private double overshootS(double enoughS) {
    double energy = 0;
    double fromM = motion.positionM;
    for (int i = index; i < course.cells.length && energyS(energy) < enoughS; i++) {
      Cell cell = course.cells[i];
      if (i > index && cell.fromMps() > course.cells[i - 1].toMps()) {
        break;
      }
      double from = cell.closingMps2(ladder, motion.rung, fromM, cell.ceilingMps(fromM));
      double to = cell.closingMps2(ladder, motion.rung, cell.toM(), cell.toMps());
      if (from <= PARALLEL_MPS2) {
        break;
      }
      if (to < 0) {
        return energyS(energy + (cell.toM() - fromM) * from * from / (2 * (from - to)));
      }
      energy += (cell.toM() - fromM) * (from + to) / 2;
      fromM = cell.toM();
    }
    return energyS(energy);
  }

  private boolean clearsFloor() {
    double floorMps = course.floorsMps[index];
    if (floorMps == 0) {
      return true;
    }
    double surplus = (motion.speedMps * motion.speedMps - floorMps * floorMps) / 2;
    note(surplus >= 0, energyS(Math.abs(surplus)), Turn.TOUCH);
    return surplus >= 0;
  }

  private double floorDeficitS() {
    double floorMps = course.floorsMps[course.cells.length - 1];
    return energyS(Math.max(0, floorMps * floorMps - motion.speedMps * motion.speedMps) / 2);
  }

  /** Kinetic energy is worth nothing beyond a passing end. */
  private boolean endsHigh(Cell cell) {
    note(motion.worth > 0, worthS(cell, Math.abs(motion.worth)), Turn.CONTACT);
    return motion.worth > 0;
  }

  private double worthS(Cell cell, double worth) {
    return worth * prices.secondsPerWorth(cell.section(), motion.speedMps);
  }

  private double energyS(double energy) {
    double v = motion.speedMps;
    // A slow train's braking or acceleration is over long before the full reach.
    return energy * (v < 10 ? 0.01 * REACH_M / v : REACH_M / (v * v * v));
  }

  private void note(boolean onHighSide, double seconds, Turn turn) {
    Margin margin = onHighSide ? above : below;
    if (seconds < margin.seconds && seconds >= 0) {
      margin.seconds = seconds;
      margin.nodes = path.size;
      margin.positionM = motion.positionM;
      margin.turn = turn;
    }
  }
}
