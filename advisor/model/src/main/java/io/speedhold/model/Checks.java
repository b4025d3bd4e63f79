package io.speedhold.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Range checks whose messages name the value and what to give instead. */
final class Checks {
  static final double MAX_POSITION_M = 1e7;
  static final double MAX_SPEED_MPS = 200;
  static final double MAX_TIME_S = 1e8;

  private Checks() {}

  static void between(String what, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "%s is %s; give a value from %s to %s"
              .formatted(what, text(value, unit), text(least, ""), text(most, unit)));
    }
  }

  /** Like {@link #between}, but infinity stands for "no bound" and passes. */
  static void betweenOrOpen(String what, double value, double least, double most, String unit) {
    if (value != Double.POSITIVE_INFINITY) {
      between(what, value, least, most, unit);
    }
  }

  static void position(String what, double positionM) {
    between(what, positionM, 0, MAX_POSITION_M, "m");
  }

  static void speedLimit(String what, double speedMps) {
    between(what, speedMps * 3.6, 1, MAX_SPEED_MPS * 3.6, "km/h");
  }

  static void stretch(String what, double fromM, double toM) {
    position("the start of the " + what, fromM);
    between("the end of the " + what, toM, fromM, MAX_POSITION_M, "m");
  }

  static <T> void rising(String what, List<T> rows, ToDoubleFunction<T> key, String unit) {
    for (int i = 1; i < rows.size(); i++) {
      double before = key.applyAsDouble(rows.get(i - 1));
      double value = key.applyAsDouble(rows.get(i));
      if (value <= before) {
        throw new IllegalArgumentException(
            "%s %d is at %s, not beyond %s %d at %s; list them in rising order, each once"
                .formatted(what, i + 1, text(value, unit), what, i, text(before, unit)));
      }
    }
  }

  static String text(double value, String unit) {
    String number =
        Double.isFinite(value)
            ? BigDecimal.valueOf(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString()
            : String.valueOf(value);
    return unit.isEmpty() ? number : number + " " + unit;
  }
}
