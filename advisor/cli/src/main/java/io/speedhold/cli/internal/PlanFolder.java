package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.TextFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The folder in which a planner leaves its files for publishing. */
final class PlanFolder {
  private static final String SUFFIX = ".json";

  private PlanFolder() {}

  /** Files of an earlier plan are named, but not deleted, since they may be the user's own. */
  static void write(Path folder, Map<String, Json.Members> files, PrintWriter err) {
    TextFile.makeFolder(folder);
    files.forEach(
        (name, members) ->
            TextFile.write(folder.resolve(name + SUFFIX), Json.indented(members) + "\n"));
    List<String> own = files.keySet().stream().map(name -> name + SUFFIX).toList();
    try (Stream<Path> all = Files.list(folder)) {
      List<String> others =
          all.map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.endsWith(SUFFIX) && !own.contains(name))
              .sorted()
              .toList();
      if (!others.isEmpty()) {
        err.printf(
            "Warning: %s also holds %s. Those are not of this plan, and may conflict with it if you publish them.%n",
            folder, String.join(", ", others));
      }
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }
}
