package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The result of running the command in this process. */
record Cli(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("speedhold.root"));
  static final Path HILLS = ROOT.resolve("examples/hills");
  static final Path SHARED = ROOT.resolveSibling("shared");

  static Cli run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(words).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs a command on the three files in a folder. */
  static Cli on(Path folder, String command, Object... more) {
    return run(
        Stream.concat(
                Stream.of(
                    command,
                    "--track",
                    folder.resolve("track.json"),
                    "--train",
                    folder.resolve("train.json"),
                    "--journey",
                    folder.resolve("journey.json")),
                Arrays.stream(more))
            .toArray());
  }

  /** Copies the hilly example, with one text replaced in all its files. */
  static Path hills(Path folder, String from, String to) throws IOException {
    for (String name : List.of("track.json", "train.json", "journey.json")) {
      Files.writeString(
          folder.resolve(name), Files.readString(HILLS.resolve(name)).replace(from, to));
    }
    return folder;
  }

  /** Copies all that is in the folder of examples. */
  static void copyExamples(Path folder) throws IOException {
    Path examples = ROOT.resolve("examples");
    try (Stream<Path> files = Files.walk(examples)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(examples.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  static JsonNode parse(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for something that another thread brings about. */
  static void await(BooleanSupplier condition) {
    for (int i = 0; !condition.getAsBoolean(); i++) {
      assertThat(i).as("turns of waiting").isLessThan(1500);
      LockSupport.parkNanos(20_000_000);
    }
  }

  JsonNode json() {
    assertThat(status).as(err).isZero();
    return parse(out);
  }

  void isRefused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(parts);
    assertThat(out).isEmpty();
  }
}
