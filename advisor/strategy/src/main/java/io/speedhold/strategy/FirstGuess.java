package io.speedhold.strategy;

/** A price to start from, read off the fastest run. */
final class FirstGuess {
  private FirstGuess() {}

  /** Capping the speed takes up part of the slack; coasting will take up the rest. */
  static double price(Path fastest, Prices prices, Schedule schedule) {
    double fastestS = fastest.endS();
    double slackS = Math.max(1e-3 * fastestS, schedule.latestS[schedule.size() - 1] - fastestS);
    double meanMps = (fastest.endM() - fastest.positionM[0]) / (fastestS + slackS);
    double share = slackS / fastestS;
    return Math.max(prices.forHolding(meanMps), 1e-3) * (1 + 0.06 / share);
  }
}
