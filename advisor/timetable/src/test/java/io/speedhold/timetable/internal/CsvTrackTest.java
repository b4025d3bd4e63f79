package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Operators' lists, as they keep them. */
class CsvTrackTest {
  private static final String STOPS = "km,Stop\n10,A\n12.5,B\n";
  private static final String LIMITS = "From km,Limit km/h\n9,72\n11,36\n";

  @TempDir Path folder;

  /** The files are separated by "&", and their lines by "~". */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "km,Stop~10,A~12.5,B&From km,Limit km/h~9,72~11,36&km,Gradient (‰)~10,0~10.5,-12.5",
        "Line 7~~STATION ; Position [m] ; Max. Speed (km/h) ; Slope in %~A;10000;72;0~;10500;;−1,25~;;;~;11000;36;~B;12500;;",
        "\"Position, km\",Name~10,A~12.5,B&km from,km to,Name,speed_mps~0,5,x,9~5,11,y,20~11,13,z,10~13,14,w,1&positionKm|Gradient 1 in~10|0~positionKm|Gradient 1 in~10.5|-80"
      })
  void allGiveOneTrack(String files) throws IOException {
    Track track = read(files.replace('~', '\n').split("&")).track("");

    assertThat(track.stops()).containsExactly(new Track.Stop(0, "A"), new Track.Stop(2500, "B"));
    assertThat(track.limits()).containsExactly(new Track.Limit(0, 20), new Track.Limit(1000, 10));
    assertThat(track.gradients())
        .containsExactly(new Track.Gradient(0, 0), new Track.Gradient(500, -0.0125));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "km,Speed~9,72|1.csv:1: the heading \"Speed\" has no unit",
        "From,Speed mph~9,72|the heading \"From\" has no unit",
        "m;Speed mph~9.000;72|thousands or decimals",
        "km,Speed mph~10.1,72|begins after the first stop",
        "km,To km,Speed mph~9,10.5,72~11,13,50|1.csv:2: end is \"10.5\"; each limit must reach",
        "km,To km,Speed mph~9,12,72|the last stop, here km 12.5",
        "km,Speed mph~9,72~8,50|1.csv:3: position is \"8\"; list one direction",
        "km,Speed mph~9,72~9,50|1.csv:3: position is \"9\"; an earlier row has the same",
        "km,Speed mph~9,72~11,|the row has no limit",
        "km,Slope %~9,1~11,|1.csv:3: the row has no gradient",
        "km,Speed mph~9,72/90|give a number",
        "km,Speed mph~9,0|1.csv:2: the speed limit",
        "km,Speed knots~9,72|check the headings"
      })
  void whatIsInDoubtIsRefused(String limits, String message) {
    assertThatThrownBy(() -> read(STOPS, limits.replace('~', '\n')).track(""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void coordinatesBeginAtTheFirstStopAndUnusedColumnsAreNamed() throws IOException {
    CsvTrack lists =
        read(STOPS, LIMITS, "km,lat,lon,Source\n8,49.99,8,x\n9,50,8,x\n13,50.036,8,x\n");

    assertThat(lists.track("").waypoints())
        .extracting(point -> point.positionM() + " " + Math.round(point.latitudeDeg() * 1000))
        .containsExactly("0.0 50009", "3000.0 50036");
    assertThat(String.join("\n", lists.warnings()))
        .contains("\"Source\" is not used", "km 10.0", "taken as level");
  }

  @Test
  void limitsThatAreLeftOutAreMentioned() throws IOException {
    for (String unit : List.of("km", "m")) {
      CsvTrack lists = read(STOPS, LIMITS.replace("From km", "From " + unit));
      lists.track("");

      assertThat(String.join("\n", lists.warnings()).contains("1.csv: limits that lie outside"))
          .isEqualTo(unit.equals("m"));
    }
  }

  @Test
  void aRowWithoutAnEndIsRefused() {
    assertThatThrownBy(() -> read(STOPS + "13,\"" + "x\n".repeat(1 << 20)))
        .hasMessageContaining("0.csv:4: the row is longer than 1 MB");
  }

  private CsvTrack read(String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(Files.writeString(folder.resolve(files.size() + ".csv"), text));
    }
    return new CsvTrack(files);
  }
}
