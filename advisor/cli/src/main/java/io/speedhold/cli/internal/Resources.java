package io.speedhold.cli.internal;

import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Track;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;

/** Files that ship inside the jar. */
final class Resources {
  private Resources() {}

  static String text(String name) {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The hilly example, which the build copies from examples/hills. */
  static Trip example() {
    Function<String, Node> read = name -> JsonFile.parse(Path.of(name), text("hills/" + name), 0);
    Track track = TrackFile.read(read.apply("track.json"));
    return new Trip(
        track,
        TrainFile.read(read.apply("train.json")),
        JourneyFile.read(read.apply("journey.json"), track));
  }
}
