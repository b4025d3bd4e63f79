package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.speedhold.cab.internal.Cab;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.JourneyStore;
import io.speedhold.sfera.internal.Run;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files as version 1 of each format stored them. They must open in every release, and are never
 * written anew.
 */
class StoredFormatsTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/version-1");

  @Test
  void aServersDatabase(@TempDir Path folder) throws IOException {
    Path database = Files.copy(VERSION_1.resolve("timetable.db"), folder.resolve("timetable.db"));
    try (EmbeddedBroker broker = new EmbeddedBroker(0);
        Server server =
            new Server(
                new Server.Setup(
                    database,
                    broker.broker(),
                    new Topics(""),
                    new Envelope("0000", "0000", "TMS"),
                    false,
                    Instant::now))) {
      JsonNode state = Cli.parse(server.state(""));
      assertThat(
              Stream.of(
                      "/line",
                      "/stops/3/name",
                      "/trains/0/number",
                      "/trains/0/version",
                      "/restrictions/0/speedKmh")
                  .map(path -> state.at(path).asText()))
          .containsExactly("Fell_line", "Eskwick", "2F14", "6", "46.0");
    }
  }

  @Test
  void aCabsJourneyStore() {
    Run run =
        Run.read(
            new JourneyStore(VERSION_1).load().orElseThrow().profiles(),
            Resources.example().train().scaled(2, 2),
            "en");
    assertThat(run.version()).isEqualTo(6);
    assertThat(run.train().massKg()).isEqualTo(165e3);
    assertThat(run.journey().points()).hasSize(7);
    assertThat(run.track().restrictions())
        .extracting(limit -> Math.round(limit.speedMps() * 3.6))
        .containsExactly(46L, 80L);
  }

  @Test
  void aRecording() throws IOException {
    Path file = VERSION_1.resolve("recording.jsonl");
    List<Node> lines =
        Files.readAllLines(file).stream().map(line -> JsonFile.parse(file, line, 0)).toList();
    Cab cab = new Cab(RecordingFormat.settings(lines.get(0)));
    Screen last =
        lines.stream()
            .skip(1)
            .map(RecordingFormat::inputs)
            .map(cab::step)
            .reduce((former, later) -> later)
            .orElseThrow();
    assertThat(last.advice().orElseThrow().instruction()).isEqualTo(Instruction.ACCELERATE);
  }
}
