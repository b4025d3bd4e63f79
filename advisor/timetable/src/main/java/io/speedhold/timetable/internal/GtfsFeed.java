package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The files of a GTFS feed, in a folder or a zip archive. They are streamed, since they can be very
 * large.
 */
record GtfsFeed(Path path) {
  private static final long MOST_BYTES = 8L << 30;
  private static final int MOST_ROWS = 1_000_000;

  /** The rows of a file that pass a test; none if the file is missing. */
  List<Sheet.Row> rows(String name, String needed, Predicate<Sheet.Row> wanted) {
    Predicate<String> meant = own -> own.substring(own.lastIndexOf('/') + 1).equalsIgnoreCase(name);
    try {
      if (Files.isDirectory(path)) {
        try (Stream<Path> files = Files.list(path)) {
          Optional<Path> file =
              files
                  .filter(own -> meant.test(String.valueOf(own.getFileName())))
                  .max(Comparator.naturalOrder());
          return file.isEmpty()
              ? List.of()
              : read(
                  file.get(),
                  Files.size(file.get()),
                  Files.newInputStream(file.get()),
                  needed,
                  wanted);
        }
      }
      // The names that matter are ASCII, and Windows writes the others in a code page.
      try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
        Optional<? extends ZipEntry> entry =
            zip.stream().filter(own -> meant.test(own.getName())).findFirst();
        return entry.isEmpty()
            ? List.of()
            : read(
                path.resolve(name),
                entry.get().getSize(),
                zip.getInputStream(entry.get()),
                needed,
                wanted);
      }
    } catch (ZipException e) {
      throw new BadInputException(
          path, 0, "this is no zip archive; give a GTFS feed as an archive or a folder");
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  /** The rows whose column holds a value. */
  List<Sheet.Row> rows(String name, String column, String value) {
    return rows(name, column, row -> row.text(column).equals(Optional.of(value)));
  }

  private static List<Sheet.Row> read(
      Path file, long bytes, InputStream in, String needed, Predicate<Sheet.Row> wanted)
      throws IOException {
    List<Sheet.Row> rows = new ArrayList<>();
    try (in) {
      if (bytes > MOST_BYTES) {
        throw new BadInputException(
            file, 0, "the file is larger than 8 GB; cut the feed down to its rail routes");
      }
      Sheet.read(
          file,
          TextFile.open(in),
          Sheet::key,
          needed,
          row -> {
            if (!row.repeatsHeadings() && wanted.test(row)) {
              if (row.cells().values().stream().anyMatch(cell -> cell.contains("\uFFFD"))) {
                throw row.fault(
                    "the row is not UTF-8 text; save the file as UTF-8, or name its code page, as in --encoding windows-1252");
              }
              if (rows.size() == MOST_ROWS) {
                throw row.fault(
                    "more than a million rows are needed; cut the feed down to its rail routes");
              }
              rows.add(row);
            }
          });
    }
    return rows;
  }
}
