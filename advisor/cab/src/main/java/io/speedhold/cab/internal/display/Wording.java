package io.speedhold.cab.internal.display;

import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;

/** A display's language and units. The texts are in texts_en.properties and texts_de.properties. */
public record Wording(String language, boolean mph) {
  /** The languages that have texts. */
  public static final List<String> LANGUAGES = List.of("en", "de");

  public Wording {
    if (!LANGUAGES.contains(language)) {
      throw new IllegalArgumentException(
          "there are no texts in \""
              + language
              + "\"; give one of "
              + String.join(", ", LANGUAGES));
    }
  }

  ResourceBundle texts() {
    return ResourceBundle.getBundle(
        Wording.class.getPackageName() + ".texts", Locale.forLanguageTag(language));
  }

  double unitsPerMps() {
    return mph ? 1 / 0.44704 : 3.6;
  }

  /** Rounds down, so that the figure is never above a limit that the speed keeps. */
  long advised(double speedMps) {
    return (long) (speedMps * unitsPerMps() + 0.001);
  }

  long actual(double speedMps) {
    return Math.round(speedMps * unitsPerMps());
  }

  String speedUnit() {
    return mph ? "mph" : "km/h";
  }
}
