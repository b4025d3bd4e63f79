package io.speedhold.strategy;

/**
 * One Runge-Kutta step in time under one smooth force law, for distance, speed and the worth of
 * kinetic energy. This is the planner's inner loop, so it is written out and allocates nothing; the
 * benchmark StepBenchmark compares it with a general integrator.
 */
final class Stepper {
  // The law: acceleration = constant + linear v + quadratic v² + power / v + perM × distance.
  double constant;
  double linear;
  double quadratic;
  double power;
  double perM;

  // The worth changes by gain × (cost - worth) × force'(v) + worth × resistance'(v) - timePrice /
  // v² + speedPrice × v each second.
  double gain;
  double cost;
  double linearResistance;
  double drag;
  double timePrice;
  double speedPrice;
  boolean priced;

  double fromMps;
  double fromMps2;
  double fromWorth;
  double fromWorthPerS;

  double spanS;
  double distanceM;
  double toMps;
  double toMps2;
  double toWorth;
  double toWorthPerS;

  void begin(double speedMps, double worth) {
    double inverse = inverse(speedMps);
    fromMps = speedMps;
    fromWorth = worth;
    fromMps2 = acceleration(0, speedMps, inverse);
    fromWorthPerS = worthPerS(speedMps, inverse, worth);
  }

  /** Steps from the beginning again, so a step can be tried and then shortened. */
  void step(double seconds) {
    double half = seconds / 2;
    double v2 = fromMps + half * fromMps2;
    double i2 = inverse(v2);
    double a2 = acceleration(half * fromMps, v2, i2);
    double w2 = worthPerS(v2, i2, fromWorth + half * fromWorthPerS);
    double v3 = fromMps + half * a2;
    double i3 = inverse(v3);
    double a3 = acceleration(half * v2, v3, i3);
    double w3 = worthPerS(v3, i3, fromWorth + half * w2);
    double v4 = fromMps + seconds * a3;
    double i4 = inverse(v4);
    double a4 = acceleration(seconds * v3, v4, i4);
    double w4 = worthPerS(v4, i4, fromWorth + seconds * w3);
    double sixth = seconds * (1.0 / 6);
    spanS = seconds;
    distanceM = sixth * (fromMps + 2 * (v2 + v3) + v4);
    toMps = fromMps + sixth * (fromMps2 + 2 * (a2 + a3) + a4);
    toWorth = fromWorth + sixth * (fromWorthPerS + 2 * (w2 + w3) + w4);
    double inverse = inverse(toMps);
    toMps2 = acceleration(distanceM, toMps, inverse);
    toWorthPerS = worthPerS(toMps, inverse, toWorth);
  }

  /** Moves the end of the step by a time that is small beside it. */
  void nudge(double seconds) {
    spanS += seconds;
    distanceM += seconds * (toMps + seconds * toMps2 / 2);
    toMps += seconds * (toMps2 + seconds * perM * toMps / 2);
    toWorth += seconds * toWorthPerS;
  }

  /** How the acceleration changes with speed. */
  double stiffnessPerS(double speedMps) {
    return linear + 2 * quadratic * speedMps - (power == 0 ? 0 : power / (speedMps * speedMps));
  }

  private double inverse(double speedMps) {
    return priced || power != 0 ? 1 / speedMps : 0;
  }

  private double acceleration(double intoM, double speedMps, double inverse) {
    return constant + perM * intoM + (linear + quadratic * speedMps) * speedMps + power * inverse;
  }

  private double worthPerS(double speedMps, double inverse, double worth) {
    if (!priced) {
      return 0;
    }
    double squared = inverse * inverse;
    double resistanceSlope = linearResistance + 2 * drag * speedMps;
    double forceSlope = linear + 2 * quadratic * speedMps - power * squared + resistanceSlope;
    return gain * (cost - worth) * forceSlope
        + worth * resistanceSlope
        - timePrice * squared
        + speedPrice * speedMps;
  }
}
