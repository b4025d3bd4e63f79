package io.speedhold.timetable.internal.meets;

import java.util.List;

/**
 * What uncertain running times do to one meet (section 4.2). Every case of one train is paired with
 * every case of the other.
 *
 * @param lockedDelayS the expected wait if the meet stays at its siding
 * @param freeDelayS the expected wait if it moves to whichever siding turns out best
 * @param rightSiding the chance that its siding turns out best
 * @param completion when the later train is there
 */
public record Odds(
    double lockedDelayS, double freeDelayS, double rightSiding, Estimate completion) {
  /** The arrivals are by siding, then by case. */
  static Odds of(List<double[]> oneS, List<double[]> otherS, int planned) {
    int cases = oneS.get(0).length;
    double lockedS = 0;
    double freeS = 0;
    int right = 0;
    for (int i = 0; i < cases; i++) {
      for (int j = 0; j < cases; j++) {
        double leastS = Double.POSITIVE_INFINITY;
        for (int siding = 0; siding < oneS.size(); siding++) {
          leastS = Math.min(leastS, Math.abs(oneS.get(siding)[i] - otherS.get(siding)[j]));
        }
        double waitS = Math.abs(oneS.get(planned)[i] - otherS.get(planned)[j]);
        lockedS += waitS;
        freeS += leastS;
        right += waitS == leastS ? 1 : 0;
      }
    }
    double pairs = (double) cases * cases;
    return new Odds(
        lockedS / pairs,
        freeS / pairs,
        right / pairs,
        completion(oneS.get(planned), otherS.get(planned)));
  }

  /** What it costs to line the meet up now rather than wait and see (equation 18). */
  public double lockInPenaltyS() {
    return lockedDelayS - freeDelayS;
  }

  static Estimate completion(double[] oneS, double[] otherS) {
    double sum = 0;
    double squares = 0;
    for (double ownS : oneS) {
      for (double foreignS : otherS) {
        double laterS = (ownS > foreignS ? ownS : foreignS) - oneS[0];
        sum += laterS;
        squares += laterS * laterS;
      }
    }
    int pairs = oneS.length * otherS.length;
    double mean = sum / pairs;
    return new Estimate(oneS[0] + mean, Math.sqrt(Math.max(0, squares / pairs - mean * mean)));
  }
}
