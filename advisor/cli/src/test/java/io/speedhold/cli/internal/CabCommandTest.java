package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.speedhold.cab.internal.Inputs;
import io.speedhold.hal.Screen;
import io.speedhold.model.Track;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service on a log file, its configuration, and its recordings. */
class CabCommandTest {
  @TempDir Path folder;

  /** A fix at the first platform of the hilly example, so many seconds after 07:14. */
  static String rmc(int second) {
    Track.Waypoint start = Resources.example().track().waypoints().get(0);
    DoubleFunction<Double> minutes =
        degrees -> 100 * Math.floor(Math.abs(degrees)) + Math.abs(degrees) % 1 * 60;
    String body =
        String.format(
            Locale.ROOT,
            "GPRMC,0714%02d,A,%.5f,N,%.5f,%s,0.0,,020326,,,A",
            second,
            minutes.apply(start.latitudeDeg()),
            minutes.apply(start.longitudeDeg()),
            start.longitudeDeg() < 0 ? "W" : "E");
    return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (sum, next) -> sum ^ next));
  }

  private Path config(String rest) throws IOException {
    Cli.hills(folder, "", "");
    Files.writeString(
        folder.resolve("gnss.log"),
        IntStream.range(0, 60).mapToObj(CabCommandTest::rmc).collect(Collectors.joining()));
    return Files.writeString(
        folder.resolve("cab.toml"),
        "train.file = 'train.json'\njourneys = [{track = 'track.json', journey = 'journey.json'}]\ngnss.source = 'gnss.log'\n"
            + rest);
  }

  @Test
  void advisesFromALogWithoutItsPinsAndItsRecordingReplays() throws IOException {
    try (Running cab =
        new Running(
            "cab",
            "--config",
            config(
                "display = {port = 0, terminal = true}\nrecording.folder = 'kept'\nodometer = {pin = 17, wheel_diameter_m = 0.92, pulses_per_turn = 8}"))) {
      Cli.await(() -> cab.out.toString().contains("> Accelerate"));
    }
    Path recording = folder.resolve("kept/cab-000000001.jsonl");
    assertThat(recording).content().contains("\"shown\":\"WAIT").doesNotContain("\"pulses\"");
    assertThat(Cli.run("replay", recording).out()).startsWith("The advice is the same");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "gnss.boud = 4800|write \"baud\"",
        "colour = 1|give one of version",
        "display.port = 99999|from 0 to 65535",
        "display.unit = 'knots'|km/h, mph",
        "advice.brake_advice = 'maybe'|true, false",
        "lamps = {hold = 4, coast = 4}|used twice",
        "odometer = {pin = 17, wheel_diameter_m = 0.92, pulses_per_turn = 100}|fit a divider that leaves 13 or fewer"
      })
  void aWrongKeyOrValueIsNamedWithItsLine(String line, String remedy) throws IOException {
    Cli.run("cab", "--check", "--config", config(line)).isRefused("cab.toml:4: ", remedy);
  }

  @Test
  void theExampleShowsTheTrueDefaults() throws IOException {
    Path example = Cli.ROOT.resolve("examples/cab.toml");
    String all =
        Files.readString(example)
            .replaceAll("(?m)^# (\\w+ = |\\[)", "$1")
            .replace("\"hills/", "\"" + Cli.HILLS + "/");
    CabConfig spelt = CabConfig.read(Files.writeString(folder.resolve("all.toml"), all));
    CabConfig plain = CabConfig.read(example);
    assertThat(spelt)
        .usingRecursiveComparison()
        .ignoringFields("link", "pins", "recordings", "duties", "settings.pulseM")
        .withEqualsForType(Object::equals, InetSocketAddress.class)
        .isEqualTo(plain);
    assertThat(spelt.pins().lamps()).hasSize(4);
  }

  @Test
  void pinsOnAnotherMachineAreReported() throws IOException {
    Cli cli = Cli.run("device", "buttons", "--seconds", 0, "--config", config("buttons.night = 6"));
    assumeTrue(cli.status() != 0, "this is a Raspberry Pi");
    assertThat(cli.err()).contains("GPIO");
    Cli.run("device", "odometer", "--config", config("")).isRefused("no [odometer] table");
  }

  @Test
  void aRunWithFaultsReplaysAndAChangeIsFound() throws IOException {
    Path file = folder.resolve("run.jsonl");
    Cli.on(
        Cli.HILLS,
        "sim",
        "--record",
        file,
        "--fault",
        "wheel-slip:100-300",
        "--fault",
        "clock-step:9000:20");
    String text = Files.readString(file);
    assertThat(
            Cli.run("replay", Files.writeString(file, text.substring(0, text.length() - 20))).out())
        .containsPattern("same in all 6\\d{3} cycles");
    Cli changed =
        Cli.run(
            "replay",
            Files.writeString(file, text.replace("\"reactionS\":3.0", "\"reactionS\":5.0")));
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.out()).containsPattern("run.jsonl:\\d+: recorded .*, replayed");
    Cli.run("replay", Files.writeString(file, text.replace("recording\":1", "recording\":2")))
        .isRefused("update Speedhold");
  }

  @Test
  void recordingsStayWithinTheirBoundAndTheNewestIsKept() throws IOException {
    Simulation run =
        new Simulation(new Simulation.Setup(Resources.example(), DriverKind.TYPICAL, List.of(), 1));
    for (int boot = 0; boot < 6; boot++) {
      try (Recorder recorder = new Recorder(Optional.of(folder), 100_000)) {
        recorder.begin(run.settings);
        for (int cycle = 0; cycle < 1000; cycle++) {
          Inputs inputs = run.advance(List::of, List.of(), Screen.Health.GOOD);
          recorder.add(inputs, run.step(inputs));
        }
      }
    }
    assertThat(Arrays.stream(folder.toFile().listFiles()).mapToLong(File::length).sum())
        .isBetween(50_000L, 100_000L);
    assertThat(folder.resolve("cab-000000006.jsonl")).exists();
  }
}
