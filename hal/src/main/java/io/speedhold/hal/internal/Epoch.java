package io.speedhold.hal.internal;

import io.speedhold.hal.Fix;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** What the sentences with one time stamp say together. */
final class Epoch {
  private static final double MPS_PER_KNOT = 1852.0 / 3600;
  private static final double FASTEST_MPS = 300;

  /** The error in one direction for each unit of horizontal dilution. */
  private static final double RANGE_ERROR_M = 2;

  private static final double USUAL_DILUTION = 1.25;

  final long millisOfDay;
  final Set<String> types = new HashSet<>();

  private final double receivedS;
  private OptionalDouble latitudeDeg = OptionalDouble.empty();
  private OptionalDouble longitudeDeg = OptionalDouble.empty();
  private OptionalDouble speedMps = OptionalDouble.empty();
  private double dilution = USUAL_DILUTION;
  private boolean refused;

  Epoch(long millisOfDay, double receivedS) {
    this.millisOfDay = millisOfDay;
    this.receivedS = receivedS;
  }

  void add(Sentence sentence) {
    types.add(sentence.type());
    switch (sentence.type()) {
      case "RMC" -> {
        place(sentence, 3, sentence.text(2).equals("A") && isMeasured(sentence.text(12)));
        speed(sentence.number(7));
      }
      case "GGA" -> {
        double quality = sentence.number(6).orElse(0);
        place(sentence, 2, quality >= 1 && quality <= 5);
        dilution = sentence.number(8).orElse(dilution);
      }
      case "GNS" -> {
        place(sentence, 2, sentence.text(6).matches(".*[ADPRF].*"));
        dilution = sentence.number(8).orElse(dilution);
      }
      case "GLL" ->
          place(sentence, 1, sentence.text(6).equals("A") && isMeasured(sentence.text(7)));
      case "VTG" -> speed(sentence.number(5));
      default -> {}
    }
  }

  /** Empty if any sentence says that the position is void or not measured. */
  Optional<Fix> fix(Optional<Instant> time) {
    if (refused || latitudeDeg.isEmpty() || longitudeDeg.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Fix(
            receivedS,
            time,
            latitudeDeg.getAsDouble(),
            longitudeDeg.getAsDouble(),
            speedMps,
            RANGE_ERROR_M * Math.max(0.5, dilution == 0 ? USUAL_DILUTION : dilution)));
  }

  /** The modes left out are estimated, manual, simulated and none. Old receivers give no mode. */
  private static boolean isMeasured(String mode) {
    return !mode.matches("[EMSN]");
  }

  private void place(Sentence sentence, int field, boolean measured) {
    refused |= !measured;
    OptionalDouble latitude = sentence.degrees(field, "N", "S", 90);
    OptionalDouble longitude = sentence.degrees(field + 2, "E", "W", 180);
    // Some receivers call 0, 0 a valid position.
    if (latitude.isPresent()
        && longitude.isPresent()
        && (latitude.getAsDouble() != 0 || longitude.getAsDouble() != 0)) {
      latitudeDeg = latitude;
      longitudeDeg = longitude;
    }
  }

  private void speed(OptionalDouble knots) {
    if (speedMps.isEmpty()
        && knots.isPresent()
        && knots.getAsDouble() * MPS_PER_KNOT <= FASTEST_MPS) {
      speedMps = OptionalDouble.of(knots.getAsDouble() * MPS_PER_KNOT);
    }
  }
}
