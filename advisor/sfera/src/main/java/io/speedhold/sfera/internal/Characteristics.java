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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Train characteristics, to and from a train. */
final class Characteristics {
  private static final double KMH = 3.6;
  private static final int CURVE_POINTS = 20;

  private final Xml features;
  private final Train assumed;
  private final Set<String> taken = new LinkedHashSet<>();

  private Characteristics(Xml features, Train assumed) {
    this.features = features;
    this.assumed = assumed;
  }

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
    Characteristics reader = new Characteristics(features, assumed);
    Train train = reader.train();
    if (!reader.taken.isEmpty()) {
      warnings.add(
          "The train's "
              + String.join(", ", reader.taken)
              + " are assumed, from \""
              + assumed.name()
              + "\".");
    }
    return train;
  }

  private Train train() {
    double massKg =
        or(
            "mass",
            own("massKg").or(() -> positive("trainWeight").map(tonnes -> 1000 * tonnes)),
            assumed.massKg());
    double scale = massKg / assumed.massKg();
    return new Train(
        features.attribute("displayName").orElse(assumed.name()),
        massKg,
        features
            .number("rotatingMassFactor")
            .map(factor -> factor < 1 ? factor : factor - 1)
            .orElse(assumed.rotatingMassShare()),
        or("length", features.number("trainLength"), assumed.lengthM()),
        or(
            "top speed",
            own("maxSpeedMps").or(() -> positive("trainMaxSpeed").map(kmh -> kmh / KMH)),
            assumed.maxSpeedMps()),
        traction(scale),
        brakes(scale),
        resistance(scale));
  }

  private Traction traction(double scale) {
    Traction base = assumed.traction();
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
    return new Traction(
        or(
            "traction",
            own("tractionForceN")
                .or(() -> curve.stream().map(Traction.Point::forceN).max(Double::compare)),
            scale * base.maxForceN()),
        features
            .find("Engine")
            .flatMap(engine -> engine.number("enginePower"))
            .orElse(curve.isEmpty() ? scale * base.maxPowerW() : 1e9),
        positive("comfortableAcceleration")
            .orElse(isOurs() ? Double.POSITIVE_INFINITY : base.maxAccelerationMps2()),
        or("efficiency", own("tractionEfficiency"), base.efficiency()),
        own("curveIsDerived").isPresent() ? List.of() : curve);
  }

  private Brakes brakes(double scale) {
    Brakes base = assumed.brakes();
    return new Brakes(
        or("brakes", features.number("maximumRegenerativeForce"), scale * base.electricForceN()),
        or("brakes", features.number("maximumRegenerativeBraking"), scale * base.electricPowerW()),
        or("brakes", own("frictionForceN"), scale * base.frictionForceN()),
        positive("comfortableBraking")
            .orElse(isOurs() ? Double.POSITIVE_INFINITY : base.maxDecelerationMps2()),
        own("regenEfficiency").orElse(base.regenEfficiency()));
  }

  private Resistance resistance(double scale) {
    Resistance base = assumed.resistance();
    List<Resistance.InTunnel> tunnels =
        IntStream.iterate(0, i -> own("tunnelAreaM2." + i).isPresent(), i -> i + 1)
            .mapToObj(
                i ->
                    new Resistance.InTunnel(
                        own("tunnelAreaM2." + i).orElseThrow(),
                        own("tunnelDragNs2PerM2." + i).orElse(0.0)))
            .toList();
    return new Resistance(
        or("resistance", features.number("rolloutCoefficientA"), scale * base.constantN()),
        or("resistance", features.number("rolloutCoefficientB"), scale * base.linearNsPerM()),
        or("resistance", features.number("rolloutCoefficientC"), base.quadraticNs2PerM2()),
        isOurs() ? tunnels : base.tunnels());
  }

  /** Speedhold's own server leaves out only what the train does not have. */
  private boolean isOurs() {
    return own("massKg").isPresent();
  }

  private Optional<Double> own(String key) {
    return Payloads.own(features, key);
  }

  private Optional<Double> positive(String key) {
    return features.number(key).map(Math::abs).filter(value -> value > 0);
  }

  private double or(String what, Optional<Double> given, double otherwise) {
    if (given.isEmpty()) {
      taken.add(what);
    }
    return given.orElse(otherwise);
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
}
