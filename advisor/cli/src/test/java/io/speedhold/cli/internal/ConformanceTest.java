package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.speedhold.sim.internal.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The published cases and receiver logs in the folder "shared" beside the project. */
@Tag("conformance")
class ConformanceTest {
  private static final Path PLANS = Cli.SHARED.resolve("data/plans");
  private static final String DRIVEN = ".*(table9.*|Bern_diesel_12|kiss_windows|virm_100km)";
  private static final int SEEDS = Integer.getInteger("seeds", 20);

  private record Case(String id, Trip trip, double referenceJ, double tractionJ) {
    List<Outcome> runs(DriverKind driver, int seeds, String... faults) {
      List<Fault> list = Arrays.stream(faults).map(Fault::parse).toList();
      return IntStream.rangeClosed(1, seeds)
          .parallel()
          .mapToObj(
              seed ->
                  Outcome.simulate(
                      new Simulation.Setup(trip, driver, list, seed),
                      run -> (inputs, screen) -> {}))
          .toList();
    }

    @Override
    public String toString() {
      return id;
    }
  }

  private static Stream<Case> cases(String pattern) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (JsonNode node : Cli.parse(Files.readString(PLANS.resolve("cases.json")))) {
      if (node.get("id").asText().matches(pattern) && node.has("referenceKWh")) {
        Function<String, Path> file = key -> PLANS.resolve(node.get(key).asText());
        cases.add(
            new Case(
                node.get("id").asText(),
                Trip.read(file.apply("track"), file.apply("train"), file.apply("journey")),
                node.get("referenceKWh").asDouble() * Words.J_PER_KWH,
                node.get("tractionKWh").asDouble() * Words.J_PER_KWH));
      }
    }
    return cases.stream();
  }

  private static DoubleSummaryStatistics over(
      List<Outcome> runs, ToDoubleFunction<Outcome> figure) {
    return runs.stream().mapToDouble(figure).summaryStatistics();
  }

  static Stream<Case> ideal() throws IOException {
    return cases(".*(Glasgow|StGallen).*");
  }

  static Stream<Case> driven() throws IOException {
    return cases(DRIVEN);
  }

  static Stream<Path> logs() throws IOException {
    return Files.list(Cli.SHARED.resolve("data/nmea"))
        .filter(file -> file.toString().endsWith(".log"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("ideal")
  void theIdealDriverMeetsTheReference(Case given) {
    Outcome outcome = given.runs(DriverKind.IDEAL, 1).get(0);
    assertThat(Math.max(outcome.latestS(), outcome.earliestS())).isLessThan(2);
    // Net energy can be near zero downhill; there the share is of the traction energy.
    assertThat(outcome.energyJ())
        .isCloseTo(
            given.referenceJ(),
            within(0.015 * (given.referenceJ() > 0 ? given.referenceJ() : given.tractionJ())));
  }

  /** Prints the rows of the table in docs/advice.md. */
  @ParameterizedTest
  @MethodSource("driven")
  void theTypicalDriverIsPunctualThriftyAndLeftInPeace(Case given) {
    List<Outcome> runs = given.runs(DriverKind.TYPICAL, SEEDS);
    List<Outcome> heavy = given.runs(DriverKind.TYPICAL, SEEDS, "mass:10", "resistance:20");
    DoubleSummaryStatistics excess =
        over(runs, run -> 100 * (run.energyJ() / given.referenceJ() - 1));
    DoubleSummaryStatistics changes = over(runs, run -> run.run().tally.changesPerMinute());
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.1f / %.1f | %.1f | %.0f | %.2f | %.1f |%n",
        given,
        over(runs, Outcome::latestS).getMax(),
        over(runs, Outcome::earliestS).getMax(),
        excess.getAverage(),
        excess.getMax(),
        over(runs, run -> 100 * (1 - run.energyJ() / run.cruiseJ())).getAverage(),
        over(runs, run -> 100 * (1 - run.energyJ() / run.flatOutJ())).getAverage(),
        changes.getAverage(),
        over(heavy, Outcome::latestS).getMax());
    assertThat(over(runs, Outcome::latestS).getMax()).isLessThanOrEqualTo(10);
    assertThat(excess.getMax()).isLessThanOrEqualTo(5);
    assertThat(changes.getMax()).isLessThanOrEqualTo(2);
    assertThat(over(heavy, Outcome::latestS).getMax()).isLessThanOrEqualTo(15);
    Stream.concat(runs.stream(), heavy.stream())
        .forEach(
            run -> {
              assertThat(run.run().tally.advisedAboveLimitS()).isZero();
              AdviceTest.assertInstructionsStand(run);
            });
  }

  @Test
  void thePositionHoldsThroughAnOutageAndItsBoundIsHonest() throws IOException {
    Case given = cases("CH_Fribourg_Bern_flirt_07").findFirst().orElseThrow();
    List<Outcome> open = given.runs(DriverKind.TYPICAL, SEEDS);
    List<Outcome> outage = given.runs(DriverKind.TYPICAL, SEEDS, "gnss-outage:14000-19000");
    double openM = over(open, run -> run.run().tally.positionErrorM(95)).getMax();
    double outageM = over(outage, run -> run.run().tally.positionErrorM(100)).getMax();
    double within = over(open, run -> run.run().tally.shareWithinBound()).getAverage();
    System.out.printf(
        Locale.ROOT,
        "position: open %.1f m, outage %.1f m, within bound %.3f%n",
        openM,
        outageM,
        within);
    assertThat(openM).isLessThan(5);
    assertThat(outageM).isLessThan(25);
    assertThat(within).isBetween(0.92, 0.98);
  }

  /**
   * gpsd gives several reports for an epoch, and none for one that is cut off or comes while it
   * probes the receiver.
   */
  @ParameterizedTest
  @MethodSource("logs")
  void aLogGivesThePositionsThatGpsdGives(Path log) throws IOException {
    List<JsonNode> ours =
        Cli.run("device", "gnss", log, "--json").out().lines().map(Cli::parse).toList();
    List<JsonNode> theirs =
        Files.readAllLines(Path.of(log.toString().replace(".log", ".gpsd.jsonl"))).stream()
            .map(Cli::parse)
            .filter(report -> report.has("lat") && report.get("mode").asInt() > 1)
            .toList();
    assertThat(theirs)
        .isNotEmpty()
        .allMatch(report -> ours.stream().anyMatch(fix -> isSame(fix, report)));
    assertThat(ours)
        .filteredOn(fix -> theirs.stream().noneMatch(report -> isSame(fix, report)))
        .hasSizeLessThanOrEqualTo(2);
  }

  private static boolean isSame(JsonNode fix, JsonNode report) {
    boolean sameTime =
        !report.has("time")
            || fix.get("time").isNull()
            || fix.get("time")
                .asText()
                .substring(11, 19)
                .equals(report.get("time").asText().substring(11, 19));
    return sameTime
        && Math.abs(fix.get("lat").asDouble() - report.get("lat").asDouble())
                + Math.abs(fix.get("lon").asDouble() - report.get("lon").asDouble())
            < 1e-6;
  }
}
