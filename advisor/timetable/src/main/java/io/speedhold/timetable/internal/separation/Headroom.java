package io.speedhold.timetable.internal.separation;

import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.NoTimetableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Finds out whether any safe timetable exists, by running every train as early as it can. */
final class Headroom {
  /**
   * A late train is still allowed this share more than its fastest run, so that a driver can keep
   * the new times.
   */
  private static final double ALLOWANCE = 0.02;

  private Headroom() {}

  /** Returns the corridor with departures and arrivals made as much later as they must be. */
  static Corridor eased(Corridor corridor) {
    List<Corridor.Runner> runners = new ArrayList<>();
    DoubleUnaryOperator leaderS = unused -> Double.NEGATIVE_INFINITY;
    for (int index = 0; index < corridor.runners().size(); index++) {
      TrainPath path = new TrainPath(corridor, index);
      double[] timesS =
          Arrays.stream(path.fastestS())
              .map(timeS -> timeS + ALLOWANCE * (timeS - path.runner.departureS()))
              .toArray();
      for (Corridor.Segment segment : corridor.segments()) {
        int point = path.point(segment.fromM());
        double heldS =
            segment.follower() == index
                ? leaderS.applyAsDouble(segment.clearM()) + corridor.bufferS() - timesS[point]
                : 0;
        for (int i = Math.max(0, point); heldS > 0 && i < timesS.length; i++) {
          timesS[i] += heldS;
        }
      }
      timesS[path.last()] = Math.max(path.runner.arrivalS(), timesS[path.last()]);
      TrainState start = path.runner.start();
      runners.add(
          path.runner.from(
              new TrainState(start.positionM(), start.speedMps(), timesS[0]), timesS[path.last()]));
      leaderS = atM -> timesS[path.point(atM)];
    }
    return corridor.withRunners(runners);
  }

  /**
   * Throws with the first conflict, and the least shifts of whole trains that would resolve all of
   * them.
   */
  static void check(Corridor corridor, List<TrainPath> paths) {
    List<Corridor.Segment> segments = corridor.segments();
    List<String> shifts = new ArrayList<>();
    List<String> conflicts = new ArrayList<>();
    double[] leaderS = {};
    for (int turn = 0; turn < paths.size() + (Double.isFinite(corridor.cycleS()) ? 1 : 0); turn++) {
      int index = turn % paths.size();
      TrainPath path = paths.get(index);
      double[] fastestS = path.fastestS();
      double slackS = path.runner.arrivalS() - fastestS[path.last()];
      if (slackS < 0) {
        throw new NoTimetableException(
            "%s is %d s too slow even flat out; give it a later arrival"
                .formatted(path.runner.name(), (long) Math.ceil(-slackS)));
      }
      double[] heldS = new double[fastestS.length];
      double shiftS = 0;
      for (Corridor.Segment segment : segments) {
        if (turn > 0 && segment.follower() == index) {
          int point = path.point(segment.fromM());
          heldS[point] =
              leaderS[paths.get(segment.leader()).point(segment.clearM())]
                  + corridor.bufferS()
                  - segment.laterS()
                  - fastestS[point];
          double neededS = heldS[point] - (point == 0 ? 0 : slackS);
          if (neededS > shiftS) {
            shiftS = neededS;
            conflicts.add(
                shifts.size(),
                "%s cannot follow %s from %s to %s"
                    .formatted(
                        path.runner.name(),
                        corridor.runners().get(segment.leader()).name(),
                        corridor.place(segment.fromM()),
                        corridor.place(segment.toM())));
          }
        }
      }
      if (shiftS > 0) {
        shifts.add(
            (turn == index ? "run " + path.runner.name() + " later by " : "lengthen the cycle by ")
                + (long) Math.ceil(shiftS)
                + " s");
      }
      leaderS = fastestS.clone();
      double delayS = Math.ceil(shiftS);
      for (int i = 0; i < leaderS.length; i++) {
        delayS = Math.max(delayS, heldS[i]);
        leaderS[i] += delayS;
      }
      // The arrival is exact, so the train has not cleared the last segment before it.
      leaderS[path.last()] = path.runner.arrivalS() + Math.ceil(shiftS);
    }
    if (!shifts.isEmpty()) {
      throw new NoTimetableException(
          "no safe timetable exists: "
              + conflicts.get(0)
              + "; at the least, "
              + String.join(", and ", shifts));
    }
  }
}
