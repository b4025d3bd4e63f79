package io.speedhold.cli.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;

/** Figures as railway people write them. */
final class Words {
  static final double J_PER_KWH = 3.6e6;

  private Words() {}

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }

  static String km(double metres) {
    return fixed(metres / 1000, 3);
  }

  static String kmh(double speedMps) {
    return fixed(speedMps * 3.6, 1);
  }

  static String kwh(double energyJ) {
    return fixed(energyJ / J_PER_KWH, 2);
  }

  /** The time of day, or the time since the start if the journey has no date. */
  static String clock(Journey journey, double timeS) {
    return clock(journey.origin(), timeS);
  }

  static String clock(Optional<OffsetDateTime> origin, double timeS) {
    if (origin.isEmpty()) {
      return duration(timeS);
    }
    return duration(
        (double)
            Math.floorMod(
                Math.round(origin.get().toLocalTime().toNanoOfDay() / 1e9 + timeS), 86_400L));
  }

  static String duration(double seconds) {
    long whole = Math.abs(Math.round(seconds));
    return (Math.round(seconds) < 0 ? "-" : "")
        + two(whole / 3600)
        + ":"
        + two(whole / 60 % 60)
        + ":"
        + two(whole % 60);
  }

  static String window(Journey journey, TimingPoint point) {
    boolean opens = Double.isFinite(point.earliestS());
    boolean closes = Double.isFinite(point.latestS());
    if (opens && closes) {
      return clock(journey, point.earliestS())
          + (point.earliestS() == point.latestS() ? "" : " to " + clock(journey, point.latestS()));
    }
    return opens
        ? "from " + clock(journey, point.earliestS())
        : closes ? "by " + clock(journey, point.latestS()) : "";
  }

  static String lateness(double lateS) {
    return Math.abs(lateS) < 0.05
        ? ""
        : fixed(Math.abs(lateS), 1) + (lateS > 0 ? " s late" : " s early");
  }

  /** What the train does at one of a journey's timing points. */
  static String event(Journey journey, int index) {
    List<TimingPoint> points = journey.points();
    TimingPoint point = points.get(index);
    boolean leaves = index == 0 || points.get(index - 1).positionM() == point.positionM();
    return !point.isStop() ? "pass" : leaves ? "depart" : "arrive";
  }

  /** Keeps a user's text from steering the terminal. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
  }

  /** Keeps a user's text from being read as markup. */
  static String markup(String text) {
    return plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String two(long value) {
    return value < 10 ? "0" + value : String.valueOf(value);
  }
}
