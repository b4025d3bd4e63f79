package io.speedhold.strategy;

import io.speedhold.model.Mode;
import java.util.Arrays;
import java.util.List;

/** Reads phases off a path, and leaves out those too slight to matter. */
final class Phases {
  /** Leaving a phase out may change the kinetic energy by this much, times the speed cubed. */
  private static final double SLIGHT = 3e-7;

  /** A dip in a held speed is filled in if it is shallower than this, in J/kg. */
  private static final double SHALLOW = 0.15;

  /** Only a phase as short as this may be slight. A dip as short is always filled in. */
  private static final double BRIEF_S = 1;

  private Phases() {}

  static void read(Path path, Course course, double departureS, List<Phase> phases) {
    fillDips(path, course.ladder);
    int from = 0;
    int open = 1;
    int start = 0;
    // What the phases left out so far have done to the kinetic energy.
    double[] drift = {0};
    while (start < path.size - 1) {
      int end = endOfMode(path, course.ladder, start);
      boolean last = end == path.size - 1;
      if (start == 0 && !last && isSlight(path, course, start, end, end + 1, drift)) {
        open = end + 1;
      } else if (path.mode(end, course.ladder) != path.mode(open, course.ladder)
          && !isSlight(path, course, start, end, open, drift)) {
        phases.add(phase(path, path.mode(open, course.ladder), from, start, departureS));
        from = start;
        open = end;
      }
      start = end;
    }
    phases.add(phase(path, path.mode(open, course.ladder), from, path.size - 1, departureS));
  }

  private static int endOfMode(Path path, Ladder ladder, int start) {
    Mode mode = path.mode(start + 1, ladder);
    int end = start + 1;
    while (end + 1 < path.size && path.mode(end + 1, ladder) == mode) {
      end++;
    }
    return end;
  }

  /** The exact optimum eases off for every little descent. Holding on costs next to nothing. */
  private static void fillDips(Path path, Ladder ladder) {
    double allowance = SHALLOW + 2e-5 * (path.endM() - path.positionM[0]);
    int start = 0;
    while (start < path.size - 1) {
      int end = endOfMode(path, ladder, start);
      boolean besideHold =
          (start > 0 && path.isHold(start)) || (end + 1 < path.size && path.isHold(end + 1));
      double speedMps = path.speedMps[start];
      if (besideHold
          && !path.isHold(end)
          && path.kind[end] != Ladder.POWER
          && path.kind[end] < ladder.last
          && Math.abs(path.speedMps[end] - speedMps) < 1e-9) {
        double depth = 0;
        for (int i = start; i < end; i++) {
          depth = Math.max(depth, speedMps * Math.abs(path.speedMps[i] - speedMps));
        }
        double lostS =
            path.timeS[end]
                - path.timeS[start]
                - (path.positionM[end] - path.positionM[start]) / speedMps;
        boolean brief = path.timeS[end] - path.timeS[start] <= BRIEF_S;
        if (brief || (depth < Math.min(SHALLOW, allowance) && Math.abs(lostS) < 2e-3)) {
          allowance -= depth;
          Arrays.fill(path.kind, start + 1, end + 1, Path.FREE_HOLD);
          Arrays.fill(path.speedMps, start + 1, end, speedMps);
        }
      }
      start = end;
    }
  }

  /** Whether the steps between two nodes could as well be driven in the mode of another step. */
  private static boolean isSlight(
      Path path, Course course, int from, int to, int other, double[] drift) {
    double speedMps = Math.min(path.speedMps[from], path.speedMps[to]);
    if (speedMps == 0 || path.timeS[to] - path.timeS[from] > BRIEF_S) {
      return false;
    }
    double change = 0;
    double greatest = 0;
    for (int i = from + 1; i <= to; i++) {
      Cell cell = course.cells[path.cell[i]];
      double middleM = (path.positionM[i - 1] + path.positionM[i]) / 2;
      double instead =
          path.isHold(other)
              ? 0
              : cell.accelerationMps2(
                  course.ladder, Math.min(path.kind[other], course.ladder.last), middleM, speedMps);
      change +=
          instead * (path.positionM[i] - path.positionM[i - 1])
              - speedMps * (path.speedMps[i] - path.speedMps[i - 1]);
      // A hold does not regain what a climb too steep for it has taken.
      greatest = Math.max(greatest, Math.abs(change));
    }
    double most = SLIGHT * speedMps * speedMps * speedMps;
    boolean slight =
        greatest <= most
            && Math.abs(drift[0] + change) <= Math.max(4 * most, Math.abs(drift[0]) + most / 10);
    drift[0] += slight ? change : 0;
    return slight;
  }

  private static Phase phase(Path path, Mode mode, int from, int to, double departureS) {
    return new Phase(
        mode,
        path.positionM[from],
        path.positionM[to],
        path.speedMps[from],
        path.speedMps[to],
        departureS + path.timeS[from],
        departureS + path.timeS[to]);
  }
}
