package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as a spreadsheet saves it: commas, semicolons or tabs, perhaps under a title, with
 * headings in any case.
 */
final class Sheet {
  /** The headings are looked for in so many lines. */
  private static final int HEAD_LINES = 20;

  private static final Pattern TIME =
      Pattern.compile("(?i)(\\d{1,2})[:.]([0-5]\\d)(?:[:.]([0-5]\\d))?\\s*(?:([ap])\\.?m\\.?)?");

  /** A row that is not empty. */
  record Row(Path file, int line, Map<String, String> cells) {
    Optional<String> text(String column) {
      return Optional.ofNullable(cells.get(column))
          .filter(cell -> !cell.isEmpty() && !cell.matches("[-–—]+"));
    }

    String required(String column) {
      return text(column).orElseThrow(() -> fault("\"" + column + "\" is empty; fill it in"));
    }

    /** A decimal comma is as good as a point. */
    Optional<Double> number(String column) {
      return text(column)
          .map(
              cell -> {
                if (!cell.matches("[-+]?\\d{0,12}[.,]?\\d+([eE][-+]?\\d{1,2})?")) {
                  throw wrong(column, "give a number, with no thousands separator or unit");
                }
                return Double.valueOf(cell.replace(',', '.'));
              });
    }

    /** Seconds since midnight. The hours may go on past 24. */
    Optional<Integer> time(String column) {
      return text(column)
          .map(
              cell -> {
                Matcher parts = TIME.matcher(cell);
                if (!parts.matches()) {
                  throw wrong(column, "give a time such as 8:05, 08:05:30 or 24:10");
                }
                int hours = Integer.parseInt(parts.group(1));
                hours =
                    parts.group(4) == null
                        ? hours
                        : hours % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
                return 3600 * hours
                    + 60 * Integer.parseInt(parts.group(2))
                    + (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
              });
    }

    BadInputException wrong(String column, String remedy) {
      return fault(
          column
              + " is \""
              + text(column).orElse("").replaceFirst("(?s)(.{40}).+", "$1...")
              + "\"; "
              + remedy);
    }

    BadInputException fault(String message) {
      return new BadInputException(file, line, message);
    }
  }

  private Sheet() {}

  /** Headings count by their letters and digits alone. */
  static String key(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /**
   * Hands over each row below the headings.
   *
   * @param naming gives the column that a heading's key stands for
   * @param needed a column by which the headings are recognised
   */
  static void read(
      Path file,
      BufferedReader in,
      UnaryOperator<String> naming,
      String needed,
      Consumer<Row> reader)
      throws IOException {
    for (int skipped = 0; skipped < HEAD_LINES; skipped++) {
      String head = Objects.toString(in.readLine(), "");
      for (char delimiter : ";\t,|".toCharArray()) {
        List<String> columns =
            Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                .splitAsStream(head)
                .map(Sheet::key)
                .map(naming)
                .toList();
        if (columns.size() > 1 && columns.contains(needed)) {
          rows(file, in, delimiter, columns, skipped + 1, reader);
          return;
        }
      }
    }
    throw new BadInputException(
        file,
        0,
        "no line of headings with \""
            + needed
            + "\" is in the first "
            + HEAD_LINES
            + " lines; add one");
  }

  private static void rows(
      Path file,
      Reader in,
      char delimiter,
      List<String> columns,
      int headLine,
      Consumer<Row> reader)
      throws IOException {
    columns.stream()
        .filter(column -> !column.isEmpty() && Collections.frequency(columns, column) > 1)
        .findFirst()
        .ifPresent(
            column -> {
              throw new BadInputException(
                  file, headLine, "two headings mean \"" + column + "\"; keep one");
            });
    int line = headLine;
    try (CSVParser parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(in)) {
      for (CSVRecord record : parser) {
        Map<String, String> cells = new HashMap<>();
        Row row = new Row(file, line + 1, cells);
        for (int i = 0; i < record.size(); i++) {
          String cell = record.get(i).replaceAll("[\\h\\uFEFF]+", " ").strip();
          if (i < columns.size()) {
            cells.put(columns.get(i), cell);
          } else if (!cell.isEmpty()) {
            throw row.fault(
                "the row has more cells than there are headings; put a cell that holds \""
                    + delimiter
                    + "\" in quotes");
          }
        }
        if (cells.values().stream().anyMatch(cell -> !cell.isEmpty())) {
          reader.accept(row);
        }
        line = headLine + (int) parser.getCurrentLineNumber();
      }
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          file, line + 1, "not CSV: a quote is not closed, or text follows it; correct that cell");
    }
  }
}
