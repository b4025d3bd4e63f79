package io.speedhold.timetable.internal.meets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where trains may start, and what their times mean. */
class LineFileTest {
  private static final String LINE =
      """
      {"start time": "2030-03-04T06:00+0100",
       "sidings": [{"name": "A", "position m": 0}, {"name": "B", "position m": 5000, "capacity": %d},
                   {"name": "C", "position m": 10000}],
       "speed table": [{"kind": "p", "running s": [600, 500]}],
       "trains": [{"name": "1", "kind": "p", %s}, {"name": "2", "kind": "p", %s}]}""";

  @ParameterizedTest
  @CsvSource({"1, underway, approaching", "0, approaching, approaching", "0, siding, approaching"})
  void trainsThatStartHeadOnAreALockUp(int capacity, String one, String other) {
    Proposal proposal = Lines.plan(line(capacity, train("BC", 0, one), train("BA", 300, other)));
    assertThat(proposal.plans()).isEmpty();
    assertThat(proposal.warnings()).singleElement().asString().contains("is locked up");
  }

  @Test
  void aWaitInTheFirstSidingIsAMeet() {
    MeetPlan plan = best(line(1, train("BC", 300, "approaching"), train("BA", 0, "siding")));
    assertThat(plan.meets())
        .extracting(meet -> meet.waiting() + " " + meet.meet().siding() + " " + meet.waitS())
        .containsExactly("2 B 330.0");
  }

  @Test
  void aTrainThatHasLongGoneIsNotMet() {
    assertThat(best(line(1, train("BC", 9000, "yard"), train("CA", 0, "yard"))).meets()).isEmpty();
  }

  @Test
  void aSidingThatATrainHasLeftIsNoAlternative() {
    MeetPlan plan = best(line(1, train("AC", 0, "underway"), train("CA", -900, "yard")));
    assertThat(plan.meets()).extracting(meet -> meet.odds().rightSiding()).containsExactly(1.0);
  }

  @Test
  void aCrewThatCameOnInTheEveningDidSoTheDayBefore() {
    SingleLine line =
        line(1, train("AC", 0, "yard") + ", \"crew on duty\": \"22:00\"", train("CA", 0, "yard"));
    assertThat(line.runner("1").limits().crewUntilS()).isEqualTo(4 * 3600);
  }

  @Test
  void whatIsInDoubtIsRefused() {
    String own = train("BC", 0, "siding");
    assertThatThrownBy(() -> line(1, own, own)).hasMessageContaining("the siding is full");
    assertThatThrownBy(() -> line(2, own, own + ", \"due\": 8.05"))
        .hasMessageContaining("with a colon");
    assertThatThrownBy(() -> line(2, own, own + ", \"train\": \"freight.json\", \"length m\": 900"))
        .hasMessageContaining("give it there alone");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"ready\": 0|\"ready\": 8.3|with a colon",
        "\"ready\": 0|\"ready\": \"0830\"|with a colon",
        "\"ready\": 0|\"ready\": \"23:50\", \"due\": \"0:45\"|write 24:05",
        "\"ready\": 0|\"ready\": \"23:50\", \"latest arrival\": \"0:45\"|write 24:05",
        "\"ready\": 0|\"ready\": \"23:50\", \"stops\": [{\"siding\": \"B\", \"departure\": \"0:20\"}]|write 24:05",
        "10000|5050|at least 100 m apart",
        "10000}],|50000}], \"track\": \"track.json\",|the track ends at 42000 m",
        "\"trains\"|\"pins\": [{\"trains\": [1, 2], \"siding\": \"B\"}], \"trains\"|pins, item 1: B is a halt",
        "\"trains\"|\"pins\": [{\"trains\": [1, 2], \"siding\": \"A\"}, {\"trains\": [2, 1], \"siding\": \"C\"}], \"trains\"|line.json:5: pins: 1 and 2 are pinned to two sidings"
      })
  void aSlipIsRefusedWithItsCause(String good, String bad, String message) {
    String text = LINE.formatted(0, train("AC", 0, "yard"), train("CA", 60, "yard"));
    assertThatThrownBy(() -> parse(text.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aPinAtASidingThatHoldsNeitherTrainIsRefused() {
    String length = ", \"length m\": 700";
    SingleLine line =
        parse(
            LINE.formatted(1, train("AC", 0, "yard") + length, train("CA", 0, "yard") + length)
                .replace("\"capacity\": 1", "\"length m\": 600"));
    assertThatThrownBy(() -> line.meet("1", "2", "B"))
        .hasMessageContaining("B is too short for both 1 and 2");
  }

  @Test
  void aTrainThatStallsIsNamed(@TempDir Path folder) throws IOException {
    for (String name : List.of("track.json", "freight.json")) {
      Files.writeString(
          folder.resolve(name),
          Files.readString(Lines.EXAMPLES.resolve(name))
              .replace("\"value\": 340", "\"value\": 20"));
    }
    Path file =
        Files.writeString(
            folder.resolve("line.json"),
            """
            {"track": "track.json",
             "sidings": [{"name": "A", "position m": 0}, {"name": "B", "position m": 42000}],
             "trains": [{"name": "F", "train": "freight.json", "from": "A", "to": "B", "ready": 0}]}""");
    assertThatThrownBy(() -> LineFile.read(file))
        .hasMessageStartingWith("F towards B: the train stalls");
  }

  @Test
  void aTrainFromAYardGoesAheadOfOneThatDwellsThere() {
    String dwelling =
        train("AC", 0, "yard") + ", \"stops\": [{\"siding\": \"B\", \"dwell s\": 3600}]";
    assertThat(best(line(1, dwelling, train("BC", 660, "yard"))).totalDelayS()).isZero();
  }

  private static MeetPlan best(SingleLine line) {
    return Lines.plan(line).plans().get(0);
  }

  private static String train(String way, int readyS, String start) {
    return "\"from\": \"%c\", \"to\": \"%c\", \"ready\": %d, \"start\": \"%s\""
        .formatted(way.charAt(0), way.charAt(1), readyS, start);
  }

  private static SingleLine line(int capacity, String one, String other) {
    return parse(LINE.formatted(capacity, one, other));
  }

  private static SingleLine parse(String text) {
    return LineFile.read(JsonFile.parse(Lines.EXAMPLES.resolve("line.json"), text, 0));
  }
}
