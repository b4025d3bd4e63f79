package io.speedhold.sfera.internal;

import io.speedhold.model.Brakes;
import io.speedhold.model.Resistance;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Train characteristics, to and from a train. */
final class Characteristics {
  private static final double KMH = 3.6;
  private static final int CURVE_POINTS = 20;

  private Characteristics() {}

  /** The features of the journey's first train, with what its reference overrides. */
  static Xml features(Profiles profiles, Set<String> warnings) {
    List<Xml> references =
        profiles.journey().all("SegmentProfileReference", "TrainCharacteristicsRef").toList();
    Xml features = new Xml("TC_Features");
    if (references.stream().map(reference -> reference.attribute("TC_ID")).distinct().count() > 1) {
      warnings.add("The train changes on the way; the first one is used throughout.");
    }
    references.stream()
        .limit(1)
        .forEach(
            reference -> {
              profiles
                  .part(reference)
                  .flatMap(part -> part.find("TC_Features"))
                  .ifPresent(
                      given ->
                          features
                              .add(given.children.stream())
                              .attributes
                              .putAll(given.attributes));
              Stream.of("trainLength", "trainWeight", "trainMaxSpeed")
                  .forEach(
                      key ->
                          reference.attribute(key).ifPresent(value -> features.with(key, value)));
            });
    return features;
  }

  /** What is missing comes from the assumed train, whose forces grow with the mass. */
  static Train read(Xml features, Train assumed, Set<String> warnings) {
    Set<String> taken = new LinkedHashSet<>();
    BiFunction<String, Optional<Double>, Optional<Double>> noted =
        (what, value) -> {
          if (value.isEmpty()) {
            taken.add(what);
          }
          return value;
        };
    Function<String, Optional<Double>> own = key -> Payloads.own(features, key);
    Function<String, Optional<Double>> positive =
        key -> features.number(key).map(Math::abs).filter(value -> value > 0);
    double massKg =
        noted
            .apply(
                "mass",
                own.apply("massKg")
                    .or(() -> positive.apply("trainWeight").map(tonnes -> 1000 * tonnes)))
            .orElse(assumed.massKg());
    double scale = massKg / assumed.massKg();
    boolean complete = own.apply("massKg").isPresent();
    List<Traction.Point> curve =
        features.find("TractionForceCurve").stream()
            .flatMap(table -> table.all("TractionForceCurveDataPoint"))
            .map(
                point ->
                    new Traction.Point(
                        point.requiredNumber("speed") / KMH, point.requiredNumber("tractionForce")))
            .sorted(Comparator.comparingDouble(Traction.Point::speedMps))
            .distinct()
            .toList();
    Traction base = assumed.traction();
    Traction traction =
        new Traction(
            noted
                .apply(
                    "traction",
                    own.apply("tractionForceN")
                        .or(() -> curve.stream().map(Traction.Point::forceN).max(Double::compare)))
                .orElse(scale * base.maxForceN()),
            features
                .find("Engine")
                .flatMap(engine -> engine.number("enginePower"))
                .orElse(curve.isEmpty() ? scale * base.maxPowerW() : 1e9),
            positive
                .apply("comfortableAcceleration")
                .orElse(complete ? Double.POSITIVE_INFINITY : base.maxAccelerationMps2()),
            noted.apply("efficiency", own.apply("tractionEfficiency")).orElse(base.efficiency()),
            own.apply("curveIsDerived").isPresent() ? List.of() : curve);
    Brakes brakes =
        new Brakes(
            noted
                .apply("brakes", features.number("maximumRegenerativeForce"))
                .orElse(scale * assumed.brakes().electricForceN()),
            features
                .number("maximumRegenerativeBraking")
                .orElse(scale * assumed.brakes().electricPowerW()),
            noted
                .apply("brakes", own.apply("frictionForceN"))
                .orElse(scale * assumed.brakes().frictionForceN()),
            positive
                .apply("comfortableBraking")
                .orElse(
                    complete ? Double.POSITIVE_INFINITY : assumed.brakes().maxDecelerationMps2()),
            own.apply("regenEfficiency").orElse(assumed.brakes().regenEfficiency()));
    Resistance resistance =
        new Resistance(
            noted
                .apply("resistance", features.number("rolloutCoefficientA"))
                .orElse(scale * assumed.resistance().constantN()),
            features
                .number("rolloutCoefficientB")
                .orElse(scale * assumed.resistance().linearNsPerM()),
            features.number("rolloutCoefficientC").orElse(assumed.resistance().quadraticNs2PerM2()),
            complete ? tunnels(own) : assumed.resistance().tunnels());
    Train train =
        new Train(
            features.attribute("displayName").orElse(assumed.name()),
            massKg,
            features
                .number("rotatingMassFactor")
                .map(factor -> factor < 1 ? factor : factor - 1)
                .orElse(assumed.rotatingMassShare()),
            noted.apply("length", features.number("trainLength")).orElse(assumed.lengthM()),
            noted
                .apply(
                    "top speed",
                    own.apply("maxSpeedMps")
                        .or(() -> positive.apply("trainMaxSpeed").map(kmh -> kmh / KMH)))
                .orElse(assumed.maxSpeedMps()),
            traction,
            brakes,
            resistance);
    if (!taken.isEmpty()) {
      warnings.add(
          "The train's "
              + String.join(", ", taken)
              + " are assumed, from \""
              + assumed.name()
              + "\".");
    }
    return train;
  }

