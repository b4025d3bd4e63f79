package io.speedhold.model;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gradient and curve resistance of a track as one piecewise constant slope. */
final class SlopeProfile {
  /** A transition curve is cut into pieces of constant curvature, at most this long. */
  private static final double TRANSITION_PIECE_M = 10;

  private final double[] knotsM;
  private final double[] slopes;
  private final double[] risesM;

  SlopeProfile(Track track) {
    NavigableMap<Double, Double> gradients = new TreeMap<>(Map.of(0.0, 0.0));
    track.gradients().forEach(row -> gradients.put(Math.abs(row.fromM()), row.slope()));
    NavigableMap<Double, Double> curves = curveSlopes(track);
    NavigableSet<Double> knots = new TreeSet<>(gradients.keySet());
    knots.addAll(curves.keySet());
    knotsM = new double[knots.size()];
    slopes = new double[knots.size()];
    risesM = new double[knots.size()];
    double gradient = 0;
    double curve = 0;
    int i = 0;
    for (Double knotM : knots) {
      gradient = gradients.getOrDefault(knotM, gradient);
      curve = curves.getOrDefault(knotM, curve);
      knotsM[i] = knotM;
      slopes[i] = gradient + curve;
      risesM[i] = i == 0 ? 0 : risesM[i - 1] + slopes[i - 1] * (knotM - knotsM[i - 1]);
      i++;
    }
  }

  double[] knotsM() {
    return knotsM.clone();
  }

  /** The first slope also holds before position 0, where the tail stands at the start. */
  double slope(double positionM) {
    return slopes[Lookup.floor(knotsM, positionM)];
  }

  double riseM(double positionM) {
    int i = Lookup.floor(knotsM, positionM);
    return risesM[i] + slopes[i] * (positionM - knotsM[i]);
  }

  private static NavigableMap<Double, Double> curveSlopes(Track track) {
    NavigableMap<Double, Double> result = new TreeMap<>();
    List<Track.Curve> curves = track.curves();
    for (int i = 0; i < curves.size(); i++) {
      Track.Curve curve = curves.get(i);
      double lengthM =
          (i + 1 < curves.size() ? curves.get(i + 1).fromM() : track.lengthM()) - curve.fromM();
      double changePerM = curve.endPerM() - curve.startPerM();
      int pieces = changePerM == 0 ? 1 : (int) Math.ceil(lengthM / TRANSITION_PIECE_M);
      for (int k = 0; k < pieces; k++) {
        result.put(
            curve.fromM() + lengthM * k / pieces,
            Dynamics.curveSlope(curve.startPerM() + changePerM * (k + 0.5) / pieces));
      }
    }
    return result;
  }
}
