package io.speedhold.cli.internal;

import java.util.Locale;

/** The simulated drivers. */
enum DriverKind {
  IDEAL,
  TYPICAL,
  CRUISE,
  FLAT_OUT;

  static DriverKind parse(String word) {
    for (DriverKind kind : values()) {
      if (kind.toString().equalsIgnoreCase(word.strip().replace('_', '-'))) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "\"" + word + "\" is no driver; give ideal, typical, cruise or flat-out");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
