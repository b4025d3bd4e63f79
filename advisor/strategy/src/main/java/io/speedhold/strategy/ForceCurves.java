package io.speedhold.strategy;

import io.speedhold.model.Brakes;
import io.speedhold.model.Traction;
import io.speedhold.strategy.Ladder.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Cuts a train's force limits into smooth pieces, so that no integration step spans a corner. */
final class ForceCurves {
  private static final double BEYOND = Double.POSITIVE_INFINITY;

  private ForceCurves() {}

  static Piece[] braking(Brakes brakes, double frictionN, double inertiaKg) {
    double friction = -frictionN / inertiaKg;
    if (brakes.electricForceN() == 0 || brakes.electricPowerW() == 0) {
      return new Piece[] {new Piece(0, BEYOND, friction, 0, 0)};
    }
    double cornerMps = brakes.electricPowerW() / brakes.electricForceN();
    return new Piece[] {
      new Piece(0, cornerMps, friction - brakes.electricForceN() / inertiaKg, 0, 0),
      new Piece(cornerMps, BEYOND, friction, 0, -brakes.electricPowerW() / inertiaKg)
    };
  }

  static Piece[] traction(Traction traction, double inertiaKg) {
    double force = traction.maxForceN() / inertiaKg;
    double power = traction.maxPowerW() / inertiaKg;
    List<Piece> caps = curve(traction.curve(), inertiaKg);
    TreeSet<Double> corners = new TreeSet<>(List.of(power / force, BEYOND));
    for (Piece cap : caps) {
      double root = Math.sqrt(cap.constant() * cap.constant() + 4 * cap.linear() * power);
      double[] meetingsMps = {
        cap.toMps(),
        (force - cap.constant()) / cap.linear(),
        2 * power / (cap.constant() + root),
        2 * power / (cap.constant() - root)
      };
      for (double speedMps : meetingsMps) {
        if (speedMps > cap.fromMps() && speedMps <= cap.toMps()) {
          corners.add(speedMps);
        }
      }
    }
    caps.add(new Piece(0, BEYOND, force, 0, 0));
    caps.add(new Piece(0, BEYOND, 0, 0, power));
    List<Piece> pieces = new ArrayList<>();
    double fromMps = 0;
    for (double toMps : corners) {
      Piece least = least(caps, toMps == BEYOND ? fromMps + 1 : (fromMps + toMps) / 2);
      pieces.add(new Piece(fromMps, toMps, least.constant(), least.linear(), least.power()));
      fromMps = toMps;
    }
    return pieces.toArray(new Piece[0]);
  }

  private static Piece least(List<Piece> caps, double speedMps) {
    Piece least = caps.get(caps.size() - 1);
    for (Piece cap : caps) {
      if (cap.fromMps() <= speedMps
          && speedMps < cap.toMps()
          && cap.force(speedMps) < least.force(speedMps)) {
        least = cap;
      }
    }
    return least;
  }

  private static List<Piece> curve(List<Traction.Point> points, double inertiaKg) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Traction.Point from = points.get(i);
      double force = from.forceN() / inertiaKg;
      if (i == 0) {
        pieces.add(new Piece(0, from.speedMps(), force, 0, 0));
      }
      if (i + 1 == points.size()) {
        pieces.add(new Piece(from.speedMps(), BEYOND, force, 0, 0));
      } else {
        Traction.Point to = points.get(i + 1);
        double linear = (to.forceN() / inertiaKg - force) / (to.speedMps() - from.speedMps());
        pieces.add(
            new Piece(from.speedMps(), to.speedMps(), force - linear * from.speedMps(), linear, 0));
      }
    }
    return pieces;
  }
}
