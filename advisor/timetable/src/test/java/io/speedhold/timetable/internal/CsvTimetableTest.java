package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTimetableTest {
  private static final Track TRACK = TrackFile.read(Hills.FOLDER.resolve("track.json"));
  private static final String CLEAN =
      "train,station,km,arrival,departure,pass\n7,Aldermoor,,,23:55,\n7,Birkfell,,24:00:30,24:01,\n7,Summit,12.9,,,24:05\n7,Eskwick,,24:16,,\n";

  private static Journey read(String text, String date) {
    Change change =
        new Change(
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.of(LocalDate.parse(date)),
            ZoneId.of("Europe/Zurich"),
            "");
    return CsvTimetable.read(Path.of("t.csv"), text, change, (line, place) -> TRACK)
        .get(0)
        .journey();
  }

  @Test
  void readsTheCleanForm() {
    Journey journey = read(CLEAN, "2026-03-02");
    assertThat(journey.origin()).contains(OffsetDateTime.parse("2026-03-02T23:55+01:00"));
    assertThat(journey.points())
        .extracting(
            point -> point.positionM() + "@" + point.latestS() + (point.isStop() ? " stop" : ""))
        .containsExactly(
            "0.0@0.0 stop",
            "6800.0@330.0 stop",
            "6800.0@360.0 stop",
            "12900.0@600.0",
            "26400.0@1260.0 stop");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Winter timetable;;;\r\n\r\n Train No. ;STATION;Km;Arr.;Dep.;Pass;Notes\r\n7;Aldermoor;;-;23:55:00;;first\r\n;;;;;;\r\n;Birkfell;;0:00:30;00:01;;\r\n;Summit;12,9;;;0.05;\r\n;Eskwick;;0:16;;;\r\n",
        "Zug\tBahnhof\tkm\tAnkunft\tAbfahrt\tDurchfahrt\n7\tAldermoor\t0\t23:50\t11:55 PM\n7\t\"Birkfell\"\t\t\t12:01 am\n7\tSummit\t12.900\t\t\t24:05\n7\tEskwick \t\t\t24:16"
      })
  void readsWhatAPlannerWouldType(String text) {
    assertThat(read(text, "2026-03-02")).isEqualTo(read(CLEAN, "2026-03-02"));
  }

  @Test
  void aRunGoesOnAcrossADateButTheNextDaysRunIsItsOwn() {
    String text =
        """
        train,date,station,arr,dep
        7,2026-03-02,Aldermoor,,23:50
        7,2026-03-02,Birkfell,23:57,23:58
        7,2026-03-03,Skelwater,0:07,0:08
        7,2026-03-03,Eskwick,0:16,
        7,2026-03-03,Aldermoor,,23:50
        7,2026-03-03,Birkfell,23:57,
        7,2026-03-04,Aldermoor,,5:00
        7,2026-03-04,Birkfell,5:06,
        """;
    assertThat(
            CsvTimetable.read(Path.of("t.csv"), text, Change.of(List.of()), (line, place) -> TRACK))
        .extracting(run -> run.journey().destination().latestS())
        .containsExactly(1560.0, 420.0, 360.0);
  }

  @Test
  void countsRealSecondsWhenTheClocksChange() {
    assertThat(
            read("train,station,arr,dep\n7,Aldermoor,,1:55\n7,Eskwick,3:15,", "2026-03-29")
                .destination()
                .latestS())
        .isEqualTo(1200);
  }

  @ParameterizedTest
  @CsvSource({"2026/03/29, is left out, +01:00", "2026/10/25, comes twice, +02:00"})
  void aTimeInTheHourOfTheChangeIsRefused(String date, String cause, String zone) {
    assertThatThrownBy(
            () ->
                read(
                    "train,date,station,arr,dep\n7," + date + ",Aldermoor,,2:50\n7,,Eskwick,3:20,",
                    "2026-01-01"))
        .hasMessageContainingAll("t.csv:2", "02:50 " + cause, "--zone " + zone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "24:16|2416|t.csv:5: arrival is \"2416\"; give a time",
        "24:05|23:59|t.csv:4: pass is \"23:59\"; that is before",
        "Birkfell,,|Birkfell,8.6,|the track has that station at 6.8",
        "12.9|2|t.csv:4: the call is not beyond",
        "12.9|12,9,,,|more cells than there are headings",
        "Summit,12.9|Summit,|give its place in a column \"km\"",
        "train,|,|no line of headings",
        "Birkfell|\"Birk|a quote is not closed"
      })
  void namesTheLineAndTheCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(CLEAN.replace(right, wrong), "2026-03-02"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
