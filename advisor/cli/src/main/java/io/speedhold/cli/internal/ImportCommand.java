package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.Profiles;
import io.speedhold.sfera.internal.Run;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.Xml;
import io.speedhold.sfera.internal.XmlText;
import io.speedhold.timetable.internal.GtfsTrip;
import io.speedhold.timetable.internal.RunCheck;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Turns other formats into Speedhold's files. */
@Command(
    description = "Writes track, train and journey files from other formats.",
    synopsisSubcommandLabel = "FORMAT",
    subcommands = {ImportCommand.Sfera.class, ImportCommand.Gtfs.class, CsvImportCommand.class},
    footer = "%nExample:%n  speedhold import sfera profiles/ --out run")
final class ImportCommand {

  /** What every import does with the trip that it has read. */
  @SuppressWarnings("NullAway.Init") // picocli sets the fields.
  abstract static class Format implements Runnable {
    @Spec CommandSpec spec;

    @Option(
        names = "--out",
        required = true,
        paramLabel = "DIR",
        description = "The folder for track.json, train.json and journey.json.")
    Path folder;

    @Option(
        names = "--train",
        paramLabel = "F",
        description = "Supplies the train data that the input lacks; by default a regional unit.")
    Optional<Path> trainFile = Optional.empty();

    abstract Trip read(Train assumed, List<String> warnings);

    @Override
    public void run() {
      List<String> warnings = new ArrayList<>();
      Trip trip =
          read(
              trainFile.map(TrainFile::read).orElseGet(() -> Resources.example().train()),
              warnings);
      String number = trip.journey().name();
      if (!TrainId.isNumber(number)) {
        warnings.add(
            "\""
                + number
                + "\" is no train number. To publish the journey, give it 1 to 8 letters or digits as its ID.");
      }
      // On a server, one import must not replace the track or the train of another.
      String line = trip.track().name() + " (" + number + ")";
      String stock = trip.train().name() + " (" + number + ")";
      warnings.addAll(RunCheck.warnings(trip.track(), trip.train(), trip.journey()));
      TextFile.makeFolder(folder);
      TextFile.write(
          folder.resolve("track.json"), Json.indented(ModelWriter.of(trip.track(), line)) + "\n");
      TextFile.write(
          folder.resolve("train.json"), Json.indented(ModelWriter.of(trip.train(), stock)) + "\n");
      TextFile.write(
          folder.resolve("journey.json"),
          Json.indented(ModelWriter.of(trip.journey(), line, stock)) + "\n");
      warnings.forEach(
          warning -> spec.commandLine().getErr().println("Warning: " + Words.plain(warning)));
      spec.commandLine()
          .getOut()
          .println(
              Words.plain(
                  "Wrote "
                      + trip.journey().name()
                      + ", "
                      + Words.km(trip.track().lengthM())
                      + " km, to "
                      + folder
                      + "."));
    }
  }

  /** SFERA. */
  @Command(
      name = "sfera",
      description = "Reads a SFERA journey profile with its segments and its train.",
      footer = "%nExample:%n  speedhold import sfera profiles/ --out run")
  @SuppressWarnings("NullAway.Init") // picocli sets the fields.
  static final class Sfera extends Format {
    @Parameters(
        paramLabel = "PATH",
        arity = "1..*",
        description = "XML files, or folders of them: whole messages or bare profiles.")
    List<Path> paths;

    /** Events tell of later changes, so a journey that is not in one is preferred. */
    @Override
    Trip read(Train assumed, List<String> warnings) {
      List<Xml> documents = paths.stream().flatMap(Sfera::files).map(Sfera::document).toList();
      List<Xml> parts = documents.stream().flatMap(Profiles::partsIn).toList();
      List<Profiles> journeys =
          documents.stream()
              .sorted(Comparator.comparing(document -> document.name().contains("Event")))
              .flatMap(document -> document.everywhere("JourneyProfile"))
              .map(journey -> new Profiles(journey, parts))
              .toList();
      if (journeys.isEmpty()) {
        throw new BadInputException(
            paths.get(0), 0, "there is no JourneyProfile; give its file too");
      }
      if (journeys.size() > 1) {
        warnings.add(
            "Of "
                + journeys.size()
                + " journey profiles, the first that is not an event is used; name a file to choose.");
      }
      Run run = Run.read(journeys.get(0), assumed, "en");
      warnings.addAll(run.warnings());
      return new Trip(run.track(), run.train(), run.journey());
    }

    private static Stream<Path> files(Path path) {
      if (!Files.isDirectory(path)) {
        return Stream.of(path);
      }
      try (Stream<Path> files = Files.list(path)) {
        return files
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".xml"))
            .sorted()
            .toList()
            .stream();
      } catch (IOException e) {
        throw BadInputException.of(path, e);
      }
    }

    private static Xml document(Path file) {
      try (InputStream in = Files.newInputStream(file)) {
        return XmlText.read(in.readNBytes(XmlText.MAX_BYTES + 1), file.toString());
      } catch (IOException e) {
        throw BadInputException.of(file, e);
      }
    }
  }

  /** GTFS. */
  @Command(
      name = "gtfs",
      description = "Reads one rail trip of a GTFS feed.",
      footer =
          "%nExample:%n  speedhold import gtfs examples/gtfs --trip 8841 --limit 140 --out run")
  @SuppressWarnings("NullAway.Init") // picocli sets the fields.
  static final class Gtfs extends Format {
    @Parameters(paramLabel = "PATH", description = "The feed, as a zip archive or a folder.")
    Path feed;

    @Option(names = "--trip", paramLabel = "ID", description = "The trip's ID or short name.")
    Optional<String> name = Optional.empty();

    @Option(
        names = "--date",
        paramLabel = "D",
        description = "Its service day; by default the first.")
    Optional<LocalDate> date = Optional.empty();

    @Option(
        names = "--limit",
        paramLabel = "KMH",
        description = "The speed limit to assume; 120 by default.")
    double limitKmh = 120;

    @Override
    Trip read(Train assumed, List<String> warnings) {
      if (!(limitKmh >= 1 && limitKmh <= 720)) {
        throw new BadInputException("--limit is " + limitKmh + "; give a speed from 1 to 720 km/h");
      }
      GtfsTrip trip = GtfsTrip.read(feed, name, date, limitKmh / 3.6);
      warnings.add(
          "GTFS has no limits or gradients: the line is taken as level, with "
              + Words.fixed(limitKmh, 0)
              + " km/h throughout. Put the real limits in before a cab uses it.");
      warnings.add("GTFS has no train data: \"" + assumed.name() + "\" is assumed.");
      return new Trip(trip.track(), assumed, trip.journey());
    }
  }
}
