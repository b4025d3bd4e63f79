package io.speedhold.timetable.internal.meets;

/** An uncertain time. */
public record Estimate(double meanS, double deviationS) {
  /** The medians of the ten equally likely parts of a normal distribution. */
  private static final double[] CASES = {
    -1.64, -1.04, -0.67, -0.38, -0.12, 0.12, 0.38, 0.67, 1.04, 1.64
  };

  /** Ten cases cut off the tails, and this gives the lost deviation back. */
  private static final double TAILS = 1.074;

  static Estimate exact(double timeS) {
    return new Estimate(timeS, 0);
  }

  Estimate plus(double timeS) {
    return timeS == 0 ? this : new Estimate(meanS + timeS, deviationS);
  }

  /** Deviations add up in full, since a slow train is slow everywhere. */
  Estimate plus(Estimate run) {
    return new Estimate(meanS + run.meanS, deviationS + run.deviationS);
  }

  Estimate times(double factor) {
    return new Estimate(meanS * factor, deviationS * factor);
  }

  Estimate notBefore(double timeS) {
    return timeS > meanS ? new Estimate(timeS, deviationS) : this;
  }

  /** The later of two independent times (equations 15 and 16). */
  Estimate later(Estimate other) {
    if (Math.abs(meanS - other.meanS)
        >= CASES[CASES.length - 1] * (deviationS + other.deviationS)) {
      return meanS >= other.meanS ? this : other;
    }
    Estimate later = Odds.completion(cases(), other.cases());
    return new Estimate(later.meanS, TAILS * later.deviationS);
  }

  double[] cases() {
    double[] timesS = new double[CASES.length];
    for (int i = 0; i < timesS.length; i++) {
      timesS[i] = meanS + CASES[i] * deviationS;
    }
    return timesS;
  }
}
