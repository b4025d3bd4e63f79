package io.speedhold.cab.internal;

/**
 * What an operator sets for a cab.
 *
 * @param trainNumber the train to advise until the driver picks another; may be empty
 * @param pulseM the configured travel for each wheel pulse; 0 without an odometer
 * @param latencyS how old a fix is when it arrives
 * @param systemClock whether UTC comes from the system rather than from the receiver
 * @param reactionS how much sooner than the plan an instruction is shown
 * @param brakeShare the service rate, as a share of full braking
 * @param brakeAdvice whether braking is advised; if not, coasting is shown in its place
 * @param leastHoldMps the train arrives early rather than hold a lower speed
 * @param toleranceS the driver is not troubled for less time than this
 */
public record Settings(
    String trainNumber,
    double pulseM,
    double latencyS,
    boolean systemClock,
    double reactionS,
    double brakeShare,
    boolean brakeAdvice,
    double leastHoldMps,
    double toleranceS) {
  /** For a person, in a cab without an odometer. */
  public static final Settings USUAL = new Settings("", 0, 0.1, false, 3, 0.8, true, 20 / 3.6, 2);

  /** Returns these settings for a cab with an odometer. */
  public Settings withPulse(double otherPulseM) {
    return new Settings(
        trainNumber,
        otherPulseM,
        latencyS,
        systemClock,
        reactionS,
        brakeShare,
        brakeAdvice,
        leastHoldMps,
        toleranceS);
  }

  /** Returns these settings without the margins that a person needs. */
  public Settings exact() {
    return new Settings(
        trainNumber, pulseM, latencyS, systemClock, 0, 0.99, brakeAdvice, leastHoldMps, 0.3);
  }
}
