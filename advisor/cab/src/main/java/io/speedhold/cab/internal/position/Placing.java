package io.speedhold.cab.internal.position;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the train on the line when nothing is known, also where the line passes near itself. */
final class Placing {
  private List<Geometry.Match> former = List.of();
  private double formerS = Double.NEGATIVE_INFINITY;

  /**
   * Returns the one match that fits this fix and one before it. A standing train is preferred at a
   * stop.
   */
  Optional<Geometry.Match> decide(
      List<Geometry.Match> matches, double measuredS, double speedMps, List<Double> stopsM) {
    double spanS = measuredS - formerS;
    if (spanS < 0.9) {
      return Optional.empty();
    }
    double runM = speedMps * spanS;
    List<Geometry.Match> before = spanS < 5 ? former : List.of();
    former = matches;
    formerS = measuredS;
    List<Geometry.Match> fitting =
        matches.stream()
            .filter(
                match ->
                    before.stream()
                        .anyMatch(
                            other ->
                                Math.abs(match.positionM() - other.positionM() - runM)
                                    < 4 + 0.5 * runM))
            .sorted(Comparator.comparingDouble(Geometry.Match::offM))
            .toList();
    if (fitting.size() == 1
        || (fitting.size() > 1 && fitting.get(1).offM() > fitting.get(0).offM() + 15)) {
      return Optional.of(fitting.get(0));
    }
    List<Geometry.Match> atStops =
        fitting.stream()
            .filter(
                match ->
                    speedMps < 0.5
                        && stopsM.stream()
                            .anyMatch(stopM -> Math.abs(stopM - match.positionM()) < 60))
            .toList();
    return atStops.size() == 1 ? Optional.of(atStops.get(0)) : Optional.empty();
  }
}
