package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.formats.internal.TrackFile;
import io.speedhold.model.Track;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of file that people make gives the same result however it was saved. */
class SavedFilesTest {
  private static final String PLAN =
      "plan --track hills/track.json --train hills/train.json --journey hills/journey.json";
  private static final String IMPORT =
      "import csv csv/stops.csv csv/limits.csv csv/gradients.csv --out out/";
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @TempDir Path folder;

  @BeforeEach
  void copyTheExamples() throws IOException {
    Cli.copyExamples(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "hills/track.json," + PLAN,
    "hills/train.json," + PLAN,
    "hills/journey.json," + PLAN,
    "csv/stops.csv," + IMPORT,
    "gtfs/stops.txt, import gtfs gtfs/ --out out/",
    "gtfs/stop_times.txt, import gtfs gtfs/ --out out/",
    "glasgow-edinburgh/fleet.json, timetable optimise glasgow-edinburgh/fleet.json --constant-speed",
    "single-line/kraft.json, timetable meet single-line/kraft.json",
    "./cab.toml, cab --check --config ./cab.toml"
  })
  void encodingsAndLineEnds(String name, String command) throws IOException {
    Path file = folder.resolve(name);
    String text = Files.readString(file);
    String clean = result(command);

    for (byte[] saved :
        List.of(
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(StandardCharsets.UTF_16),
            text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8))) {
      Files.write(file, saved);
      assertThat(result(command)).isEqualTo(clean);
    }
    Files.write(file, text.getBytes(WINDOWS));
    assertThat(result(command + " --encoding windows-1252")).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({"csv/stops.csv," + IMPORT, "gtfs/stops.txt, import gtfs gtfs/ --out out/"})
  void aCodePageIsNeverGuessed(String name, String command) throws IOException {
    Files.write(folder.resolve(name), Files.readString(folder.resolve(name)).getBytes(WINDOWS));

    run(command).isRefused(name + ":2: ", "--encoding windows-1252");
  }

  @Test
  void aFleetTakesClockTimes() throws IOException {
    String command = "timetable optimise glasgow-edinburgh/fleet.json --constant-speed";
    String clean = result(command);
    Path file = folder.resolve("glasgow-edinburgh/fleet.json");
    String text = Files.readString(file);
    int startS =
        OffsetDateTime.parse(Cli.parse(text).get("start time").asText())
            .toLocalTime()
            .toSecondOfDay();

    Files.writeString(
        file,
        Pattern.compile("(?<=(departure|arrival) s\": )\\d+")
            .matcher(text)
            .replaceAll(
                match ->
                    "\""
                        + LocalTime.ofSecondOfDay(startS + Integer.parseInt(match.group()))
                        + "\""));

    assertThat(Files.readString(file)).isNotEqualTo(text);
    assertThat(result(command)).isEqualTo(clean);
  }

  @Test
  void aReversedImportMirrorsTheLine() throws IOException {
    result(IMPORT + " --reverse");
    Track track = TrackFile.read(folder.resolve("out/track.json"));

    assertThat(track.name()).isEqualTo("Sjötorp to Högby");
    assertThat(track.limits())
        .extracting(limit -> Math.round(limit.fromM()) + " " + Math.round(limit.speedMps() * 3.6))
        .containsExactly("0 130", "7200 90", "8600 120", "18100 60");
    assertThat(track.gradients().get(1)).isEqualTo(new Track.Gradient(3900, 0.0125));
  }

  private Cli run(String command) {
    return Cli.run(
        Arrays.stream(command.split(" "))
            .map(word -> word.contains("/") ? folder.resolve(word) : word)
            .toArray());
  }

  /** What the command prints and writes. */
  private String result(String command) throws IOException {
    Cli cli = run(command);
    assertThat(cli.status()).as(cli.err()).isZero();
    StringBuilder all = new StringBuilder(cli.out());
    for (Path file :
        List.of(folder.resolve("out/track.json"), folder.resolve("out/journey.json"))) {
      all.append(Files.exists(file) ? Files.readString(file) : "");
    }
    return all.toString();
  }
}
