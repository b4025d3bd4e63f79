package io.speedhold.strategy;

import io.speedhold.model.TrainState;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A way to drive a journey. Immutable. */
public final class Plan {
  /** Whether the time windows are kept. A plan that is both late and early is late. */
  public enum Status {
    ON_TIME,
    LATE,
    EARLY
  }

  /** What a user of the plan should be told. */
  public enum Warning {
    /** The train starts above a limit or past a braking curve, so the plan begins by braking. */
    BRAKE_NOW,
    /** The train cannot reach the lower speed of a timing point. */
    SPEED_OUT_OF_REACH,
    /** The search gave up. The plan can be driven, but a better one may exist. */
    NOT_CONVERGED
  }

  private final List<Phase> phases;
  private final List<Passage> passages;
  private final Set<Warning> warnings;
  private final double energyJ;
  private final Profile profile;

  Plan(
      List<Phase> phases,
      List<Passage> passages,
      Set<Warning> warnings,
      double energyJ,
      Profile profile) {
    this.phases = List.copyOf(phases);
    this.passages = List.copyOf(passages);
    this.warnings = Collections.unmodifiableSet(warnings);
    this.energyJ = energyJ;
    this.profile = profile;
  }

  /** Whether the time windows are kept. */
  public Status status() {
    Status status = Status.ON_TIME;
    for (Passage passage : passages) {
      if (passage.lateS() > 0) {
        return Status.LATE;
      }
      if (passage.lateS() < 0) {
        status = Status.EARLY;
      }
    }
    return status;
  }

  /** The phases in running order, without gaps in position. */
  public List<Phase> phases() {
    return phases;
  }

  /** One passage for each timing point of the journey, in its order. */
  public List<Passage> passages() {
    return passages;
  }

  /** Empty for an ordinary plan. */
  public Set<Warning> warnings() {
    return warnings;
  }

  /** Energy drawn, less energy fed back. */
  public double energyJ() {
    return energyJ;
  }

  /** The planned speed at a position; that of the nearer end outside the plan. */
  public double speedMps(double positionM) {
    return profile.speedMps(positionM);
  }

  /** When the train reaches a position; at a stop, that is the arrival. */
  public double timeS(double positionM) {
    return profile.timeS(positionM);
  }

  /** Where the train is at a time, and how fast. */
  public TrainState stateAt(double timeS) {
    return profile.stateAt(timeS);
  }
}
