package io.speedhold.strategy;

import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The way from a start through some timing points, cut into cells under its ceiling. */
final class Course {
  /** A shorter piece of level ceiling is left out. */
  private static final double SLIVER_M = 1e-7;

  final Ladder ladder;
  final Cell[] cells;

  /** The least speed at the end of each cell; 0 except at timing points that have one. */
  final double[] floorsMps;

  /** The last cell of each section. */
  final int[] lastCells;

  /** The last cell where a train under full power may still be too slow: a floor or a climb. */
  final int lastHardCell;

  Course(Route route, Ladder ladder, double startM, List<TimingPoint> gates) {
    this.ladder = ladder;
    List<Cell> backwards = new ArrayList<>();
    Motion motion = new Motion(ladder);
    double speedMps = Double.POSITIVE_INFINITY;
    for (int section = gates.size() - 1; section >= 0; section--) {
      double fromM = section == 0 ? startM : gates.get(section - 1).positionM();
      double toM = gates.get(section).positionM();
      speedMps = Math.min(speedMps, gates.get(section).maxSpeedMps());
      for (int i = route.indexAt(toM - SLIVER_M); toM > fromM; i--) {
        Route.Stretch stretch = route.stretches().get(i);
        double cutM = stretch.fromM() < fromM + SLIVER_M ? fromM : stretch.fromM();
        speedMps = cover(cell(stretch, section, cutM, toM), speedMps, motion, backwards);
        toM = cutM;
      }
    }
    Collections.reverse(backwards);
    cells = backwards.toArray(new Cell[0]);
    floorsMps = new double[cells.length];
    lastCells = new int[gates.size()];
    int hard = -1;
    double slowForce = ladder.force(Ladder.POWER, 2);
    for (int i = 0; i < cells.length; i++) {
      Cell cell = cells[i];
      lastCells[cell.section()] = i;
      double steepest = Math.max(cell.constant(), cell.resistance(ladder, cell.toM(), 0));
      if (steepest > 0.9 * slowForce || gates.get(cell.section()).minSpeedMps() > 0) {
        hard = i;
      }
    }
    lastHardCell = hard;
  }

  double endM() {
    return cells[cells.length - 1].toM();
  }

  /** The first cell that ends beyond a position; the last one if there is none. */
  int indexAt(double positionM) {
    int low = 0;
    int high = cells.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells[middle].toM() <= positionM) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Cell cell(Route.Stretch stretch, int section, double fromM, double toM) {
    double inertiaKg = ladder.train.inertiaKg();
    double constantN =
        ladder.train.resistance().constantN()
            + stretch.slopeN()
            + stretch.slopeNPerM() * (fromM - stretch.fromM());
    return new Cell(
        section,
        fromM,
        toM,
        constantN / inertiaKg,
        stretch.slopeNPerM() / inertiaKg,
        stretch.quadraticNs2PerM2() / inertiaKg,
        false,
        stretch.limitMps(),
        stretch.limitMps(),
        0,
        0);
  }

  /** Lays the ceiling over a cell from its end, and returns the ceiling at its start. */
  private double cover(Cell cell, double endMps, Motion motion, List<Cell> backwards) {
    double limitMps = cell.toMps();
    double atM = cell.toM();
    double speedMps = Math.min(endMps, limitMps);
    while (atM > cell.fromM()) {
      double spare = -cell.accelerationMps2(ladder, ladder.last, atM, speedMps);
      if (speedMps >= limitMps && spare >= 0) {
        // Further back, the descent may be too steep for the brakes.
        double reserve =
            cell.resistance(ladder, atM, limitMps) - ladder.force(ladder.last, limitMps);
        double fromM =
            cell.constantPerM() > 0
                ? Math.max(cell.fromM(), atM - reserve / cell.constantPerM() - 1e-3)
                : cell.fromM();
        backwards.add(cell.level(fromM, atM, limitMps));
        atM = fromM;
        continue;
      }
      if (speedMps <= Motion.REST_MPS && spare <= 1e-5) {
        throw new CannotRunException(CannotRunException.Obstacle.DESCENT, atM);
      }
      motion.place(atM, speedMps, 0, 0, ladder.last);
      motion.retreat(cell, limitMps);
      if (motion.positionM < atM) {
        backwards.add(cell.curve(ladder, motion.positionM, atM, motion.speedMps, speedMps));
      }
      atM = motion.positionM;
      speedMps = motion.speedMps;
    }
    return speedMps;
  }
}
