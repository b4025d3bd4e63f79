package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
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

  private static final Pattern SPACES = Pattern.compile("[\\h\\uFEFF\\x1A]+");

  private static final Pattern TIME =
      Pattern.compile("(?i)(\\d{1,2})[:.]([0-5]\\d)(?:[:.]([0-5]\\d))?\\s*(?:([ap])\\.?m\\.?)?");

  /** No row is longer than this. */
  private static final int MOST_CHARACTERS = 1 << 20;

  /** The line of headings, and the column that each stands for; empty for one that is not known. */
  record Head(int line, char delimiter, List<String> headings, List<String> columns) {
    boolean has(String column) {
      return columns.contains(column);
    }

    String heading(String column) {
      return headings.get(columns.indexOf(column));
    }

    Stream<String> ignored() {
      return IntStream.range(0, columns.size())
          .filter(i -> columns.get(i).isEmpty() && !headings.get(i).isEmpty())
          .mapToObj(headings::get);
    }
  }

  /** A row that is not empty. */
  record Row(Path file, int line, Head head, Map<String, String> cells) {
    /** As at the top of each printed page. */
    boolean repeatsHeadings() {
      return head.columns().stream()
          .filter(column -> !column.isEmpty())
          .allMatch(column -> key(head.heading(column)).equals(key(text(column).orElse(""))));
    }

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
          .map(cell -> cell.replace('−', '-'))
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
                if (!parts.matches()
                    || (parts.group(4) != null && Integer.parseInt(parts.group(1)) > 12)) {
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
   * @param naming gives the column that a heading stands for
   * @param needed a column by which the headings are recognised
   */
  static void read(
      Path file, Reader text, UnaryOperator<String> naming, String needed, Consumer<Row> reader) {
    Meter meter = new Meter(file, text);
    try (BufferedReader in = new BufferedReader(meter)) {
      for (int line = 1; line <= HEAD_LINES; line++) {
        String top = Objects.toString(in.readLine(), "").replace("\uFEFF", "");
        for (char delimiter : ";\t,|".toCharArray()) {
          List<String> headings = cells(top, delimiter);
          Head head = new Head(line, delimiter, headings, headings.stream().map(naming).toList());
          if (headings.size() > 1 && head.has(needed)) {
            rows(file, in, meter, head, reader);
            return;
          }
        }
      }
    } catch (IOException e) {
      throw BadInputException.of(file, e);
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

  /** None if the line is not CSV with that delimiter. */
  private static List<String> cells(String line, char delimiter) throws IOException {
    try (CSVParser parser = format(delimiter).parse(new StringReader(line))) {
      return parser.stream().flatMap(CSVRecord::stream).map(Sheet::trim).toList();
    } catch (UncheckedIOException e) {
      return List.of();
    }
  }

  private static void rows(Path file, Reader in, Meter meter, Head head, Consumer<Row> reader)
      throws IOException {
    List<String> columns = head.columns();
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!column.isEmpty() && !seen.add(column)) {
        throw new BadInputException(
            file, head.line(), "two headings mean \"" + column + "\"; keep one");
      }
    }
    meter.line = head.line();
    try (CSVParser parser = format(head.delimiter()).parse(in)) {
      for (CSVRecord record : parser) {
        Map<String, String> cells = new HashMap<>();
        Row row = new Row(file, meter.line + 1, head, cells);
        for (int i = 0; i < record.size(); i++) {
          String cell = trim(record.get(i));
          if (i < columns.size()) {
            cells.put(columns.get(i), cell);
          } else if (!cell.isEmpty()) {
            throw row.fault(
                "the row has more cells than there are headings; put a cell that holds \""
                    + head.delimiter()
                    + "\" in quotes");
          }
        }
        if (cells.values().stream().anyMatch(cell -> !cell.isEmpty())) {
          reader.accept(row);
        }
        meter.line = head.line() + (int) parser.getCurrentLineNumber();
        meter.characters = 0;
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException)) {
        throw e.getCause();
      }
      throw new BadInputException(
          file,
          meter.line + 1,
          "not CSV: a quote is not closed, or text follows it; correct that cell");
    }
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Some Windows programs end a file with Ctrl-Z. */
  private static String trim(String cell) {
    return SPACES.matcher(cell).replaceAll(" ").strip();
  }

  /** Stops a row that never ends before it fills the memory. */
  private static final class Meter extends FilterReader {
    private final Path file;
    int line;
    int characters;

    Meter(Path file, Reader in) {
      super(in);
      this.file = file;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (characters > MOST_CHARACTERS) {
        throw new BadInputException(
            file, line + 1, "the row is longer than 1 MB; check that its quotes are closed");
      }
      int count = super.read(buffer, offset, length);
      characters += count;
      return count;
    }
  }
}
