package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.cab.internal.display.TerminalDisplay;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.hal.Display;
import io.speedhold.hal.Screen;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Feeds a recording to a new loop. */
@Command(
    description = "Runs the cab loop on a recording, and checks that the advice is the same.",
    footer = "%nExample:%n  speedhold replay --watch recordings/cab-000000001.jsonl")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReplayCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "F", description = "The recording.")
  Path file;

  @Option(names = "--watch", description = "Print each change of advice.")
  boolean watch;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Display display =
        watch ? new TerminalDisplay(out, new Wording("en", false), false) : unused -> {};
    try (Reader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      Cab cab = new Cab(RecordingFormat.settings(JsonFile.parse(file, line(in).orElse("{}"), 0)));
      int cycles = 0;
      double formerS = Double.NEGATIVE_INFINITY;
      for (Optional<String> text = line(in); text.isPresent(); text = line(in)) {
        Node line = JsonFile.parse(file, text.get(), ++cycles);
        Inputs inputs = RecordingFormat.inputs(line);
        if (inputs.monotonicS() < formerS) {
          throw line.get("t").wrong("the lines are out of order; give the file as it was recorded");
        }
        formerS = inputs.monotonicS();
        Screen screen = cab.step(inputs);
        display.show(screen);
        if (!RecordingFormat.shown(screen).equals(line.get("shown").text())) {
          out.println(
              Words.plain(
                  "%s:%d: recorded \"%s\", replayed \"%s\""
                      .formatted(
                          file,
                          cycles + 1,
                          line.get("shown").text(),
                          RecordingFormat.shown(screen))));
          return Main.FAILED;
        }
      }
      out.println("The advice is the same in all " + cycles + " cycles.");
      return 0;
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /**
   * Empty at the end. A last line without its line feed was cut off by a loss of power, and is left
   * out.
   */
  private Optional<String> line(Reader in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return Optional.empty();
      }
      if (text.append((char) next).length() > TextFile.MAX_BYTES) {
        throw new BadInputException(
            file,
            0,
            "a line is longer than " + (TextFile.MAX_BYTES >> 20) + " MB; give a recording");
      }
    }
    return Optional.of(text.toString());
  }
}
