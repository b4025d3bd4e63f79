package io.speedhold.strategy;

import org.hipparchus.util.FastMath;

/**
 * What a second costs in each section, and the speeds that are best held at that price.
 *
 * <p>A section's price is set by its level, which is logarithmic in it. No positive price slows a
 * train that rolls downhill by itself, and a negative one has no convex optimum. So below a least
 * price, the level puts a price on kinetic energy instead.
 */
final class Prices {
  /** At this price in W/kg, a run is flat out to within milliseconds. */
  private static final double HIGHEST = 2000;

  /** At this one, a train creeps at a few centimetres a second. */
  private static final double LOWEST = -1e6;

  final double[] levels;
  final double highestLevel;
  final double lowestLevel;

  private final Course course;
  private final double least;
  private final double usualMpsCubed;
  private final double[] time;
  private final double[] speed;
  private final double[] brakingGains;
  private final double[] crawlsMps;
  private double highestTime;

  // A zone is a run of cells with the same section and drag, and so the same hold speeds.
  private final int[] zones;
  private final int[] zoneCells;
  private final double[] holdsMps;

  Prices(Course course, double usualMps) {
    this.course = course;
    Cell[] cells = course.cells;
    int sections = course.lastCells.length;
    least = Math.max(1e-6, Math.min(2e-3, forHolding(usualMps / 2)));
    usualMpsCubed = usualMps * usualMps * usualMps;
    highestLevel = level(HIGHEST);
    lowestLevel = level(LOWEST);
    levels = new double[sections];
    time = new double[sections];
    speed = new double[sections];
    brakingGains = new double[sections];
    crawlsMps = new double[sections];
    zones = new int[cells.length];
    for (int i = 1; i < cells.length; i++) {
      boolean same =
          cells[i].section() == cells[i - 1].section() && cells[i].drag() == cells[i - 1].drag();
      zones[i] = zones[i - 1] + (same ? 0 : 1);
    }
    zoneCells = new int[zones[cells.length - 1] + 1];
    for (int i = 0; i < cells.length; i++) {
      zoneCells[zones[i]] = i;
    }
    holdsMps = new double[zoneCells.length * 3];
  }

  /** The price at which a speed is best held under power in the open: the paper's ψ(V). */
  double forHolding(double speedMps) {
    Ladder ladder = course.ladder;
    double drag = ladder.train.resistance().quadraticNs2PerM2() / ladder.train.inertiaKg();
    return ladder.threshold(0)
        * speedMps
        * speedMps
        * (ladder.linearResistance + 2 * drag * speedMps);
  }

  /** The level of a section that nothing hurries or holds back. */
  double idleLevel(double leastHoldMps) {
    return level(Math.max(least, forHolding(leastHoldMps)));
  }

  double level(double price) {
    return FastMath.asinh(price / least);
  }

  /** How the price changes with the level. */
  double pricePerLevel(int section) {
    return least * Math.cosh(levels[section]);
  }

  /** Works out everything else from the levels. */
  void update() {
    Ladder ladder = course.ladder;
    highestTime = 0;
    double crawlMps = Double.POSITIVE_INFINITY;
    for (int j = levels.length - 1; j >= 0; j--) {
      double price = least * Math.sinh(levels[j]);
      boolean slowed = price < least * (1 - 1e-9);
      time[j] = slowed ? least : price;
      speed[j] = slowed ? (least - price) / usualMpsCubed : 0;
      brakingGains[j] = Math.max(0, Math.min(1, price / least));
      crawlMps = slowed ? Math.min(crawlMps, Math.cbrt(least / speed[j])) : crawlMps;
      crawlsMps[j] = crawlMps;
      highestTime = Math.max(highestTime, Math.abs(price));
    }
    for (int zone = 0; zone < zoneCells.length; zone++) {
      Cell cell = course.cells[zoneCells[zone]];
      for (int band = 0; band < ladder.last; band++) {
        double worth = ladder.threshold(band);
        holdsMps[zone * 3 + band] =
            solve(
                worth * ladder.linearResistance,
                2 * worth * cell.drag() + speed[cell.section()],
                time[cell.section()]);
      }
    }
  }

  double time(int section) {
    return time[section];
  }

  double speed(int section) {
    return speed[section];
  }

  /**
   * Fades out the gain from braking where the electric brake is stronger, once time is no object.
   */
  double brakingGain(int section) {
    return brakingGains[section];
  }

  /** How hard one more unit of price pulls kinetic energy up, over a distance that takes a time. */
  double pull(int section, double distanceM, double secondsPerEnergy) {
    return speed[section] > 0 ? distanceM / usualMpsCubed : secondsPerEnergy;
  }

  /** Below this speed, kinetic energy that has lost its worth never regains it. */
  double crawlMps(int section) {
    return crawlsMps[section];
  }

  /** Above this worth, a train stays under power. */
  double runawayWorth() {
    return 100 * (course.ladder.threshold(0) + highestTime);
  }

  /** The one speed at which the worth stays on a band's threshold; may be infinite. */
  double holdMps(int cell, int band) {
    return holdsMps[zones[cell] * 3 + band];
  }

  /** The seconds of running time that a unit of worth stands for, roughly. */
  double secondsPerWorth(int section, double speedMps) {
    double squared = speedMps * speedMps;
    return squared / (3 * (time[section] + speed[section] * squared * speedMps));
  }

  /** Solves square v² + cube v³ = price. Newton's method falls to the root from above. */
  private static double solve(double square, double cube, double price) {
    double v = Math.min(Math.sqrt(price / square), Math.cbrt(price / cube));
    for (int i = 0; i < 6 && v < Double.POSITIVE_INFINITY; i++) {
      v -= (v * v * (square + cube * v) - price) / (v * (2 * square + 3 * cube * v));
    }
    return v;
  }
}
