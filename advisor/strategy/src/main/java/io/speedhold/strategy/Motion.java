package io.speedhold.strategy;

/** A train that moves through a cell on one rung. Each step ends exactly on the first event. */
final class Motion {
  /** A slower train is at rest. */
  static final double REST_MPS = 1e-3;

  /** What ended a step. */
  enum Event {
    NONE,
    FAST,
    SLOW,
    RUNG_UP,
    RUNG_DOWN,
    CEILING
  }

  /** Corners of the force curve are overrun by this much, so that the next step is past them. */
  private static final double CORNER_MPS = 1e-6;

  static final double LONGEST_STEP_S = 30;
  private static final double SPEED_SHARE_PER_STEP = 0.1;

  double positionM;
  double speedMps;
  double timeS;
  double worth;
  int rung;

  private final Ladder ladder;
  private final Stepper stepper = new Stepper();
  private Ladder.Piece piece;
  private double comfortSide;

  Motion(Ladder ladder) {
    this.ladder = ladder;
    piece = ladder.piece(0, 0);
    stepper.linearResistance = ladder.linearResistance;
  }

  void place(double atM, double atMps, double atS, double atWorth, int atRung) {
    positionM = atM;
    speedMps = atMps;
    timeS = atS;
    worth = atWorth;
    rung = atRung;
  }

  double worthPerS() {
    return stepper.toWorthPerS;
  }

  /** Steps backwards in time, towards the start of the cell. */
  void retreat(Cell cell, double fastMps) {
    stepper.priced = false;
    chooseLaw(cell, -1);
    double roomM = positionM - cell.fromM();
    // Short steps keep the cubic of a braking cell close to the true curve.
    move(cell, -1, roomM, 0, fastMps, 1 + Math.min(speedMps / 2, 4));
    positionM = stepper.distanceM >= roomM ? cell.fromM() : positionM - stepper.distanceM;
    speedMps = stepper.toMps;
  }

  /** Steps forwards, whatever the worth. */
  Event drive(Cell cell, double slowMps, double fastMps, double longestS) {
    stepper.priced = false;
    return advance(cell, slowMps, fastMps, longestS);
  }

  /** Steps forwards until the worth calls for another rung, at the latest. */
  Event steer(Cell cell, Prices prices, double slowMps, double fastMps) {
    stepper.priced = true;
    stepper.timePrice = prices.time(cell.section());
    stepper.speedPrice = prices.speed(cell.section());
    stepper.gain = rung == Ladder.POWER ? 1 : prices.brakingGain(cell.section());
    stepper.cost = ladder.marginalCost(rung);
    stepper.drag = cell.drag();
    return advance(cell, slowMps, fastMps, LONGEST_STEP_S);
  }

  private Event advance(Cell cell, double slowMps, double fastMps, double longestS) {
    chooseLaw(cell, 1);
    double roomM = cell.toM() - positionM;
    Event event = move(cell, 1, roomM, slowMps, fastMps, longestS);
    if (stepper.priced) {
      event = stopAtThreshold(event);
    }
    if (cell.braking() && rung < ladder.last) {
      event = stopAtBrakingCurve(cell, roomM, event);
    }
    positionM =
        stepper.distanceM >= roomM
            ? cell.toM()
            : Math.min(cell.toM(), positionM + stepper.distanceM);
    speedMps = event == Event.CEILING ? cell.ceilingMps(positionM) : stepper.toMps;
    timeS += stepper.spanS;
    worth = stepper.toWorth;
    return event;
  }

  private void chooseLaw(Cell cell, int direction) {
    Stepper s = stepper;
    piece = ladder.piece(rung, speedMps);
    comfortSide = comfortExcess(cell, positionM, speedMps);
    double constant = cell.constant() + cell.constantPerM() * (positionM - cell.fromM());
    double sign = rung == Ladder.POWER ? 1 : -1;
    if (comfortSide > 0) {
      s.constant = direction * sign * ladder.comfortMps2(rung);
      s.linear = 0;
      s.quadratic = 0;
      s.power = 0;
      s.perM = 0;
    } else {
      // Where the slope alone exceeds the comfort limit, no force is added to it.
      double share =
          -sign * cell.resistance(ladder, positionM, speedMps) >= ladder.comfortMps2(rung) ? 0 : 1;
      s.constant = direction * (share * piece.constant() - constant);
      s.linear = direction * (share * piece.linear() - ladder.linearResistance);
      s.quadratic = -direction * cell.drag();
      s.power = direction * share * piece.power();
      s.perM = -cell.constantPerM();
    }
    s.begin(speedMps, worth);
  }

  /** Positive where the comfort limit sets the acceleration. */
  private double comfortExcess(Cell cell, double atM, double atMps) {
    double comfort = ladder.comfortMps2(rung);
    if (comfort == Double.POSITIVE_INFINITY) {
      return -1;
    }
    double resistance = cell.resistance(ladder, atM, atMps);
    double sign = rung == Ladder.POWER ? 1 : -1;
    double byForce = sign * (piece.force(atMps) - resistance) - comfort;
    double bySlope = comfort + sign * resistance;
    return byForce < bySlope ? byForce : bySlope;
  }

