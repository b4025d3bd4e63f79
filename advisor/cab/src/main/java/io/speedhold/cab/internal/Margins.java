package io.speedhold.cab.internal;

import io.speedhold.model.Brakes;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.util.ArrayList;
import java.util.List;

/** The line and the train as a person can drive them. */
final class Margins {
  /** A limit is kept this much longer at both ends for each second of reaction time. */
  private static final double END_M_PER_S = 2;

  private Margins() {}

  /** A driver is told that a limit has ended only when it has, and then takes time to react. */
  static Track track(Track track, double reactionS) {
    List<Track.Restriction> all = new ArrayList<>(track.restrictions());
    List<Track.Limit> limits = track.limits();
    for (int i = 0; i < limits.size(); i++) {
      all.add(
          new Track.Restriction(
              limits.get(i).fromM(),
              i + 1 < limits.size() ? limits.get(i + 1).fromM() : track.lengthM(),
              limits.get(i).speedMps()));
    }
    all.replaceAll(
        limit ->
            new Track.Restriction(
                Math.max(0, limit.fromM() - END_M_PER_S * reactionS),
                Math.min(
                    track.lengthM(), limit.toM() + (END_M_PER_S + limit.speedMps()) * reactionS),
                limit.speedMps()));
    return track.withRestrictions(all);
  }

  /** Keeps a share of the brake in reserve, and takes it from the friction brake first. */
  static Train train(Train train, double share) {
    Brakes full = train.brakes();
    double reserveN = (1 - share) * (full.electricForceN() + full.frictionForceN());
    double electricShare =
        reserveN <= full.frictionForceN()
            ? 1
            : 1 - (reserveN - full.frictionForceN()) / full.electricForceN();
    return train.withBrakes(
        new Brakes(
            electricShare * full.electricForceN(),
            electricShare * full.electricPowerW(),
            Math.max(0, full.frictionForceN() - reserveN),
            Math.max(0.01, share * full.maxDecelerationMps2()),
            full.regenEfficiency()));
  }
}
