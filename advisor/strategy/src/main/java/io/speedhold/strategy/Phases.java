package io.speedhold.strategy;

import java.util.List;
import io.speedhold.model.Mode;
/** Reads phases off a path. */
final class Phases {
  /** A phase that changes the kinetic energy by less, in J/kg, against its neighbour is rounding. */
  private static final double NEGLIGIBLE = 1e-4;

  private Phases() {}

  static void read(Path path, Ladder ladder, double departureS, List<Phase> phases) {
    int from = 0;
    Mode open = null;
    int start = 0;
    while (start < path.size - 1) {
      Mode mode = path.mode(start + 1, ladder);
      int end = start + 1;
      while (end + 1 < path.size && path.mode(end + 1, ladder) == mode) { end++; }
      if (mode != open && !isNegligible(path, start, end)) {
        if (open != null) {
          phases.add(phase(path, open, from, start, departureS));
          from = start;
        }
        open = mode;
      }
      start = end;
    }
    phases.add(phase(path, open == null ? path.mode(path.size - 1, ladder) : open, from, path.size - 1, departureS));
  }

  private static boolean isNegligible(Path path, int from, int to) {
    boolean atRest = path.speedMps[from] == 0 || path.speedMps[to] == 0;
    double slow = Math.min(1, path.speedMps[to] / 10);
    return !atRest && path.positionM[to] - path.positionM[from] <= 10 * NEGLIGIBLE * slow * slow * slow;
  }

  private static Phase phase(Path path, Mode mode, int from, int to, double departureS) {
    return new Phase(mode, path.positionM[from], path.positionM[to], path.speedMps[from], path.speedMps[to], departureS + path.timeS[from], departureS + path.timeS[to]);
  }
}