  private Event move(
      Cell cell, int direction, double roomM, double slowMps, double fastMps, double longestS) {
    Stepper s = stepper;
    stepTowards(roomM, longestS);
    if (s.fromMps2 * s.toMps2 < 0 && Math.abs(s.fromMps2) > 1e-4) {
      // End where the speed turns, so that no limit is crossed twice unseen.
      s.step(s.spanS * s.fromMps2 / (s.fromMps2 - s.toMps2));
    }
    Event event = Event.NONE;
    if (s.toMps > fastMps || s.toMps > piece.toMps() + CORNER_MPS) {
      stopAtSpeed(Math.min(fastMps, piece.toMps() + CORNER_MPS));
      event = s.toMps == fastMps ? Event.FAST : Event.NONE;
    } else if (s.toMps < slowMps || s.toMps < piece.fromMps() - CORNER_MPS) {
      stopAtSpeed(Math.max(slowMps, piece.fromMps() - CORNER_MPS));
      event = s.toMps == slowMps ? Event.SLOW : Event.NONE;
    }
    for (int i = 0; i < 8; i++) {
      double side = comfortExcess(cell, positionM + direction * s.distanceM, s.toMps);
      double cornerS = s.spanS * comfortSide / (comfortSide - side);
      if ((side > 0) == (comfortSide > 0) || cornerS > s.spanS - 2e-3) {
        break;
      }
      s.step(cornerS + 1e-3);
      event = Event.NONE;
    }
    if (s.distanceM > roomM) {
      cut(-roomM, s.distanceM - roomM, s.fromMps, s.toMps);
      settle((roomM - s.distanceM) / s.toMps);
      s.distanceM = roomM;
      s.toMps = Math.max(slowMps, Math.min(fastMps, s.toMps));
      event = Event.NONE;
    }
    return event;
  }

  /** Takes the longest accurate step, aimed at the end of the cell if that is within reach. */
  private void stepTowards(double roomM, double longestS) {
    Stepper s = stepper;
    double v = s.fromMps;
    double a = s.fromMps2;
    double stiffness = s.stiffnessPerS(v);
    double pace = Math.abs(stiffness) * 8 + Math.sqrt(Math.abs(s.perM)) * 10;
    // Steps shrink towards rest only if something is divided by the speed.
    double bySpeed = Math.abs(a) / (s.priced || s.power != 0 ? SPEED_SHARE_PER_STEP * v : 3);
    pace = pace > bySpeed ? pace : bySpeed;
    double spanS = pace * longestS > 1 ? 1 / pace : longestS;
    double squared = v * v + 2 * a * roomM;
    double endS = squared > 0 ? 2 * roomM / (v + Math.sqrt(squared)) : Double.POSITIVE_INFINITY;
    if (endS > spanS) {
      s.step(spanS);
      return;
    }
    double jerk = stiffness * a + s.perM * v;
    double shiftS = jerk * endS * endS * endS / (6 * (v + endS * (a + jerk * endS / 2)));
    s.step(Math.abs(shiftS) < 0.2 * endS ? endS - shiftS : endS);
    double missS = (roomM - s.distanceM) / s.toMps;
    if (Math.abs(missS) < 2e-3 * endS && Math.abs(missS * s.toMps2) < 1e-3 * s.toMps) {
      s.nudge(missS);
      s.distanceM = roomM;
    }
  }

  private void stopAtSpeed(double targetMps) {
    Stepper s = stepper;
    cut(s.fromMps - targetMps, s.toMps - targetMps, s.fromMps2, s.toMps2);
    settle((targetMps - s.toMps) / s.toMps2);
    s.toMps = targetMps;
  }

  private Event stopAtThreshold(Event before) {
    Stepper s = stepper;
    boolean up = rung > 0 && s.toWorth > ladder.threshold(rung - 1);
    if (!up && !(rung < ladder.last && s.toWorth < ladder.threshold(rung))) {
      return before;
    }
    double threshold = ladder.threshold(up ? rung - 1 : rung);
    cut(s.fromWorth - threshold, s.toWorth - threshold, s.fromWorthPerS, s.toWorthPerS);
    settle((threshold - s.toWorth) / s.toWorthPerS);
    s.toWorth = threshold;
    return up ? Event.RUNG_UP : Event.RUNG_DOWN;
  }

  private Event stopAtBrakingCurve(Cell cell, double roomM, Event before) {
    Stepper s = stepper;
    double endM = s.distanceM >= roomM ? cell.toM() : positionM + s.distanceM;
    double headroom = cell.headroom(endM, s.toMps);
    if (headroom >= 0) {
      return before;
    }
    cut(
        cell.headroom(positionM, s.fromMps),
        headroom,
        s.fromMps * (cell.ceilingMps2(positionM) - s.fromMps2),
        s.toMps * (cell.ceilingMps2(endM) - s.toMps2));
    endM = positionM + s.distanceM;
    settle(cell.headroom(endM, s.toMps) / (s.toMps * (s.toMps2 - cell.ceilingMps2(endM))));
    return Event.CEILING;
  }

  /** Shortens the step to the root of a quantity with these values and rates at its ends. */
  private void cut(double from, double to, double fromPerS, double toPerS) {
    double spanS = stepper.spanS;
    stepper.step(spanS * Cubic.root(from, to, fromPerS * spanS, toPerS * spanS));
  }

  private void settle(double seconds) {
    if (Math.abs(seconds) < 0.01 * stepper.spanS) {
      stepper.nudge(seconds);
    }
  }
}
