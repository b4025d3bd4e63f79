package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.TextFile;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.mqtt.Broker;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The hilly example's files, as a server gets them. */
final class Hills {
  static final Path FOLDER = Path.of(System.getProperty("speedhold.root"), "examples/hills");
  static final Instant NOW = Instant.parse("2026-03-02T07:20:00Z");

  private Hills() {}

  static Change.Document file(String name) {
    return new Change.Document(name, TextFile.read(FOLDER.resolve(name)));
  }

  static Change all() {
    return Change.of(
        Stream.of("journey.json", "timetable.csv", "track.json", "train.json")
            .map(Hills::file)
            .toList());
  }

  static Change text(String name, String text) {
    return Change.of(List.of(new Change.Document(name, text)));
  }

  static Server.Setup setup(Path database, Broker broker, boolean shared) {
    return new Server.Setup(
        database, broker, new Topics(""), new Envelope("0085", "1085", "TMS"), shared, () -> NOW);
  }
}
