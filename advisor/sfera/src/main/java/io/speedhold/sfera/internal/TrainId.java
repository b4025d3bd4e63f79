package io.speedhold.sfera.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a train. Its parts go into topics, so they hold nothing that a topic gives meaning to.
 */
public record TrainId(String company, String number, LocalDate date) {
  private static final Pattern NUMBER = Pattern.compile("[A-Za-z0-9.-]{1,8}");
  private static final Pattern COMPANY = Pattern.compile("[0-9A-Z]{4}");
  private static final Pattern LEVEL = Pattern.compile("([^_]+)_(\\d{4}-\\d\\d-\\d\\d)(_.*)?");

  public TrainId {
    checkCompany(company);
    if (!isNumber(number)) {
      throw new IllegalArgumentException(
          "\"" + number + "\" is no train number; give 1 to 8 letters, digits, points or hyphens");
    }
  }

  /** Whether SFERA can carry a train number. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Returns a company code, or says what one looks like. */
  public static String checkCompany(String code) {
    if (!COMPANY.matcher(code).matches()) {
      throw new IllegalArgumentException(
          "\"" + code + "\" is no company code; give four digits or capitals, in quotes");
    }
    return code;
  }

  /** The first train that an element names. */
  public static Optional<TrainId> in(Xml element) {
    return element
        .everywhere("OTN_ID")
        .findFirst()
        .map(
            id ->
                id.build(
                    () ->
                        new TrainId(
                            id.text("teltsi_Company"),
                            id.text("teltsi_OperationalTrainNumber"),
                            LocalDate.parse(
                                id.text("teltsi_StartDate"), DateTimeFormatter.ISO_DATE))));
  }

  static Optional<TrainId> of(String company, String level) {
    Matcher parts = LEVEL.matcher(level);
    try {
      return parts.matches()
          ? Optional.of(new TrainId(company, parts.group(1), LocalDate.parse(parts.group(2))))
          : Optional.empty();
    } catch (IllegalArgumentException | DateTimeException foreign) {
      return Optional.empty();
    }
  }

  Xml xml() {
    return new Xml("TrainIdentification")
        .add(
            new Xml("OTN_ID")
                .add("teltsi_Company", company)
                .add("teltsi_OperationalTrainNumber", number)
                .add("teltsi_StartDate", date.toString()));
  }

  /** As it stands in a topic. */
  @Override
  public String toString() {
    return number + "_" + date;
  }
}
