package io.speedhold.strategy;

/**
 * One Newton step for the price levels. On the linear model it finds which windows bind: sections
 * between two binding points form a group with one level. Damping keeps each level within its
 * radius of trust.
 */
final class PriceStep {
  /** The proposed levels. */
  final double[] levels;

  /** The times that the undamped model expects from them. */
  final double[] expectedS;

  private final Schedule schedule;
  private final Prices prices;
  private final Sensitivity sensitivity;
  private final BandedSystem system = new BandedSystem();

  /** For each point: 1 if held to its latest time, -1 if to its earliest, else 0. */
  private final int[] sides;

  private final int[] groups;
  private final double[] damping;
  private final double[] perLevel;
  private final double[] modelS;

  PriceStep(Schedule schedule, Prices prices, Sensitivity sensitivity) {
    this.schedule = schedule;
    this.prices = prices;
    this.sensitivity = sensitivity;
    int size = schedule.size();
    levels = new double[size];
    expectedS = new double[size];
    sides = new int[size];
    groups = new int[size];
    damping = new double[size];
    perLevel = new double[size];
    modelS = new double[size];
  }

  /** The gain scales the sensitivities, to correct them by what the last step really did. */
  void propose(double[] radii, double gain) {
    int size = schedule.size();
    for (int j = schedule.first; j < size; j++) {
      double next = j + 1 < size ? prices.levels[j + 1] : schedule.idleLevel;
      sides[j] = isExact(j) ? 1 : (int) Math.signum(prices.levels[j] - next);
      sides[j] = Double.isFinite(boundS(j)) ? sides[j] : 0;
      perLevel[j] = gain * prices.pricePerLevel(j);
      damping[j] =
          1e-7 * schedule.durationS(j)
              + 1e-7
              + 1e-5 * sensitivity.secondsPerPrice(j, j) * perLevel[j];
    }
    for (int round = 0; round < 40; round++) {
      solve();
      for (int change = 0; change < 30 && changeSides(change > 10); change++) {
        solve();
      }
      if (!damp(radii)) {
        break;
      }
    }
    for (int j = schedule.first; j < size; j++) {
      levels[j] = Math.max(prices.lowestLevel, Math.min(prices.highestLevel, levels[j]));
    }
    predict(expectedS, 0);
  }

  private boolean isExact(int j) {
    return schedule.earliestS[j] == schedule.latestS[j];
  }

  private double boundS(int j) {
    return sides[j] > 0 ? schedule.latestS[j] : schedule.earliestS[j];
  }

  private void solve() {
    int size = schedule.size();
    int count = 0;
    for (int j = schedule.first; j < size; j++) {
      groups[j] = count;
      count += sides[j] != 0 || j == size - 1 ? 1 : 0;
    }
    int width = 0;
    for (int j = schedule.first; j < size; j++) {
      width =
          Math.max(
              width,
              Math.max(groups[sensitivity.last(j)] - groups[j], groups[j] - groups[firstOf(j)]));
    }
    system.reset(count, width);
    double startS = 0;
    int from = schedule.first;
    for (int j = from; j < size; j++) {
      if (j == size - 1 || groups[j + 1] != groups[j]) {
        startS = addGroup(from, j, startS);
        from = j + 1;
      }
    }
    system.solve();
    for (int j = schedule.first; j < size; j++) {
      levels[j] = system.result(groups[j]);
    }
    predict(modelS, 1);
  }

  private int firstOf(int j) {
    return Math.max(schedule.first, sensitivity.first(j));
  }

  /** Writes a group's equation, and returns the time at which the group will end. */
  private double addGroup(int from, int to, double startS) {
    int group = groups[to];
    double endS = startS + schedule.timesS[to] - schedule.timesS[from] + schedule.durationS(from);
    double level = prices.levels[to];
    boolean hopeless =
        (level >= prices.highestLevel && endS > schedule.latestS[to])
            || (level <= prices.lowestLevel && endS < schedule.earliestS[to]);
    if (sides[to] == 0 || hopeless) {
      system.add(group, group, 1);
      system.addRight(group, sides[to] == 0 ? schedule.idleLevel : level);
      return endS;
    }
    system.addRight(group, endS - boundS(to));
    for (int j = from; j <= to; j++) {
      for (int k = firstOf(j); k <= sensitivity.last(j); k++) {
        double seconds =
            sensitivity.secondsPerPrice(j, k) * perLevel[k] + (j == k ? damping[j] : 0);
        system.add(group, groups[k], seconds);
        system.addRight(group, seconds * prices.levels[k]);
      }
    }
    return boundS(to);
  }

  private void predict(double[] timesS, double dampingShare) {
    double savedS = 0;
    for (int j = schedule.first; j < timesS.length; j++) {
      savedS += dampingShare * damping[j] * (levels[j] - prices.levels[j]);
      for (int k = firstOf(j); k <= sensitivity.last(j); k++) {
        savedS += sensitivity.secondsPerPrice(j, k) * perLevel[k] * (levels[k] - prices.levels[k]);
      }
      timesS[j] = schedule.timesS[j] - savedS;
    }
  }

  /** Frees points whose price steps the wrong way, and binds the worst miss of each group. */
  private boolean changeSides(boolean onlyOne) {
    int size = schedule.size();
    boolean changed = false;
    int worst = -1;
    double worstS = 1e-6;
    for (int j = schedule.first; j < size && !(changed && onlyOne); j++) {
      double missS = Math.max(modelS[j] - schedule.latestS[j], schedule.earliestS[j] - modelS[j]);
      if (sides[j] == 0 && missS > worstS) {
        worst = j;
        worstS = missS;
      }
      if (sides[j] == 0 && j < size - 1) {
        continue;
      }
      double fall = levels[j] - (j + 1 < size ? levels[j + 1] : schedule.idleLevel);
      boolean atBound = Math.abs(missS) < 1e-3 || missS < 0;
      if (sides[j] * fall < 0 && !isExact(j) && atBound) {
        sides[j] = 0;
        changed = true;
      } else if (worst >= 0) {
        sides[worst] = modelS[worst] > schedule.latestS[worst] ? 1 : -1;
        changed = true;
      }
      worst = -1;
      worstS = 1e-6;
    }
    return changed;
  }

  private boolean damp(double[] radii) {
    boolean changed = false;
    for (int j = schedule.first; j < levels.length; j++) {
      double excess = Math.abs(levels[j] - prices.levels[j]) / radii[j];
      if (excess > 1) {
        damping[j] *= Math.max(2.5, Math.min(1e3, excess * 1.1));
        changed = true;
      }
    }
    return changed;
  }
}
