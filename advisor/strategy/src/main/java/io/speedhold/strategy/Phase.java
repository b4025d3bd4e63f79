package io.speedhold.strategy;

import io.speedhold.model.Mode;

/** A stretch of a plan that is driven in one mode. Times are journey seconds. */
public record Phase(
    Mode mode,
    double fromM,
    double toM,
    double fromSpeedMps,
    double toSpeedMps,
    double fromTimeS,
    double toTimeS) {
  /** How long the phase lasts. */
  public double durationS() {
    return toTimeS - fromTimeS;
  }
}
