package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends files to the timetable server. */
@Command(
    name = "publish",
    description = "Changes the server's timetable, and updates the trains affected.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold timetable publish track.json train.json timetable.csv --date 2026-03-02")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PublishCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "F",
      arity = "1..*",
      description = "Tracks, trains, journeys, .csv timetables and .toml restrictions.")
  List<Path> files;

  @Option(
      names = "--line",
      paramLabel = "ID",
      description = "The track of journeys that name none.")
  Optional<String> line = Optional.empty();

  @Option(
      names = "--stock",
      paramLabel = "ID",
      description = "The train file of journeys that name none.")
  Optional<String> stock = Optional.empty();

  @Option(
      names = "--date",
      paramLabel = "D",
      description = "The day of journeys that have none, such as 2026-03-02.")
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of their clock times; this machine's by default.")
  ZoneId zone = ZoneId.systemDefault();

  @Option(names = "--reason", paramLabel = "TEXT", description = "What the drivers are shown.")
  String reason = "";

  @Mixin ServerOptions server;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Change change =
        new Change(
            files.stream()
                .map(file -> new Change.Document(file.toString(), TextFile.read(file)))
                .toList(),
            line,
            stock,
            date,
            zone,
            reason);
    String answer = server.publish(change);
    Node receipt = ServerOptions.receipt(answer, spec.commandLine().getErr());
    TextTable table = new TextTable("Train", "Date", ">Version");
    receipt
        .items("trains")
        .forEach(
            train ->
                table.add(
                    train.get("number").text(),
                    train.get("date").text(),
                    train.get("version").text()));

    spec.commandLine()
        .getOut()
        .println(
            json
                ? answer
                : receipt.items("trains").isEmpty()
                    ? "Stored. No train is affected."
                    : table + "\n\nStored, and sent to these trains.");
    return 0;
  }
}
