package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Node;
import io.speedhold.sfera.internal.TrainId;

/** Names of trains in planning files. */
public final class TrainNumbers {
  private TrainNumbers() {}

  /** Reads a name that SFERA can carry, and that a file can have. */
  public static String read(Node name) {
    if (!TrainId.isNumber(name.text()) || name.text().startsWith(".")) {
      throw name.wrong("give 1 to 8 letters or digits");
    }
    return name.text();
  }
}
