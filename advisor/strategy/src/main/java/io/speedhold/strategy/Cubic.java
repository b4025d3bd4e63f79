package io.speedhold.strategy;

/** The cubic on 0 to 1 that has given values and slopes at its ends. */
final class Cubic {
  private Cubic() {}

  static double value(double from, double to, double fromSlope, double toSlope, double at) {
    double rise = to - from;
    return from
        + at
            * (fromSlope
                + at
                    * (3 * rise - 2 * fromSlope - toSlope + at * (fromSlope + toSlope - 2 * rise)));
  }

  static double slope(double from, double to, double fromSlope, double toSlope, double at) {
    double rise = to - from;
    return fromSlope
        + at * (6 * rise - 4 * fromSlope - 2 * toSlope + 3 * at * (fromSlope + toSlope - 2 * rise));
  }

  /** Where it takes on the sign of its end value. A start at zero counts only if it leads there. */
  static double root(double from, double to, double fromSlope, double toSlope) {
    if (from * to > 0 || (from == 0 && fromSlope * to > 0)) {
      return 0;
    }
    double low = 0;
    double high = 1;
    double at = from == 0 ? 1 : from / (from - to);
    for (int i = 0; i < 40; i++) {
      double value = value(from, to, fromSlope, toSlope, at);
      if (value * to > 0) {
        high = at;
      } else {
        low = at;
      }
      double next = at - value / slope(from, to, fromSlope, toSlope, at);
      if (!(next >= low && next <= high)) {
        next = (low + high) / 2;
      }
      if (Math.abs(next - at) < 1e-7) {
        return next;
      }
      at = next;
    }
    return at;
  }
}
