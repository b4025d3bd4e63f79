package io.speedhold.formats.internal;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as people write them. */
public final class Times {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?");
  private static final double LATEST_S = 1e7;
  private static final double DAY_S = 86_400;

  private Times() {}

  /** Reads a date and a time with its offset. */
  public static OffsetDateTime origin(Node node) {
    try {
      return OffsetDateTime.parse(
          node.text()
              .replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2")
              .replaceFirst("[ T](?=\\d:)", "T0")
              .replace(' ', 'T'));
    } catch (DateTimeParseException e) {
      throw node.wrong("give a date, time and offset, such as 2026-03-02T07:15:00+01:00");
    }
  }

  /** Reads seconds after the origin, or a clock time. Without an origin, second 0 is midnight. */
  public static double seconds(Node node, Optional<OffsetDateTime> origin) {
    return isClock(node.text()) ? clockS(node, origin) : node.number(-LATEST_S, LATEST_S);
  }

  /** Reads seconds or a clock time, but not 8.3 or 0830, which could be either. */
  public static double unmistakable(Node node, Optional<OffsetDateTime> origin) {
    if (node.text().matches("\\d{1,2}\\.(?!0$)\\d{1,2}|0\\d{3,5}")) {
      throw node.wrong("write a clock time with a colon, such as \"8:05\", or give whole seconds");
    }
    return seconds(node, origin);
  }

  /** Reads a time that normally follows another. Half a day before that is a slip at midnight. */
  public static double following(Node node, Optional<OffsetDateTime> origin, double formerS) {
    double timeS = unmistakable(node, origin);
    if (isClock(node.text()) && timeS < formerS - DAY_S / 2) {
      throw node.wrong(
          "that is long before the train leaves, so write 24:05 for five past midnight");
    }
    return timeS;
  }

  /** Reads a time that is not after a limit. A later clock time is that of the day before. */
  public static double until(Node node, Optional<OffsetDateTime> origin, double limitS) {
    if (!isClock(node.text())) {
      unmistakable(node, origin);
      return node.number(-LATEST_S, limitS);
    }
    double timeS = clockS(node, Optional.empty()) - ofDayS(origin);
    return timeS - DAY_S * Math.max(0, Math.ceil((timeS - limitS) / DAY_S));
  }

  /** Reads a time within bounds. */
  public static double seconds(
      Node node, Optional<OffsetDateTime> origin, double leastS, double mostS) {
    double timeS = seconds(node, origin);
    if (timeS < leastS || timeS > mostS) {
      throw node.wrong(
          "give a time from "
              + Json.number(leastS)
              + " to "
              + Json.number(mostS)
              + " s after the start time");
    }
    return timeS;
  }

  static boolean isClock(String text) {
    return text.contains(":");
  }

  /** A clock time is on the day of the origin, and its hours go on past 24. */
  static double clockS(Node node, Optional<OffsetDateTime> origin) {
    Matcher clock = CLOCK.matcher(node.text());
    if (!clock.matches()) {
      throw node.wrong("give seconds, or a time such as 8:05, 08:05:30 or 24:10");
    }
    double timeS =
        3600 * Integer.parseInt(clock.group(1))
            + 60 * Integer.parseInt(clock.group(2))
            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)))
            - ofDayS(origin);
    if (timeS < -6 * 3600) {
      throw node.wrong("that is long before the start time, so write 24:05 for five past midnight");
    }
    return timeS;
  }

  private static double ofDayS(Optional<OffsetDateTime> origin) {
    return origin.map(start -> start.toLocalTime().toNanoOfDay() / 1e9).orElse(0.0);
  }
}
