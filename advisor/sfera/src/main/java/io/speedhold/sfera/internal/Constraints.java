package io.speedhold.sfera.internal;

import io.speedhold.model.Brakes;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a journey profile's temporary constraints. Their times are not looked at: one that is sent
 * is kept.
 */
final class Constraints {
  static final String TYPE = "temporaryConstraintType";

  private static final Set<String> KNOWN =
      Set.of("ASR", "AdvisedSpeed", "Low_Adhesion", "NoAdvicePresentedToDriver");

  /**
   * SFERA names the states of the rail and gives no figures. These rates of braking and
   * accelerating are our own.
   */
  private static final Map<String, Double> GRIP_MPS2 =
      Map.of("Low Adhesion", 0.5, "Very Low Adhesion", 0.35, "Extremely Low Adhesion", 0.25);

  private Constraints() {}

  /** Temporary limits, and advised speeds as ceilings. */
  static List<Track.Restriction> restrictions(
      List<Segment> segments, List<Track.Limit> limits, Set<String> warnings) {
    segments.stream()
        .flatMap(segment -> segment.reference().all("TemporaryConstraints"))
        .map(constraint -> constraint.required(TYPE))
        .filter(type -> !KNOWN.contains(type))
        .forEach(type -> warnings.add("Constraints of the type " + type + " are left out."));
    List<Track.Restriction> restrictions = new ArrayList<>();
    for (Segment.Range range : ranges(segments, "ASR")) {
      range
          .element()
          .find("AdditionalSpeedRestriction")
          .flatMap(detail -> detail.number("ASR_Speed"))
          .ifPresent(
              kmh ->
                  restrictions.add(
                      new Track.Restriction(range.fromM(), range.toM(), Math.max(1, kmh) / 3.6)));
    }
    for (Segment.Range range : ranges(segments, "AdvisedSpeed")) {
      // 999 and a difference of 0 both mean full speed, and nobody knows what a speed of 0 means.
      range
          .element()
          .find("AdvisedSpeed")
          .flatMap(
              advice ->
                  advice
                      .number("optimalSpeed")
                      .or(() -> advice.number("speed"))
                      .or(() -> advice.number("maxAdvisedSpeed"))
                      .or(
                          () ->
                              advice
                                  .number("deltaSpeed")
                                  .filter(kmh -> kmh > 0)
                                  .map(
                                      kmh ->
                                          Math.max(
                                              10, 3.6 * limitMps(limits, range.fromM()) - kmh))))
          .filter(kmh -> kmh >= 1 && kmh <= 720)
          .ifPresent(
              kmh ->
                  restrictions.add(new Track.Restriction(range.fromM(), range.toM(), kmh / 3.6)));
    }
    return restrictions;
  }

  /**
   * The zones without advice, those of the line included. A restriction without a speed is one too.
   */
  static Stream<Segment.Range> silences(List<Segment> segments) {
    return Stream.of(
            ranges(segments, "NoAdvicePresentedToDriver").stream(),
            Segment.ranges(
                segments, segment -> segment.profile().all("SP_Areas", "NoAdvicePresentedToDriver"))
                .stream(),
            ranges(segments, "ASR").stream()
                .filter(
                    range ->
                        range
                            .element()
                            .find("AdditionalSpeedRestriction")
                            .flatMap(detail -> detail.number("ASR_Speed"))
                            .isEmpty()))
        .flatMap(ranges -> ranges);
  }

  /**
   * Poor rail anywhere makes the train gentle on the whole journey, since a train has one set of
   * rates.
   */
  static Train onPoorRail(Train train, List<Segment> segments, Set<String> warnings) {
    double gripMps2 =
        ranges(segments, "Low_Adhesion").stream()
            .mapToDouble(
                range ->
                    GRIP_MPS2.getOrDefault(
                        range
                            .element()
                            .find("LowAdhesion")
                            .flatMap(detail -> detail.attribute("lowAdhesionCategory"))
                            .orElse("Low Adhesion"),
                        Double.POSITIVE_INFINITY))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (Double.isInfinite(gripMps2)) {
      return train;
    }
    warnings.add(
        "For low adhesion, braking and accelerating are held to "
            + gripMps2
            + " m/s^2 on the whole journey.");
    Traction traction = train.traction();
    Brakes brakes = train.brakes();
    return new Train(
        train.name(),
        train.massKg(),
        train.rotatingMassShare(),
        train.lengthM(),
        train.maxSpeedMps(),
        new Traction(
            traction.maxForceN(),
            traction.maxPowerW(),
            Math.min(gripMps2, traction.maxAccelerationMps2()),
            traction.efficiency(),
            traction.curve()),
        new Brakes(
            brakes.electricForceN(),
            brakes.electricPowerW(),
            brakes.frictionForceN(),
            Math.min(gripMps2, brakes.maxDecelerationMps2()),
            brakes.regenEfficiency()),
        train.resistance());
  }

  static double limitMps(List<Track.Limit> limits, double atM) {
    return limits.stream()
        .filter(limit -> limit.fromM() <= atM)
        .reduce(limits.get(0), (before, limit) -> limit)
        .speedMps();
  }

  private static List<Segment.Range> ranges(List<Segment> segments, String type) {
    return Segment.ranges(
        segments,
        segment ->
            segment
                .reference()
                .all("TemporaryConstraints")
                .filter(constraint -> constraint.is(TYPE, type)));
  }
}
