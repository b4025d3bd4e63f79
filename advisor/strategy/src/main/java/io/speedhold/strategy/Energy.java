package io.speedhold.strategy;

import io.speedhold.model.Dynamics;
import io.speedhold.model.Mode;
import io.speedhold.model.Train;

/** The energy that a path draws, by Simpson's rule over each step. */
final class Energy {
  private Energy() {}

  static double alongJ(Path path, Course course) {
    Ladder ladder = course.ladder;
    double sumJ = 0;
    for (int i = 1; i < path.size; i++) {
      Mode mode = path.mode(i, ladder);
      double spanS = path.timeS[i] - path.timeS[i - 1];
      if (mode == Mode.COAST || spanS <= 0) {
        continue;
      }
      Cell cell = course.cells[path.cell[i]];
      double fromM = path.positionM[i - 1];
      double toM = path.positionM[i];
      double fromMps = path.speedMps[i - 1];
      double toMps = path.speedMps[i];
      // The electric share of full braking can have a corner inside a step.
      int parts = mode == Mode.BRAKE ? 6 : 2;
      double sumW =
          powerW(ladder, cell, mode, fromM, fromMps) + powerW(ladder, cell, mode, toM, toMps);
      for (int k = 1; k < parts; k++) {
        double share = (double) k / parts;
        double atM = fromM + Cubic.value(0, toM - fromM, fromMps * spanS, toMps * spanS, share);
        double atMps =
            spanS < 1e-3
                ? toMps
                : Cubic.slope(0, toM - fromM, fromMps * spanS, toMps * spanS, share) / spanS;
        sumW += (k % 2 == 1 ? 4 : 2) * powerW(ladder, cell, mode, atM, atMps);
      }
      sumJ += sumW * spanS / (3 * parts);
    }
    return sumJ;
  }

  private static double powerW(
      Ladder ladder, Cell cell, Mode mode, double positionM, double speedMps) {
    Train train = ladder.train;
    double resistanceN = cell.resistance(ladder, positionM, speedMps) * train.inertiaKg();
    return Dynamics.powerW(
        train,
        mode == Mode.HOLD ? resistanceN : Dynamics.forceN(train, mode, speedMps, resistanceN),
        speedMps);
  }
}
