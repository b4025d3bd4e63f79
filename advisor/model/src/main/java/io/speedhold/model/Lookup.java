package io.speedhold.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Searches in sorted tables. */
final class Lookup {
  private Lookup() {}

  /** The last index whose key is at most the value, or 0 if there is none. */
  static int floor(double[] keys, double value) {
    int found = Arrays.binarySearch(keys, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Straight between the rows and level beyond them. */
  static <T> double interpolate(
      List<T> rows, ToDoubleFunction<T> key, ToDoubleFunction<T> value, double at) {
    T below = rows.get(0);
    for (T above : rows) {
      double width = key.applyAsDouble(above) - key.applyAsDouble(below);
      if (key.applyAsDouble(above) >= at) {
        double share = width == 0 ? 0 : (at - key.applyAsDouble(below)) / width;
        return value.applyAsDouble(below) * (1 - share) + value.applyAsDouble(above) * share;
      }
      below = above;
    }
    return value.applyAsDouble(below);
  }
}
