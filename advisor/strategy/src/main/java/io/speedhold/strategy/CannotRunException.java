package io.speedhold.strategy;

import java.util.Locale;

/** No way of driving takes the train to the end of its journey. */
public final class CannotRunException extends RuntimeException {
  /** What stands in the way. */
  public enum Obstacle {
    /** The train comes to rest on a climb under full power. */
    CLIMB("the train stalls on the climb at %.0f m; lighten it or add traction"),
    /** Full braking cannot keep the train within its limits, however slowly it comes. */
    DESCENT("the brakes cannot hold the train on the descent at %.0f m; lighten it or add brakes"),
    /** The train is past its braking curve for a stop. */
    STOP("brake now: the train is too fast to stop at %.0f m");

    private final String message;

    Obstacle(String message) {
      this.message = message;
    }
  }

  private final Obstacle obstacle;
  private final double positionM;

  CannotRunException(Obstacle obstacle, double positionM) {
    super(String.format(Locale.ROOT, obstacle.message, positionM));
    this.obstacle = obstacle;
    this.positionM = positionM;
  }

  /** What stands in the way. */
  public Obstacle obstacle() {
    return obstacle;
  }

  /** Where it does. */
  public double positionM() {
    return positionM;
  }
}
