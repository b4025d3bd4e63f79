package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.model.Track;
import io.speedhold.timetable.internal.CsvTrack;
import io.speedhold.timetable.internal.Reversal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A track from an operator's lists. */
@Command(
    name = "csv",
    description = "Reads a track's stops, limits, gradients and coordinates from CSV files.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold import csv examples/csv/stops.csv examples/csv/limits.csv examples/csv/gradients.csv --out line")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CsvImportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "F",
      arity = "1..*",
      description = "Files with a position, and a stop, limit, gradient or latitude and longitude.")
  List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for track.json.")
  Path folder;

  @Option(
      names = "--name",
      paramLabel = "ID",
      description = "The track's ID; its first and last stop by default.")
  Optional<String> name = Optional.empty();

  @Option(
      names = "--reverse",
      description = "Write the track towards falling kilometres, with the same limits.")
  boolean reverse;

  @Override
  public void run() {
    CsvTrack lists = new CsvTrack(files);
    Track rising = lists.track("");
    Track track = reverse ? Reversal.of(rising) : rising;
    String id =
        name.orElse(
            track.stops().get(0).name()
                + " to "
                + track.stops().get(track.stops().size() - 1).name());
    TextFile.makeFolder(folder);
    TextFile.write(
        folder.resolve("track.json"),
        Json.indented(
                ModelWriter.of(
                    Track.of(id, track.stops(), track.limits(), track.gradients())
                        .withWaypoints(track.waypoints()),
                    id))
            + "\n");
    lists
        .warnings()
        .forEach(
            warning -> spec.commandLine().getErr().println("Warning: " + Words.plain(warning)));
    spec.commandLine()
        .getOut()
        .println(
            Words.plain(
                "Wrote " + id + ", " + Words.km(track.lengthM()) + " km, to " + folder + "."));
  }
}
