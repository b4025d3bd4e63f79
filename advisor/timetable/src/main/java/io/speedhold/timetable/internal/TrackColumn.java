package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of an operator's list, known by its heading. The heading must name the unit, since a
 * guess could raise a limit.
 */
enum TrackColumn {
  POSITION(
      "position|pos|from|start|begin|chainage|von|",
      "km|kilomet(?:re|er)s?|m|met(?:re|er)s?|mi|miles?|milepost|ft",
      "Position (km)"),
  END(
      "to|end|until|bis",
      "km|kilomet(?:re|er)s?|m|met(?:re|er)s?|mi|miles?|milepost|ft",
      "To (km)"),
  LIMIT(
      "(?:max|line)?speed(?:limit)?|limit|vmax|velocity|geschwindigkeit|",
      "kmh|kph|mph|ms|mps",
      "Limit (km/h)"),
  GRADIENT(
      "gradient|slope|grade|neigung|steigung",
      "permil(?:le)?|promille|mmm|percent|1in[nx]?",
      "Gradient (permil)"),
  LATITUDE("lat|latitude|breite", "deg|", ""),
  LONGITUDE("lon|lng|long|longitude", "deg|", ""),
  STOP("(?:stop|station)(?:name)?|bahnhof|haltestelle|halt|betriebsstelle", "", ""),
  NAME("name", "", "");

  private final Pattern heading;
  private final String example;

  TrackColumn(String names, String units, String example) {
    heading =
        Pattern.compile(
            "(?:" + names + ")(?:(?:in)?(" + units + "))?|(" + units + ")(?:" + names + ")");
    this.example = example;
  }

  /** The key of the column that a heading stands for; empty if there is none. */
  static String name(String heading) {
    return Arrays.stream(values())
        .filter(
            column -> !spelt(heading).isEmpty() && column.heading.matcher(spelt(heading)).matches())
        .map(TrackColumn::key)
        .findFirst()
        .orElse("");
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  double require(Sheet.Row row) {
    row.required(key());
    return read(row).orElseThrow();
  }

  /** The row's value in SI units, unless the cell is empty. */
  Optional<Double> read(Sheet.Row row) {
    return row.number(key())
        .map(
            value ->
                switch (unit(row)) {
                  case "km", "kilometre", "kilometer", "kilometres", "kilometers" ->
                      Math.rint(value * 1e6) / 1e3;
                  case "m", "metre", "meter", "metres", "meters" -> plain(row, value);
                  case "mi", "mile", "miles", "milepost" -> value * 1609.344;
                  case "ft" -> plain(row, value) * 0.3048;
                  case "kmh", "kph" -> value / 3.6;
                  case "mph" -> value * 0.44704;
                  case "permil", "permille", "promille", "mmm" -> value / 1000;
                  case "percent" -> value / 100;
                  case "1in", "1inn", "1inx" -> value == 0 ? 0 : 1 / plain(row, value);
                  default -> value;
                });
  }

  private String unit(Sheet.Row row) {
    String given = row.head().heading(key());
    Matcher parts = heading.matcher(spelt(given));
    String unit =
        parts.matches()
            ? Objects.toString(parts.group(1), Objects.toString(parts.group(2), ""))
            : "";
    if (unit.isEmpty() && !example.isEmpty()) {
      throw new BadInputException(
          row.file(),
          row.head().line(),
          "the heading \"" + given + "\" has no unit; write one, as in \"" + example + "\"");
    }
    return unit;
  }

  /** Where thousands are as likely as decimals, 1.200 and 1,200 could be either. */
  private double plain(Sheet.Row row, double value) {
    if (row.required(key()).matches("[-+]?[1-9]\\d{0,2}[.,]\\d{3}")) {
      throw row.wrong(
          key(),
          "that may be thousands or decimals, so save it without a thousands separator and with at most two decimals");
    }
    return value;
  }

  private static String spelt(String heading) {
    return Sheet.key(heading.replace("‰", "permil").replace("%", "percent"));
  }
}
