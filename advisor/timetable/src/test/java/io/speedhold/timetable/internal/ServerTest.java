package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  private static EmbeddedBroker broker;

  @TempDir Path folder;
  private Server server;

  @BeforeAll
  static void startBroker() throws IOException {
    broker = new EmbeddedBroker(0);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void start() throws IOException {
    server = open();
    assertThat(server.publish(Hills.all()).warnings()).isEmpty();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private String state() {
    return server.state("").replaceAll("\"linked\":\\w+", "");
  }

  private Server open() {
    return new Server(Hills.setup(folder.resolve("a ?b.db"), broker.broker(), false));
  }

  private List<String> publish(Change change) throws IOException {
    return server.publish(change).versions().entrySet().stream()
        .map(train -> train.getKey().number() + ":" + train.getValue())
        .sorted()
        .toList();
  }

  private static Change restriction(String rest) {
    return Hills.text("r.toml", "[[restrictions]]\nid = \"a'; --\"\n" + rest);
  }

  @Test
  void exactlyTheTrainsAffectedGetANewVersion() throws IOException {
    assertThat(publish(Hills.all())).isEmpty();
    assertThat(publish(Change.of(List.of(Hills.file("restriction.toml")))))
        .containsExactly("1E20:2", "2F12:2", "2F14:2");
    assertThat(
            publish(
                restriction(
                    "from_m = 100\nto_m = 200\nspeed_kmh = 30\nuntil = 2026-03-02T07:00:00Z")))
        .containsExactly("2F12:3");
    assertThat(publish(restriction("lifted = true"))).containsExactly("2F12:4");
    assertThat(
            publish(
                Hills.text("t.csv", Hills.file("timetable.csv").text().replace("7:45:30", "7:46"))))
        .containsExactly("1E20:3");
    assertThat(
            publish(
                Hills.text(
                    "t.csv",
                    "train,date,station,arr,dep\n5,2026-03-02,Aldermoor,,9:00\n,,Birkfell,9:06,")))
        .containsExactly("5:1");
    assertThat(publish(restriction("kind = 'no advice'\nfrom_m = 9000\nto_m = 9500")))
        .containsExactly("1E20:4", "2F12:5", "2F14:3");
  }

  @Test
  void anImpossibleRunIsStoredWithAWarning() throws IOException {
    Server.Receipt receipt =
        server.publish(restriction("from_m = 1000\nto_m = 6000\nspeed_kmh = 40"));
    assertThat(receipt.versions()).hasSize(3);
    assertThat(receipt.warnings())
        .anyMatch(
            warning ->
                warning.matches("2F14 cannot keep its time at Birkfell: at best \\d+ s late."));
  }

  @Test
  void aChangeWithABadFileChangesNothing() {
    String before = state();
    Change change =
        Change.of(
            List.of(
                Hills.file("restriction.toml"),
                new Change.Document(
                    "t.csv", "train,date,station,dep\n5,2026-03-02,Aldermore,9:00")));
    assertThatThrownBy(() -> server.publish(change))
        .hasMessage("t.csv:2: station is \"Aldermore\"; write \"Aldermoor\"");
    assertThat(state()).isEqualTo(before);
  }

  @Test
  void whatWouldBeLostOrMisplacedIsRefused() {
    Change.Document limit = Hills.file("restriction.toml");
    assertThatThrownBy(() -> server.publish(Change.of(List.of(limit, limit))))
        .hasMessageContaining("in this change twice");
    Change.Document track = Hills.file("track.json");
    assertThatThrownBy(
            () ->
                server.publish(
                    Change.of(
                        List.of(
                            track,
                            new Change.Document("b.json", track.text().replace("6800", "6900"))))))
        .hasMessageContaining("in this change twice");
    Change.Document journey =
        new Change.Document(
            "j.json", Hills.file("journey.json").text().replace("Fell_line", "Fell_down"));
    assertThatThrownBy(() -> server.publish(Change.of(List.of(track, journey))))
        .hasMessageContaining("no track \"Fell_down\"");
  }

  @Test
  void aMovedStopNamesTheTrainsThatStillUseItsOldPlace() throws IOException {
    assertThat(
            server
                .publish(
                    Hills.text("t.json", Hills.file("track.json").text().replace("6800", "6900")))
                .warnings())
        .filteredOn(warning -> warning.contains("still stops where the track had \"Birkfell\""))
        .extracting(warning -> warning.substring(0, 4))
        .containsExactlyInAnyOrder("2F12", "2F14");
  }

  @Test
  void aRestartKeepsEverything() throws IOException {
    publish(Change.of(List.of(Hills.file("restriction.toml"))));
    String before = state();
    assertThatThrownBy(this::open).hasMessageContaining("no other server has it open");
    server.close();
    server = open();
    assertThat(state()).isEqualTo(before);
    assertThat(
            publish(
                Change.of(
                    Stream.concat(
                            Hills.all().documents().stream(),
                            Stream.of(Hills.file("restriction.toml")))
                        .toList())))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"user_version = 3, update Speedhold", "application_id = 7, another program"})
  void aDatabaseOfAnotherVersionOrProgramIsLeftAlone(String pragma, String message)
      throws SQLException {
    server.close();
    try (Connection connection =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a ?b.db").toUri())) {
      connection.createStatement().execute("PRAGMA " + pragma);
    }
    assertThatThrownBy(this::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
