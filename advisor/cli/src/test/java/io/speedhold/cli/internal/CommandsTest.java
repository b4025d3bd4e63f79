package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void planPrintsTablesThatARailwayPersonCanRead() {
    assertThat(Cli.on(Cli.HILLS, "plan").out())
        .containsPattern("Birkfell +arrive +6\\.800 +by 07:20:30 +07:20:30")
        .contains("On time, 112.2");
  }

  @Test
  void planGivesTheAgreedKeysAndThePapersEnergy() {
    JsonNode plan = Cli.on(Cli.ROOT.resolve("examples/glasgow-edinburgh"), "plan", "--json").json();
    assertThat(plan.get("status").asText()).isEqualTo("ON_TIME");
    assertThat(plan.get("energyKWh").asDouble()).isCloseTo(1254.45, withinPercentage(0.01));
    assertThat(plan.at("/phases/0").fieldNames())
        .toIterable()
        .contains("mode", "fromM", "toM", "fromSpeedMps", "toSpeedMps", "fromTimeS", "toTimeS");
    assertThat(plan.at("/timingPoints/0").fieldNames())
        .toIterable()
        .contains("positionM", "timeS", "speedMps", "lateS");
  }

  @Test
  void namesStayTextInThePictureAndTheReport() throws Exception {
    Cli.hills(folder, "Birkfell", "<script>&%s");
    Cli.on(folder, "plan", "--svg", folder.resolve("plan.svg"));
    Cli.on(folder, "sim", "--report", folder.resolve("run.html"));
    assertThat(
            javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plan.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<script>&%s");
    assertThat(folder.resolve("run.html"))
        .content()
        .contains("&lt;script&gt;&amp;%s", "as driven", "Punctuality", "Cruise driver")
        .doesNotContain("<script");
  }

  @Test
  void badInputIsOneLineAndStatusTwo() throws IOException {
    Cli.on(Cli.hills(folder, "\"value\": 165", "\"value\": \"heavy\""), "plan")
        .isRefused("train.json:", "mass", "heavy", "give a number");
    Cli.on(folder.resolve("nowhere"), "plan").isRefused("track.json: no such file");
    Cli.on(Cli.HILLS, "sim", "--driver", "reckless").isRefused("reckless", "give ideal");
    Cli.on(Cli.HILLS, "sim", "--fault", "gnss-outage:5").isRefused("write gnss-outage:FROM_M-TO_M");
    Cli.run("sim").isRefused("--scenario");
    Cli.run("demo", "--factor", 0).isRefused("time factor");
    Cli.run("device", "gnss", folder.resolve("none.log")).isRefused("none.log: no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "sim", "bench"})
  void aTrainThatCannotRunIsStatusThree(String command) throws IOException {
    Cli cli = Cli.on(Cli.hills(folder, "\"value\": 165", "\"value\": 1650"), command);
    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).containsPattern("stalls on the climb at \\d+ m");
  }

  @Test
  void simGivesTheAgreedKeysAndTheSameTraceForTheSameSeed() throws IOException {
    List<List<String>> traces = new ArrayList<>();
    for (int seed : new int[] {5, 5, 6}) {
      JsonNode run =
          Cli.on(Cli.HILLS, "sim", "--json", "--seed", seed, "--trace", folder.resolve("trace.csv"))
              .json();
      assertThat(run.get("energyKWh").asDouble()).isLessThan(run.get("cruiseEnergyKWh").asDouble());
      assertThat(run.at("/timingPoints/6").fieldNames())
          .toIterable()
          .contains("positionM", "timeS", "speedMps", "lateS");
      traces.add(Files.readAllLines(folder.resolve("trace.csv")));
    }
    assertThat(traces.get(0))
        .startsWith("time_s,position_m,speed_mps,estimated_position_m,advice,advised_speed_mps")
        .hasSizeGreaterThan(1290)
        .isEqualTo(traces.get(1))
        .isNotEqualTo(traces.get(2));
  }

  @Test
  void benchGivesTheAgreedKeys() {
    assertThat(Cli.on(Cli.HILLS, "bench", "--json", "--seconds", 0.05).json().fieldNames())
        .toIterable()
        .contains("medianMs", "p99Ms", "replanMedianMs");
  }

  @Test
  void theDemoPrintsItsAddressItsProgressAndASummary() {
    Cli demo = Cli.run("demo", "--port", 0, "--factor", 10_000);
    assertThat(demo.status()).isZero();
    assertThat(demo.out())
        .containsPattern("http://127.0.0.1:\\d+/")
        .contains("Eskwick", "Cruise driver");
    assertThat(demo.err()).contains("Coast", "Timetable changed: 70 km/h at km 14.5");
  }

  @Test
  void deviceGnssPrintsALineForEachFix() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log"),
            "$GPRMC,194907.00,V,,,,,,,010809,,,N*7D\r\n" + CabCommandTest.rmc(0));
    assertThat(Cli.run("device", "gnss", log, "--json").out().strip())
        .startsWith("{\"time\":\"2026-03-02T07:14:00.000Z\",\"lat\":")
        .contains("\"speedMps\":0.0")
        .hasLineCount(1);
    assertThat(Cli.run("device", "gnss", "/dev/speedhold-none"))
        .extracting(Cli::status)
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"long-outage", "dead-odometer", "signal-stop"})
  void theExampleScenariosHold(String name) {
    Cli cli =
        Cli.run("sim", "--scenario", Cli.ROOT.resolve("examples/scenarios/" + name + ".toml"));
    assertThat(cli.status()).as(cli.out()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[at_most]\nenergy_kwh = 50",
        "[[expect]]\nfrom_m = 0\nto_m = 9000\nalways = 'coast'",
        "[[expect]]\nfrom_m = 0\nto_m = 9000\nnever = 'coast'",
        "[[expect]]\nfrom_m = 0\nto_m = 9000\nonce = 'off_route'",
        "[[expect]]\nfrom_m = 90000\nto_m = 99000\nnever = 'coast'"
      })
  void aScenarioFailsWhenAnExpectationDoes(String expectation) throws IOException {
    Cli cli = scenario(expectation);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.out()).containsOnlyOnce("FAILED");
  }

  @Test
  void aWrongScenarioIsNamedByItsLine() throws IOException {
    scenario("[at_most]\nlateness = 5").isRefused("run.toml:5", "lateness", "late_s");
    scenario("faults = ['fog:1-2']").isRefused("run.toml:4", "fog");
    scenario("version = 2").isRefused("run.toml:4", "update Speedhold");
    scenario("seed = ").isRefused("run.toml:4", "not TOML");
    scenario("seed = " + "[".repeat(50_000)).isRefused("run.toml");
  }

  private Cli scenario(String rest) throws IOException {
    Cli.hills(folder, "", "");
    return Cli.run(
        "sim",
        "--scenario",
        Files.writeString(
            folder.resolve("run.toml"),
            "track = 'track.json'\ntrain = 'train.json'\njourney = 'journey.json'\n" + rest));
  }
}
