package io.speedhold.sim.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Something that goes wrong on a simulated run.
 *
 * @param fromM where it begins; minus infinity for a fault of the whole run
 * @param toM where it ends
 * @param size in the unit that its kind names
 */
public record Fault(Kind kind, double fromM, double toM, double size) {
  /** The kinds of fault, each with the form of its text, and its usual, least and greatest size. */
  public enum Kind {
    GNSS_OUTAGE("FROM_M-TO_M", 0, 0, 0),
    GNSS_FROZEN("FROM_M-TO_M", 0, 0, 0),
    MULTIPATH("FROM_M-TO_M[:METRES]", 40, -1000, 1000),
    OFF_ROUTE("FROM_M-TO_M[:METRES]", 500, -100_000, 100_000),
    WHEEL_SLIP("FROM_M-TO_M[:PERCENT]", 15, 0, 100),
    WHEEL_SLIDE("FROM_M-TO_M[:PERCENT]", 15, 0, 100),
    ODOMETER_DEAD("FROM_M-TO_M", 0, 0, 0),
    IGNORE_ADVICE("FROM_M-TO_M", 0, 0, 0),
    SIGNAL_STOP("AT_M[:SECONDS]", 60, 0, 7200),
    CLOCK_STEP("AT_M[:SECONDS]", 30, -1e7, 1e7),
    LATE_DEPARTURE("SECONDS", 0, 0, 7200),
    WHEEL_SIZE("PERCENT", -2, -10, 10),
    MASS("PERCENT", 0, -50, 100),
    RESISTANCE("PERCENT", 0, -50, 200);

    private final String form;
    private final double usual;
    private final double least;
    private final double most;

    Kind(String form, double usual, double least, double most) {
      this.form = form;
      this.usual = usual;
      this.least = least;
      this.most = most;
    }

    /** How such a fault is written. */
    public String usage() {
      return word() + ":" + form;
    }

    private String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Reads a text such as {@code gnss-outage:14000-19000}.
   *
   * @throws IllegalArgumentException with the right form, if it is wrong
   */
  public static Fault parse(String text) {
    String[] parts = text.replace(" ", "").toLowerCase(Locale.ROOT).split(":", 2);
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(known -> known.word().equals(parts[0]))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "\""
                            + text
                            + "\" is no fault; give one of "
                            + Arrays.stream(Kind.values())
                                .map(Kind::usage)
                                .collect(Collectors.joining(", "))));
    String number = "\\d{1,9}(?:\\.\\d+)?";
    Matcher found =
        Pattern.compile(
                kind.form
                    .replace("[:", "(?::")
                    .replace("]", ")?")
                    .replaceAll("FROM_M|AT_M", Matcher.quoteReplacement("(?<from>" + number + ")"))
                    .replace("TO_M", "(?<to>" + number + ")")
                    .replaceAll(
                        "METRES|PERCENT|SECONDS",
                        Matcher.quoteReplacement("(?<size>[-+]?" + number + ")")))
            .matcher(parts.length > 1 ? parts[1] : "");
    if (!found.matches()) {
      throw new IllegalArgumentException(
          "\"" + text + "\" has the wrong form; write " + kind.usage());
    }
    double fromM = group(found, "from", Double.NEGATIVE_INFINITY);
    Fault fault =
        new Fault(
            kind,
            fromM,
            group(found, "to", Double.POSITIVE_INFINITY),
            group(found, "size", kind.usual));
    if (fault.toM <= fromM) {
      throw new IllegalArgumentException(
          "\"" + text + "\" does not end after it begins; give the lower position first");
    }
    if (fault.size < kind.least || fault.size > kind.most) {
      throw new IllegalArgumentException(
          "\"%s\" is out of range; give a size from %d to %d"
              .formatted(text, Math.round(kind.least), Math.round(kind.most)));
    }
    return fault;
  }

  private static double group(Matcher found, String name, double otherwise) {
    String text = found.pattern().pattern().contains("<" + name + ">") ? found.group(name) : null;
    return text == null ? otherwise : Double.parseDouble(text);
  }
}
