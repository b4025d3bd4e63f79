package io.speedhold.strategy;

import io.speedhold.model.Mode;
import java.util.Arrays;

/** A run as a growing list of nodes. Node i also describes the step that leads to it. */
final class Path {
  /** Added to a band: a speed held because it is the best one. */
  static final int FREE_HOLD = 4;

  /** Added to a band: a speed held because it is the limit. */
  static final int LIMIT_HOLD = 8;

  /** Full braking along the ceiling. */
  static final int BRAKING_CURVE = 12;

  int size;
  double[] positionM = new double[64];
  double[] speedMps = new double[64];
  double[] timeS = new double[64];
  double[] worth = new double[64];
  int[] cell = new int[64];

  /** A rung, or one of the constants above. */
  int[] kind = new int[64];

  /** Whether a bound fixes the speed at the node, so that no change of price moves it. */
  boolean[] pinned = new boolean[64];

  void add(double atM, double atMps, double atS, double atWorth, int inCell, int stepKind) {
    if (size == kind.length) {
      grow();
    }
    positionM[size] = atM;
    speedMps[size] = atMps;
    timeS[size] = atS;
    worth[size] = atWorth;
    cell[size] = inCell;
    kind[size] = stepKind;
    pinned[size++] = false;
  }

  void add(Motion motion, int inCell) {
    add(motion.positionM, motion.speedMps, motion.timeS, motion.worth, inCell, motion.rung);
  }

  /** Appends the first nodes of another path. */
  void addAll(Path other, int count) {
    for (int i = 0; i < count; i++) {
      add(
          other.positionM[i],
          other.speedMps[i],
          other.timeS[i],
          other.worth[i],
          other.cell[i],
          other.kind[i]);
    }
  }

  double endM() {
    return positionM[size - 1];
  }

  double endMps() {
    return speedMps[size - 1];
  }

  double endS() {
    return timeS[size - 1];
  }

  boolean isHold(int node) {
    return kind[node] >= FREE_HOLD && kind[node] < BRAKING_CURVE;
  }

  Mode mode(int node, Ladder ladder) {
    return isHold(node) ? Mode.HOLD : ladder.mode(Math.min(kind[node], ladder.last));
  }

  /** The first node at or beyond a position; the last one if there is none. */
  int nodeAt(double atM) {
    return firstFrom(positionM, 0, size - 1, atM);
  }

  /** The first node, from a given one on, at or after a time; the last one if there is none. */
  int nodeAtTime(int from, double atS) {
    return firstFrom(timeS, from, size - 1, atS);
  }

  /** Keys may repeat, so the JDK's search, which finds any of them, will not do. */
  static int firstFrom(double[] keys, int from, int last, double key) {
    int low = from;
    int high = last;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void grow() {
    int room = size * 2;
    positionM = Arrays.copyOf(positionM, room);
    speedMps = Arrays.copyOf(speedMps, room);
    timeS = Arrays.copyOf(timeS, room);
    worth = Arrays.copyOf(worth, room);
    cell = Arrays.copyOf(cell, room);
    kind = Arrays.copyOf(kind, room);
    pinned = Arrays.copyOf(pinned, room);
  }
}
