package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;

/** The range of a number on the command line. */
final class Bounds {
  private Bounds() {}

  static void check(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          option
              + " is out of range; give a value from "
              + Json.number(least)
              + " to "
              + Json.number(most));
    }
  }
}
