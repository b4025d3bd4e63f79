package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The files of a GTFS feed, in a folder or a zip archive. They are streamed, since they can be very
 * large.
 */
record GtfsFeed(Path path) {
  /** The rows of a file that pass a test; none if the file is missing. */
  List<Sheet.Row> rows(String name, String needed, Predicate<Sheet.Row> wanted) {
    List<Sheet.Row> rows = new ArrayList<>();
    Path file = path.resolve(name);
    try (ZipFile zip = Files.isDirectory(path) ? null : new ZipFile(path.toFile())) {
      Optional<? extends ZipEntry> entry =
          zip == null
              ? Optional.empty()
              : zip.stream()
                  .filter(own -> own.getName().equals(name) || own.getName().endsWith("/" + name))
                  .findFirst();
      if (entry.isEmpty() && !Files.isRegularFile(file)) {
        return rows;
      }
      try (InputStream in =
          zip == null ? Files.newInputStream(file) : zip.getInputStream(entry.orElseThrow())) {
        Sheet.read(
            file,
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)),
            key -> key,
            needed,
            row -> {
              if (wanted.test(row)) {
                if (row.cells().values().stream().anyMatch(cell -> cell.contains("\uFFFD"))) {
                  throw row.fault(
                      "the row is not UTF-8 text, as GTFS demands; save the file as UTF-8");
                }
                rows.add(row);
              }
            });
      }
    } catch (java.util.zip.ZipException e) {
      throw new BadInputException(
          path, 0, "this is no zip archive; give a GTFS feed as an archive or a folder");
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
    return rows;
  }

  /** The rows whose column holds a value. */
  List<Sheet.Row> rows(String name, String column, String value) {
    return rows(name, column, row -> row.text(column).equals(Optional.of(value)));
  }
}
