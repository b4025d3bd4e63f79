package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Follows the manual and the help texts as a new user would. */
class ManualTest {
  private static final Pattern SERVICE =
      Pattern.compile("demo.*|timetable serve.*|cab (?!.*--check).*");

  @TempDir Path folder;
  private final List<Process> services = new ArrayList<>();
  private String server;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Cli.ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  static Stream<String> commands() {
    return names(Main.parser());
  }

  @AfterEach
  void stopTheServices() {
    services.forEach(service -> service.destroyForcibly().onExit().join());
    services.clear();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleThatItAccepts(String command) {
    assertThat(example(command)).startsWith(command);
    assertIsACommand(example(command));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theReadmeListsEachPageAndItsLinksAndCommandsAreSound(Path page) throws IOException {
    if (!page.endsWith("README.md")) {
      assertThat(Cli.ROOT.resolve("README.md")).content().contains("](docs/" + page.getFileName());
    }
    for (String link : found("\\]\\((?!http)([^)]+)\\)", Files.readString(page))) {
      String[] parts = link.split("#");
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(found("(?m)^#+ (.*)", Files.readString(target).toLowerCase(Locale.ROOT)))
            .contains(parts[1].replace('-', ' '));
      }
    }
    found("(?m)^[./]*(speedhold [^#\\n]*)", String.join("\n", blocks(page)))
        .forEach(ManualTest::assertIsACommand);
  }

  /** A command without a path is for an installed system. */
  @Tag("interop")
  @Test
  void theCommandsForACheckoutRun() throws Exception {
    Cli.copyExamples(folder.resolve("examples"));
    int count = 0;
    for (Path page : pages()) {
      for (String block : blocks(page)) {
        Path here = folder;
        for (String line : block.lines().toList()) {
          if (line.startsWith("cd ")) {
            here = here.resolve(line.substring(3));
          } else if (line.matches("[./]+speedhold .*")) {
            assertThat(here.resolve(line.split(" ")[0]).normalize()).hasParentRaw(folder);
            run(here, line);
            count++;
          }
        }
      }
      stopTheServices();
    }
    assertThat(count).isGreaterThan(10);
    for (String line : commands().map(ManualTest::example).toList()) {
      if (line.contains(" examples/")) {
        run(folder, line);
        stopTheServices();
      }
    }
  }

  /** Services get free ports, and a simulation is cut to one day. */
  private void run(Path here, String line) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(words(line.replaceFirst("--simulate \\d+", "--simulate 1")));
    boolean isService = SERVICE.matcher(String.join(" ", words)).matches();
    if (words.contains("serve")) {
      words.addAll(List.of("--port", "0", "--broker-port", "0"));
    } else if (words.contains("publish")) {
      words.addAll(List.of("--server", server));
    } else if (words.contains("demo")) {
      words.addAll(List.of("--port", "0"));
    } else if (isService) {
      // The example's receiver is not the test's own.
      words.add("--check");
      isService = false;
    }
    words.addAll(
        0,
        List.of(
            ProcessHandle.current().info().command().orElseThrow(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    Path log = Files.createTempFile(folder, "output", ".txt");
    Process process =
        new ProcessBuilder(words)
            .directory(here.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    services.add(process);
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      List<String> addresses = found("(http://\\S+/)\\s", Files.readString(log));
      if (isService && !addresses.isEmpty()) {
        server = addresses.get(0);
        return;
      }
    }
    assertThat(process.exitValue()).as("%s%n%s", line, Files.readString(log)).isZero();
  }

  private static void assertIsACommand(String line) {
    assertThat(Main.parser().parseArgs(words(line).toArray(String[]::new)).hasSubcommand())
        .as(line)
        .isTrue();
  }

  private static String example(String command) {
    String help = Cli.run(words(command + " --help").toArray()).out();
    assertThat(help).containsPattern("Example:\\R.*\\R$");
    return help.substring(help.lastIndexOf("  speedhold ")).strip();
  }

  private static Stream<String> names(CommandLine command) {
    return Stream.concat(
        Stream.of(command.getCommandSpec().qualifiedName()),
        command.getSubcommands().values().stream().flatMap(ManualTest::names));
  }

  private static List<String> blocks(Path page) throws IOException {
    return found("(?s)```sh\\n(.*?)```", Files.readString(page).replace("\\\n", ""));
  }

  private static List<String> words(String line) {
    return Stream.of(line.replaceFirst("#.*", "").strip().split(" +")).skip(1).toList();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
