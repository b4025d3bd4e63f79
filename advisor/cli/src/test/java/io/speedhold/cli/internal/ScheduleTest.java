package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands that plan a network. */
class ScheduleTest {
  private static final Path EXAMPLES = Cli.ROOT.resolve("examples/network");

  @TempDir Path folder;

  @Test
  void aDaysJourneysArePublishedWithoutAWarning() throws IOException {
    Path out = folder.resolve("out");
    Cli day =
        Cli.run(
            "timetable",
            "schedule",
            EXAMPLES.resolve("small.json"),
            "--json",
            "--seconds",
            600,
            "--out",
            out,
            "--svg",
            folder.resolve("day.svg"));

    assertThat(day.json().get("passengerTardinessS").asInt()).isZero();
    assertThat(day.json().get("optimal").asBoolean()).isTrue();
    assertThat(day.err()).doesNotContain("Warning");
    assertThat(folder.resolve("day.svg")).content().contains("<polyline", ">Middle<");
    try (Running server = Running.server(folder)) {
      Cli result = server.publish(out);
      assertThat(result.json().get("trains")).hasSize(13);
      assertThat(result.err()).isEmpty();
    }
    assertThat(
            Cli.run(
                    "timetable",
                    "meet",
                    EXAMPLES.resolveSibling("single-line/dale.json"),
                    "--out",
                    out)
                .err())
        .contains("also holds FE01.json", "not of this plan")
        .doesNotContain("2D01");
  }

  @Test
  void dispatchWritesASolution() throws IOException {
    Path solution = folder.resolve("solution.json");

    assertThat(
            Cli.run(
                    "timetable",
                    "dispatch",
                    EXAMPLES.resolve("crossing.json"),
                    "--seconds",
                    1,
                    "--out",
                    solution)
                .out())
        .contains("at a cost of 30");
    assertThat(Cli.parse(Files.readString(solution)).get("events")).hasSize(8);
    Cli.run(
            "timetable",
            "dispatch",
            EXAMPLES.resolve("crossing.json"),
            "--seconds",
            -1,
            "--out",
            solution)
        .isRefused("--seconds");
  }

  @Tag("conformance")
  @ParameterizedTest
  @MethodSource("problems")
  void theOutsideCheckerAcceptsEachDisplibPlanAtOurCost(Path problem) throws IOException {
    Path solution = folder.resolve("solution.json");
    Cli result =
        Cli.run("timetable", "dispatch", problem, "--seconds", 2, "--out", solution, "--json");

    if (problem.toString().contains("infeasible")) {
      assertThat(result.status()).isEqualTo(3);
      assertThat(result.err()).contains("the problem is infeasible");
      assertThat(solution).doesNotExist();
    } else {
      Process check =
          new ProcessBuilder(
                  "python3",
                  "-B",
                  Cli.SHARED.resolve("tools/check_dispatch.py").toString(),
                  problem.toString(),
                  solution.toString())
              .redirectErrorStream(true)
              .start();
      assertThat(check.inputReader().readLine()).isEqualTo(result.json().get("cost").asText());
    }
  }

  static List<Path> problems() throws IOException {
    try (Stream<Path> files = Files.list(Cli.SHARED.resolve("data/displib"))) {
      return files.filter(file -> !file.endsWith("best-known.json")).sorted().toList();
    }
  }
}
