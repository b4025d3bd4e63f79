package io.speedhold.timetable.internal.network;

import io.speedhold.formats.internal.JsonFile;
import io.speedhold.timetable.internal.Deadline;
import java.nio.file.Path;

/** Small networks for tests. */
final class Networks {
  static final Path EXAMPLES = Path.of(System.getProperty("speedhold.root"), "examples/network");

  /**
   * A and B have two tracks, and so has the loop L between them. Each segment takes 100 s at full
   * speed.
   */
  static final String LOOP =
      """
      {"headway s": 30, "buffer s": 0, "allowance percent": 0, %s,
       "kinds": [{"name": "short", "length m": 100, "speed kmh": 72}, {"name": "long", "length m": 2500, "speed kmh": 72},
                 {"name": "unit", "train": "../hills/train.json"}, {"name": "goods", "train": "../single-line/freight.json"}],
       "segments": [
        {"id": "A1", "place": "A", "length m": 2000, "speed kmh": 72, "next": ["W"]},
        {"id": "A2", "place": "A", "length m": 2000, "speed kmh": 72, "next": ["W"]},
        {"id": "W", "length m": 2000, "speed kmh": 72, "next": ["L1", "L2"]},
        {"id": "L1", "place": "L", "length m": 2000, "speed kmh": 72, "next": ["E"]},
        {"id": "L2", "place": "L", "length m": 2000, "speed kmh": 72, "next": ["E"]},
        {"id": "E", "length m": 2000, "speed kmh": 72, "next": ["B1", "B2"]},
        {"id": "B1", "place": "B", "length m": 2000, "speed kmh": 72},
        {"id": "B2", "place": "B", "length m": 2000, "speed kmh": 72}]}
      """;

  private Networks() {}

  static Network loop(String trains) {
    return parse(LOOP.formatted(trains));
  }

  static Network parse(String text) {
    return NetworkFile.read(JsonFile.parse(EXAMPLES.resolve("test.json"), text, 0));
  }

  /** Two freight trains of a kind, one from each end, that are ready at second 0. */
  static String opposing(String kind) {
    return """
        "freight": [{"name": "F1", "kind": "%1$s", "from": "A", "to": "B", "latest": 0},
                    {"name": "F2", "kind": "%1$s", "from": "B", "to": "A", "latest": 0}]"""
        .formatted(kind);
  }

  /** The search ends by its count of steps, long before the time is up. */
  static DayPlanner.Result plan(Network network) {
    return new DayPlanner(network).plan(Deadline.in(600), false);
  }
}