  /** The standard fields are rounded to the safe side, and Speedhold's own carry the rest. */
  static Xml write(Train train, String company) {
    Traction traction = train.traction();
    Brakes brakes = train.brakes();
    Map<String, Double> own =
        new HashMap<>(
            Map.of(
                "massKg",
                train.massKg(),
                "maxSpeedMps",
                train.maxSpeedMps(),
                "tractionForceN",
                traction.maxForceN(),
                "tractionEfficiency",
                traction.efficiency(),
                "frictionForceN",
                brakes.frictionForceN(),
                "regenEfficiency",
                brakes.regenEfficiency()));
    List<Resistance.InTunnel> tunnels = train.resistance().tunnels();
    for (int i = 0; i < tunnels.size(); i++) {
      own.put("tunnelAreaM2." + i, tunnels.get(i).crossSectionM2());
      own.put("tunnelDragNs2PerM2." + i, tunnels.get(i).quadraticNs2PerM2());
    }
    List<Traction.Point> curve = traction.curve();
    if (curve.isEmpty()) {
      own.put("curveIsDerived", 1.0);
      curve =
          IntStream.rangeClosed(0, CURVE_POINTS)
              .mapToDouble(i -> train.maxSpeedMps() * i / CURVE_POINTS)
              .mapToObj(speedMps -> new Traction.Point(speedMps, traction.forceN(speedMps)))
              .toList();
    }
    // The schema demands a kind of traction, which a train file does not state; a voltage of 0 says
    // so.
    Xml supply = new Xml("Electrical").with("voltageValue", 0).with("frequency", 0);
    return new Xml("TC_Features")
        .with("displayName", train.name())
        .with("trainLength", Math.ceil(train.lengthM()))
        .with("trainMaxSpeed", Math.floor(train.maxSpeedMps() * KMH + 1e-9))
        .with("trainWeight", Math.min(65_535, Math.ceil(train.massKg() / 1000)))
        .with("comfortableAcceleration", traction.maxAccelerationMps2())
        .with("comfortableBraking", brakes.maxDecelerationMps2())
        .with("maximumRegenerativeForce", brakes.electricForceN())
        .with("maximumRegenerativeBraking", brakes.electricPowerW())
        .with("rolloutCoefficientA", train.resistance().constantN())
        .with("rolloutCoefficientB", train.resistance().linearNsPerM())
        .with("rolloutCoefficientC", train.resistance().quadraticNs2PerM2())
        .with("rotatingMassFactor", 1 + train.rotatingMassShare())
        .add(
            new Xml("TractionForceCurve")
                .add(
                    curve.stream()
                        .map(
                            point ->
                                new Xml("TractionForceCurveDataPoint")
                                    .with("speed", point.speedMps() * KMH)
                                    .with("tractionForce", point.forceN())))
                .add(new Xml("TFC_TractionType").add(supply)),
            new Xml("Engine").with("enginePower", traction.maxPowerW()))
        .add(Payloads.own("TC_Features_NSPs", company, own));
  }

  private static List<Resistance.InTunnel> tunnels(Function<String, Optional<Double>> own) {
    return IntStream.iterate(0, i -> own.apply("tunnelAreaM2." + i).isPresent(), i -> i + 1)
        .mapToObj(
            i ->
                new Resistance.InTunnel(
                    own.apply("tunnelAreaM2." + i).orElseThrow(),
                    own.apply("tunnelDragNs2PerM2." + i).orElse(0.0)))
        .toList();
  }
}
