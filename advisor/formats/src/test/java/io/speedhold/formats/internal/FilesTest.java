package io.speedhold.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  private static final Path HILLS = Path.of(System.getProperty("speedhold.root"), "examples/hills");
  private static final Track TRACK = TrackFile.read(HILLS.resolve("track.json"));

  @TempDir Path folder;

  private static Object read(Path file) {
    return switch (file.getFileName().toString()) {
      case "track.json" -> TrackFile.read(file);
      case "train.json" -> TrainFile.read(file);
      default -> JourneyFile.read(file, TRACK);
    };
  }

  private Path edited(String name, String from, String to) throws IOException {
    String text = Files.readString(HILLS.resolve(name));
    assertThat(text).contains(from);
    return Files.writeString(folder.resolve(name), text.replaceFirst(Pattern.quote(from), to));
  }

  @Test
  void readsATrackInSiUnits() {
    assertThat(TRACK.stops().get(1)).isEqualTo(new Track.Stop(6800, "Birkfell"));
    assertThat(TRACK.limits().get(1).speedMps()).isCloseTo(120 / 3.6, within(1e-12));
    assertThat(TRACK.gradients().get(1).slope()).isEqualTo(0.006);
    assertThat(TRACK.curves())
        .startsWith(new Track.Curve(0, 0, 0), new Track.Curve(900, 1 / 900.0, 1 / 900.0));
    assertThat(TRACK.tunnels()).containsExactly(new Track.Tunnel(11_200, 12_700, 40));
    assertThat(TRACK.restrictions().get(0).toM()).isEqualTo(21_700);
    assertThat(TRACK.waypoints().get(0)).isEqualTo(new Track.Waypoint(0, 54.62, -2.45));
  }

  @Test
  void readsATrainInSiUnits() {
    Train train = TrainFile.read(HILLS.resolve("train.json"));
    assertThat(train.inertiaKg()).isCloseTo(178_200, within(1e-6));
    assertThat(train.resistance().quadraticNs2PerM2()).isCloseTo(5.832, within(1e-9));
    assertThat(train.brakes()).isEqualTo(new Brakes(130e3, 2e6, 170e3, 0.9, 0.6));
  }

  @Test
  void readsClockTimesOpenWindowsAndNames() {
    Journey journey = JourneyFile.read(HILLS.resolve("journey.json"), TRACK);
    assertThat(journey.points().get(1))
        .isEqualTo(TimingPoint.stop(6800, Double.NEGATIVE_INFINITY, 330).named("Birkfell"));
    assertThat(journey.points().get(3))
        .isEqualTo(TimingPoint.passing(12_900, 610, 640).named("Summit Junction"));
    assertThat(journey.origin()).contains(OffsetDateTime.parse("2026-03-02T07:15:00Z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      train.json   | "value": 165       | "value": "165"
      train.json   | "max speed"        | "Max_Speed"
      train.json   | "mass"             | /* empty */ "note": [1,], "mass"
      track.json   | "velocity": "km/h" | "velocity": "KM/H"
      journey.json | "07:20:30"         | 330
      """)
  void takesFilesAsPeopleTypeThem(String name, String from, String to) throws IOException {
    assertThat(read(edited(name, from, to))).isEqualTo(read(HILLS.resolve(name)));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void takesFilesAsWindowsSavesThem(String charset, boolean mark) throws IOException {
    String text =
        Files.readString(HILLS.resolve("track.json"))
            .replace("\n", "\r\n")
            .replace("Birkfell", "Zürich");
    Path file =
        Files.write(
            folder.resolve("track.json"), ((mark ? "\uFEFF" : "") + text).getBytes(charset));
    assertThat(TrackFile.read(file).stops().get(1).name()).isEqualTo("Zürich");
  }

  @Test
  void doesNotGuessACodePage() throws IOException {
    Path file =
        Files.write(
            folder.resolve("track.json"), "{\n\"ü\": 1}".getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> read(file))
        .hasMessage(
            file
                + ":2: byte 0xFC is not UTF-8 text; save the file as UTF-8, or name its code page, as in --encoding windows-1252");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      track.json   | [600, 120]     | [600, -5]      | :22: speed limits, row 2: the speed limit is -5 km/h; give a value from 1 to 720 km/h
      track.json   | [600, 120]     | [600]          | speed limits, row 2: found a list of 1; give [position, velocity]
      track.json   | [600, 120]     | [9000, 120]    | speed limit 3 is at 7400 m, not beyond speed limit 2 at 9000 m; list them
      track.json   | [500, 6]       | [500, "6,5"]   | found "6,5"; give a number, with a point
      track.json   | "permil"       | "kN"           | gradients, units, slope: found "kN"; give one of permil
      track.json   | "gradients"    | "gradient"     | no such key; write "gradients"
      track.json   | "tunnels"      | "gradients"    | the key also stands on line
      track.json   | [600, 120]     | [600 120]      | :22: not JSON
      track.json   | version": 1    | version": 2    | this release reads version 1
      train.json   | "value": 165   | "value": NaN   | mass: found "NaN"; give a number
      train.json   | "value": 165   | "value": 0     | the mass is 0 kg; give a value from 1000
      train.json   | "max speed"    | "colour"       | "max speed" is missing; add it
      journey.json | [26400,        | [27000,        | timing point 7 is at 27000 m, beyond the end of the track at 26400 m
      journey.json | "07:25:40"     | "07:25:00"     | row 4: the latest time is 600 s; give a value from 610
      journey.json | "07:36:30"     | "00:05"        | write 24:05 for five past midnight
      journey.json | "start time"   | "remark"       | add a "start time" for clock times
      """)
  void namesThePlaceTheValueAndTheRemedy(String name, String from, String to, String message)
      throws IOException {
    Path file = edited(name, from, to);
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void anyDamageGivesAResultOrAClearError() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      String name = List.of("track.json", "train.json", "journey.json").get(i % 3);
      byte[] bytes = Files.readAllBytes(HILLS.resolve(name));
      bytes[random.nextInt(bytes.length)] = (byte) "09-e.,:[]{}\" x".charAt(random.nextInt(14));
      try {
        read(Files.write(folder.resolve(name), bytes));
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(200, 599);
  }
}
