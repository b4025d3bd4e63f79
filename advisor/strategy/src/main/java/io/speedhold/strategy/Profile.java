package io.speedhold.strategy;

import io.speedhold.model.TrainState;
import java.util.Arrays;

/** Speed and time along a plan: a cubic in time between neighbouring samples. */
final class Profile {
  private double[] positionsM = {};
  private double[] speedsMps = {};
  private double[] timesS = {};
  private int size;

  void append(Path path, double departureS) {
    if (size + path.size > timesS.length) {
      int room = Math.max(size + path.size, size * 2);
      positionsM = Arrays.copyOf(positionsM, room);
      speedsMps = Arrays.copyOf(speedsMps, room);
      timesS = Arrays.copyOf(timesS, room);
    }
    for (int i = 0; i < path.size; i++) {
      boolean withinHold = i > 0 && i + 1 < path.size && path.isHold(i) && path.isHold(i + 1);
      if (!withinHold) {
        positionsM[size] = path.positionM[i];
        speedsMps[size] = path.speedMps[i];
        timesS[size++] = departureS + path.timeS[i];
      }
    }
  }

  double speedMps(double positionM) {
    return stateAt(timeS(positionM)).speedMps();
  }

  double timeS(double positionM) {
    int i = stepTo(positionsM, positionM);
    double spanS = timesS[i] - timesS[i - 1];
    double shortM = positionsM[i - 1] - positionM;
    double beyondM = positionsM[i] - positionM;
    if (shortM >= 0 || beyondM <= 0) {
      return shortM >= 0 ? timesS[i - 1] : timesS[i];
    }
    return timesS[i - 1]
        + spanS * Cubic.root(shortM, beyondM, speedsMps[i - 1] * spanS, speedsMps[i] * spanS);
  }

  TrainState stateAt(double timeS) {
    int i = stepTo(timesS, timeS);
    double spanS = timesS[i] - timesS[i - 1];
    if (timeS <= timesS[i - 1] || timeS >= timesS[i]) {
      int end = timeS >= timesS[i] ? i : i - 1;
      return new TrainState(positionsM[end], speedsMps[end], timeS);
    }
    double share = (timeS - timesS[i - 1]) / spanS;
    double lengthM = positionsM[i] - positionsM[i - 1];
    double from = speedsMps[i - 1];
    double to = speedsMps[i];
    double speedMps = Cubic.slope(0, lengthM, from * spanS, to * spanS, share) / spanS;
    return new TrainState(
        positionsM[i - 1] + Cubic.value(0, lengthM, from * spanS, to * spanS, share),
        Math.max(Math.min(from, to), Math.min(Math.max(from, to), speedMps)),
        timeS);
  }

  /** The first sample, from the second on, that is not below the key; else the last one. */
  private int stepTo(double[] keys, double key) {
    return Path.firstFrom(keys, 1, size - 1, key);
  }
}
