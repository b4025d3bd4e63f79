package io.speedhold.strategy;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Collects the legs of a journey into a plan. */
final class PlanBuilder {
  /** A window that is missed by less is kept. */
  static final double PUNCTUAL_S = 0.05;

  private final Journey journey;
  private final List<Phase> phases = new ArrayList<>();
  private final List<Passage> passages = new ArrayList<>();
  private final Set<Plan.Warning> warnings = EnumSet.noneOf(Plan.Warning.class);
  private final Profile profile = new Profile();
  private double energyJ;

  PlanBuilder(Journey journey) {
    this.journey = journey;
  }

  /** Adds the stage's path from the first place to the last, and returns the time of arrival. */
  double addLeg(Stage stage, double departureS, List<Place> places) {
    Path path = stage.path;
    Place origin = places.get(0);
    if (passages.isEmpty() && origin.to() > 1) {
      pass(journey.start().timeS(), path.speedMps[0], 0);
    }
    while (passages.size() < origin.to()) {
      pass(departureS, path.speedMps[0], 0);
    }
    for (int i = 1; i < places.size(); i++) {
      Place place = places.get(i);
      int node = i == places.size() - 1 ? path.size - 1 : path.nodeAt(place.gate().positionM());
      double timeS = departureS + path.timeS[node];
      pass(timeS, path.speedMps[node], stage.price(i - 1) * stage.course.ladder.train.inertiaKg());
      while (!place.isStop() && passages.size() < place.to()) {
        pass(timeS, path.speedMps[node], 0);
      }
    }
    Phases.read(path, stage.course, departureS, phases);
    energyJ += Energy.alongJ(path, stage.course);
    profile.append(path, departureS);

    return departureS + path.endS();
  }

  void warn(Set<Plan.Warning> more) {
    warnings.addAll(more);
  }

  Plan build() {
    // What is left is a departure from the last stop.
    while (passages.size() < journey.points().size()) {
      pass(
          Math.max(
              passages.get(passages.size() - 1).timeS(),
              journey.points().get(passages.size()).earliestS()),
          0,
          0);
    }
    return new Plan(phases, passages, warnings, energyJ, profile);
  }

  private void pass(double timeS, double speedMps, double priceW) {
    TimingPoint point = journey.points().get(passages.size());
    double lateS = Math.max(0, timeS - point.latestS()) - Math.max(0, point.earliestS() - timeS);
    passages.add(
        new Passage(point, timeS, speedMps, Math.abs(lateS) < PUNCTUAL_S ? 0 : lateS, priceW));
  }
}
