package io.speedhold.model;

/** Where a train is, how fast it goes, and when, in journey seconds. */
public record TrainState(double positionM, double speedMps, double timeS) {
  public TrainState {
    if (!Double.isFinite(positionM + speedMps + timeS) || speedMps < 0) {
      throw new IllegalArgumentException(
          "the state is %s m, %s m/s, %s s; give finite values and a speed of 0 or more"
              .formatted(positionM, speedMps, timeS));
    }
  }
}
