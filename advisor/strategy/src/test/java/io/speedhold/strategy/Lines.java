package io.speedhold.strategy;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Mode;
import io.speedhold.model.Resistance;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.util.ArrayList;
import java.util.List;

/** Small lines and trains for tests. */
final class Lines {
  static final double OPEN = Double.POSITIVE_INFINITY;

  /** The Class 385 of Howlett, Pudney and Albrecht, whose figures are per kilogram. */
  static final Train CLASS_385 =
      new Train(
          "",
          1000,
          0,
          0,
          60,
          new Traction(840, 9100, OPEN, 1, List.of()),
          new Brakes(1000, 10_830, 0, OPEN, 0),
          new Resistance(120, 0.1, 0.04, List.of()));

  static final Train UNIT =
      new Train(
          "",
          150e3,
          0.08,
          100,
          45,
          new Traction(160e3, 2e6, 1, 0.85, List.of()),
          new Brakes(120e3, 1.8e6, 150e3, 0.9, 0.6),
          new Resistance(2000, 40, 6, List.of()));

  private Lines() {}

  /** A line under one limit; the gradients come as position, permil, position, permil. */
  static Track line(double lengthM, double limitMps, double... gradients) {
    List<Track.Gradient> rows = new ArrayList<>();
    for (int i = 0; i < gradients.length; i += 2) {
      rows.add(new Track.Gradient(gradients[i], gradients[i + 1] / 1000));
    }
    return Track.of(
        "",
        List.of(new Track.Stop(0, ""), new Track.Stop(lengthM, "")),
        List.of(new Track.Limit(0, limitMps)),
        rows);
  }

  static Journey journey(TimingPoint... points) {
    return Journey.of("", List.of(points));
  }

  static TimingPoint stop(double positionM, double timeS) {
    return TimingPoint.stop(positionM, timeS, timeS);
  }

  static TimingPoint by(double positionM, double timeS) {
    return TimingPoint.stop(positionM, -OPEN, timeS);
  }

  static TimingPoint pass(double positionM, double timeS) {
    return TimingPoint.passing(positionM, timeS, timeS);
  }

  static TimingPoint moving(double positionM, double speedMps) {
    return new TimingPoint("", positionM, 0, 0, speedMps, speedMps);
  }

  static List<Mode> modes(Plan plan) {
    return plan.phases().stream().map(Phase::mode).toList();
  }
}
