package io.speedhold.hal.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An NMEA 0183 sentence with a good checksum. A blank or missing field is absent, never zero. */
final class Sentence {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(\\.\\d{0,12})?");
  private static final Pattern TIME =
      Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)((?:[0-5]\\d|60)(?:\\.\\d{0,9})?)");

  private final String[] fields;

  private Sentence(String[] fields) {
    this.fields = fields;
  }

  /** Reads the text between "$" and the end of the checksum. */
  static Optional<Sentence> of(CharSequence text) {
    int star = text.length() - 3;
    int sum = 0;
    for (int i = 0; i < star; i++) {
      sum ^= text.charAt(i);
    }
    int high = Character.digit(text.charAt(star + 1), 16);
    int low = Character.digit(text.charAt(star + 2), 16);
    return low >= 0 && sum == high * 16 + low
        ? Optional.of(new Sentence(text.subSequence(0, star).toString().split(",", -1)))
        : Optional.empty();
  }

  /** Such as "RMC", whoever the talker is. Empty for a maker's own sentence, such as PGRMC. */
  String type() {
    return fields[0].length() == 5 && fields[0].charAt(0) != 'P' ? fields[0].substring(2) : "";
  }

  String text(int field) {
    return field < fields.length ? fields[field].strip() : "";
  }

  OptionalDouble number(int field) {
    return NUMBER.matcher(text(field)).matches()
        ? OptionalDouble.of(Double.parseDouble(text(field)))
        : OptionalDouble.empty();
  }

  /** Reads degrees and minutes, with the hemisphere in the next field. */
  OptionalDouble degrees(int field, String positive, String negative, double mostDeg) {
    double value = number(field).orElse(Double.POSITIVE_INFINITY);
    double degrees = Math.floor(value / 100) + value % 100 / 60;
    String side = text(field + 1);
    return value % 100 < 60
            && degrees <= mostDeg
            && (side.equals(positive) || side.equals(negative))
        ? OptionalDouble.of(side.equals(positive) ? degrees : -degrees)
        : OptionalDouble.empty();
  }

  /** Milliseconds since midnight; a leap second runs over into the next day. */
  OptionalLong millisOfDay(int field) {
    Matcher time = TIME.matcher(text(field));
    return time.matches()
        ? OptionalLong.of(
            3_600_000L * Integer.parseInt(time.group(1))
                + 60_000L * Integer.parseInt(time.group(2))
                + Math.round(1000 * Double.parseDouble(time.group(3))))
        : OptionalLong.empty();
  }

  /** The date of an RMC or a ZDA. */
  Optional<LocalDate> date() {
    try {
      if (type().equals("ZDA") && text(4).length() == 4) {
        return Optional.of(
            LocalDate.of(
                Integer.parseInt(text(4)), Integer.parseInt(text(3)), Integer.parseInt(text(2))));
      }
      if (type().equals("RMC") && text(9).length() == 6) {
        int digits = Integer.parseInt(text(9));
        int year = digits % 100;
        return Optional.of(
            LocalDate.of(year + (year < 80 ? 2000 : 1900), digits / 100 % 100, digits / 10_000));
      }
      return Optional.empty();
    } catch (NumberFormatException | DateTimeException garbled) {
      return Optional.empty();
    }
  }
}
