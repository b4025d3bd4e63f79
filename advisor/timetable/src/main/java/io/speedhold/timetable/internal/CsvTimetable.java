package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Spelling;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Reads a timetable with a row for each call of each train. */
final class CsvTimetable {
  private static final Map<String, String> COLUMNS =
      Map.of(
          "train",
          "train|trainnumber|trainno|number|headcode|zug|zugnummer",
          "station",
          "station|stop|location|place|timingpoint|bahnhof|betriebsstelle",
          "km",
          "km|positionkm|kilometre",
          "arrival",
          "arrival|arr|arrive|arrivaltime|ankunft|an",
          "departure",
          "departure|dep|depart|departuretime|abfahrt|ab",
          "pass",
          "pass|passing|passingtime|durchfahrt",
          "date",
          "date|day|datum",
          "line",
          "line|strecke",
          "stock",
          "stock|rollingstock|fahrzeug");

  /** One train's journey, with what its rows name and where they begin. */
  record Entry(
      Journey journey,
      Optional<String> line,
      Optional<String> stock,
      Function<String, BadInputException> place) {}

  /** Finds the track that a row names, or that is meant if it names none. */
  interface Tracks {
    Track find(Optional<String> line, Function<String, BadInputException> place);
  }

  private CsvTimetable() {}

  /** A row with no train number, or no date, continues the one above. */
  static List<Entry> read(Path file, String text, Change change, Tracks tracks) {
    Map<List<String>, List<Sheet.Row>> runs = new LinkedHashMap<>();
    String[] above = {"", ""};
    String[] begun = {"", ""};
    Sheet.read(
        file,
        new StringReader(text),
        CsvTimetable::column,
        "train",
        row -> {
          if (row.text("train").map(CsvTimetable::column).equals(Optional.of("train"))) {
            return;
          }
          above[0] =
              above[0].isEmpty() ? row.required("train") : row.text("train").orElse(above[0]);
          above[1] = row.text("date").orElse(above[1]);
          if (!above[0].equals(begun[0])
              || !goesOnOvernight(
                  runs.getOrDefault(List.of(begun), List.of()), begun[1], row, above[1])) {
            System.arraycopy(above, 0, begun, 0, above.length);
          }
          runs.computeIfAbsent(List.of(begun), unused -> new ArrayList<>()).add(row);
        });
    if (runs.isEmpty()) {
      throw new BadInputException(file, 0, "there are no rows under the headings; add the calls");
    }
    List<Entry> entries = new ArrayList<>();
    runs.forEach(
        (key, rows) -> {
          Sheet.Row first = rows.get(0);
          CsvRun.ZonedDay day =
              new CsvRun.ZonedDay(
                  key.get(1).isEmpty()
                      ? change
                          .date()
                          .orElseThrow(
                              () ->
                                  first.fault(
                                      "the timetable has no date; add a column \"date\", or give --date"))
                      : date(key.get(1), first),
                  change.zone());
          entries.add(
              new Entry(
                  CsvRun.journey(
                      key.get(0), rows, tracks.find(first.text("line"), first::fault), day),
                  first.text("line"),
                  first.text("stock"),
                  first::fault));
        });
    return entries;
  }

  /** Tells a run's calls after midnight from the same train's run on the next day. */
  private static boolean goesOnOvernight(
      List<Sheet.Row> run, String runDate, Sheet.Row row, String rowDate) {
    ToIntFunction<Sheet.Row> clockS =
        call ->
            call.time("departure")
                .or(() -> call.time("pass"))
                .or(() -> call.time("arrival"))
                .orElse(0);
    Function<Sheet.Row, Optional<String>> place =
        call -> call.text("station").or(() -> call.text("km"));
    return !runDate.isEmpty()
        && !rowDate.equals(runDate)
        && date(rowDate, row).equals(date(runDate, run.get(0)).plusDays(1))
        && !place.apply(row).equals(place.apply(run.get(0)))
        && Math.floorMod(
                clockS.applyAsInt(row) - clockS.applyAsInt(run.get(run.size() - 1)), CsvRun.DAY_S)
            < CsvRun.DAY_S / 2;
  }

  /**
   * A heading that is a slip away from a known one is taken as meant, since dropping its times
   * would go unnoticed.
   */
  private static String column(String heading) {
    String key = Sheet.key(heading);
    return COLUMNS.entrySet().stream()
        .filter(entry -> key.matches(entry.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Spelling.nearest(key, List.of("arrival", "departure", "station")))
        .orElse("");
  }

  private static LocalDate date(String text, Sheet.Row row) {
    try {
      return LocalDate.parse(
          text.replace('/', '-'),
          DateTimeFormatter.ofPattern(text.contains(".") ? "d.M.uuuu" : "uuuu-M-d", Locale.ROOT)
              .withResolverStyle(ResolverStyle.STRICT));
    } catch (DateTimeParseException e) {
      throw row.fault("the date is \"" + text + "\"; write it as 2026-03-02");
    }
  }
}
