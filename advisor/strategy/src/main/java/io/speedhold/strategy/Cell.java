package io.speedhold.strategy;

/**
 * A piece of the way with smooth forces and a smooth ceiling. The ceiling is the highest speed from
 * which every limit and stop ahead can be kept: the limit itself, or a braking curve.
 *
 * @param section the index of the timing point that the cell leads to
 * @param constant the resistance at the start that does not depend on speed
 * @param constantPerM how that changes along the cell
 * @param drag the coefficient of v² in the resistance
 * @param fromMps the ceiling at the start
 * @param toMps the ceiling at the end
 * @param fromMps2 the acceleration along the ceiling at the start
 * @param toMps2 the acceleration along the ceiling at the end
 */
record Cell(
    int section,
    double fromM,
    double toM,
    double constant,
    double constantPerM,
    double drag,
    boolean braking,
    double fromMps,
    double toMps,
    double fromMps2,
    double toMps2) {

  double resistance(Ladder ladder, double positionM, double speedMps) {
    return constant
        + constantPerM * (positionM - fromM)
        + (ladder.linearResistance + drag * speedMps) * speedMps;
  }

  double accelerationMps2(Ladder ladder, int rung, double positionM, double speedMps) {
    return ladder.accelerationMps2(rung, speedMps, resistance(ladder, positionM, speedMps));
  }

  /** How fast a rung's kinetic energy gains on the ceiling's, per metre, when close to it. */
  double closingMps2(Ladder ladder, int rung, double positionM, double speedMps) {
    double resistance = resistance(ladder, positionM, speedMps);
    return ladder.accelerationMps2(rung, speedMps, resistance)
        - (braking ? ladder.accelerationMps2(ladder.last, speedMps, resistance) : 0);
  }

  /** The kinetic energy by which a speed lies below the ceiling. */
  double headroom(double positionM, double speedMps) {
    return ceilingEnergy(positionM) - speedMps * speedMps / 2;
  }

  double ceilingMps(double positionM) {
    return braking && positionM < toM
        ? Math.sqrt(Math.max(0, 2 * ceilingEnergy(positionM)))
        : toMps;
  }

  double ceilingMps2(double positionM) {
    double lengthM = toM - fromM;
    return Cubic.slope(
            fromMps * fromMps / 2,
            toMps * toMps / 2,
            fromMps2 * lengthM,
            toMps2 * lengthM,
            (positionM - fromM) / lengthM)
        / lengthM;
  }

  private double ceilingEnergy(double positionM) {
    if (!braking || positionM >= toM) {
      return toMps * toMps / 2;
    }
    double lengthM = toM - fromM;
    return Cubic.value(
        fromMps * fromMps / 2,
        toMps * toMps / 2,
        fromMps2 * lengthM,
        toMps2 * lengthM,
        (positionM - fromM) / lengthM);
  }

  /** A part of this cell under a level ceiling. */
  Cell level(double startM, double endM, double limitMps) {
    return new Cell(
        section,
        startM,
        endM,
        constant + constantPerM * (startM - fromM),
        constantPerM,
        drag,
        false,
        limitMps,
        limitMps,
        0,
        0);
  }

  /** A part of this cell under a braking curve. */
  Cell curve(Ladder ladder, double startM, double endM, double startMps, double endMps) {
    return new Cell(
        section,
        startM,
        endM,
        constant + constantPerM * (startM - fromM),
        constantPerM,
        drag,
        true,
        startMps,
        endMps,
        accelerationMps2(ladder, ladder.last, startM, startMps),
        accelerationMps2(ladder, ladder.last, endM, endMps));
  }
}
