package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.NoTimetableException;
import io.speedhold.timetable.internal.meets.Journeys;
import io.speedhold.timetable.internal.meets.LineFile;
import io.speedhold.timetable.internal.meets.Meet;
import io.speedhold.timetable.internal.meets.Proposal;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Where opposing trains meet on a single line. */
@Command(
    name = "meet",
    description = "Decides where opposing trains meet on a single line.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold timetable meet examples/single-line/kraft.json --svg meets.svg")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MeetCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "F", description = "The line file.")
  Path file;

  @Option(names = "--pin", paramLabel = "A,B,SIDING", description = "Fix where two trains meet.")
  List<String> pins = new ArrayList<>();

  @Option(
      names = "--plans",
      paramLabel = "N",
      description = "How many plans to show; 3 by default.")
  int plans = 3;

  @Option(names = "--seconds", paramLabel = "N", description = "The time limit; 4 by default.")
  double seconds = 4;

  @Option(names = "--svg", paramLabel = "F", description = "Draw the best plan's train graph.")
  Optional<Path> svg = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the best plan's files for timetable publish.")
  Optional<Path> folder = Optional.empty();

  @Option(
      names = "--simulate",
      paramLabel = "N",
      description = "Run N days with simulated cabs, with and without plan and advice.")
  Optional<Integer> days = Optional.empty();

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Override
  public Integer call() {
    Bounds.check("--plans", plans, 1, 20);
    Bounds.check("--seconds", seconds, 0.1, 86_400);
    days.ifPresent(count -> Bounds.check("--simulate", count, 1, 1000));
    SingleLine line = pinned(LineFile.read(file));
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (days.isPresent()) {
      LineTrial trial = LineTrial.run(line, days.get(), err);
      out.println(json ? trial.json() : trial.table());
      return 0;
    }
    Proposal proposal;
    try (Ticker ticker = new Ticker(err)) {
      ticker.follow(() -> "searching");
      proposal = Proposal.of(line, plans, unused -> true, seconds);
    }
    if (json) {
      out.println(Json.indented(root -> MeetText.json(root, proposal)));
    }
    if (proposal.plans().isEmpty()) {
      throw new NoTimetableException(Words.plain(String.join(" ", proposal.warnings())));
    }
    proposal
        .warnings()
        .forEach(
            warning ->
                err.println("Warning: no plan was found that keeps every limit. " + warning));
    svg.ifPresent(place -> TextFile.write(place, MeetText.svg(line, proposal.plans().get(0))));
    folder.ifPresent(
        place ->
            PlanFolder.write(
                place,
                Journeys.consignment(line, Journeys.of(line, proposal.plans().get(0))).files(),
                err));
    if (!json) {
      out.println(MeetText.tables(line, proposal));
    }
    return 0;
  }

  private SingleLine pinned(SingleLine line) {
    try {
      return line.pinnedByHand(pins.stream().map(text -> pin(line, text)).toList());
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--pin: " + e.getMessage());
    }
  }

  private static Meet pin(SingleLine line, String text) {
    String[] parts = text.strip().split("\\s*,\\s*", 3);
    try {
      if (parts.length < 3) {
        throw new IllegalArgumentException(
            "give two trains and a siding, with commas between them");
      }
      return line.meet(parts[0], parts[1], parts[2]);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--pin " + text + ": " + e.getMessage());
    }
  }
}
