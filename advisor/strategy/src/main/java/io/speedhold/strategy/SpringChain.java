package io.speedhold.strategy;

import java.util.Arrays;

/** Arcs that are joined by springs, and the share of each arc in each section. */
final class SpringChain {
  private int arcs;
  private double[] stiffness = new double[16];
  private double[] coupling = new double[16];
  private double[] shifts = new double[16];

  private int shares;
  private int[] shareArcs = new int[16];
  private int[] shareSections = new int[16];
  private double[] shareSeconds = new double[16];
  private double[] sharePulls = new double[16];

  boolean isEmpty() {
    return arcs == 0;
  }

  /** Begins an arc that a spring ties to the ground. */
  void open(double spring) {
    if (arcs == stiffness.length) {
      stiffness = Arrays.copyOf(stiffness, 2 * arcs);
      coupling = Arrays.copyOf(coupling, 2 * arcs);
      shifts = new double[2 * arcs];
    }
    coupling[arcs] = 0;
    stiffness[arcs++] = spring + 1e-14;
  }

  /** Begins an arc that a spring ties to the one before, whose shift has grown by its end. */
  void link(double spring, double growth) {
    stiffness[arcs - 1] += spring * growth * growth;
    open(spring);
    coupling[arcs - 1] = -spring * growth;
  }

  /** Adds to the present arc: its stiffness, the time that a shift saves, and a price's pull. */
  void load(int section, double spring, double seconds, double pull) {
    stiffness[arcs - 1] += spring;
    if (shares == 0 || shareArcs[shares - 1] != arcs - 1 || shareSections[shares - 1] != section) {
      if (shares == shareArcs.length) {
        shareArcs = Arrays.copyOf(shareArcs, 2 * shares);
        shareSections = Arrays.copyOf(shareSections, 2 * shares);
        shareSeconds = Arrays.copyOf(shareSeconds, 2 * shares);
        sharePulls = Arrays.copyOf(sharePulls, 2 * shares);
      }
      shareArcs[shares] = arcs - 1;
      shareSections[shares] = section;
      shareSeconds[shares] = 0;
      sharePulls[shares++] = 0;
    }
    shareSeconds[shares - 1] += seconds;
    sharePulls[shares - 1] += pull;
  }

  /** Ties the last arc to the ground, reports how the chain answers each price, and empties it. */
  void close(double spring, Sensitivity result) {
    if (arcs == 0) {
      return;
    }
    stiffness[arcs - 1] += spring;
    for (int i = 1; i < arcs; i++) {
      stiffness[i] = Math.max(1e-14, stiffness[i] - coupling[i] * coupling[i] / stiffness[i - 1]);
    }
    int next = 0;
    while (next < shares) {
      int priced = shareSections[next];
      Arrays.fill(shifts, 0, arcs, 0);
      for (; next < shares && shareSections[next] == priced; next++) {
        shifts[shareArcs[next]] += sharePulls[next];
      }
      solve();
      for (int i = 0; i < shares; i++) {
        result.add(shareSections[i], priced, shareSeconds[i] * shifts[shareArcs[i]]);
      }
    }
    arcs = 0;
    shares = 0;
  }

  private void solve() {
    for (int i = 1; i < arcs; i++) {
      shifts[i] -= shifts[i - 1] * coupling[i] / stiffness[i - 1];
    }
    shifts[arcs - 1] /= stiffness[arcs - 1];
    for (int i = arcs - 2; i >= 0; i--) {
      shifts[i] = (shifts[i] - coupling[i + 1] * shifts[i + 1]) / stiffness[i];
    }
  }
}
