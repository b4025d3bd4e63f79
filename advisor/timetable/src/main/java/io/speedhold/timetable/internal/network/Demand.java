package io.speedhold.timetable.internal.network;

import io.speedhold.model.Train;
import java.util.List;
import java.util.Optional;

/**
 * A train that is to run.
 *
 * @param step 1 outward, else -1
 * @param calls its origin, its stops and its destination
 * @param latestDepartureS a freight train may leave at any time from its first call's to this
 */
public record Demand(
    String name, Kind kind, int step, List<Call> calls, boolean freight, long latestDepartureS) {
  /**
   * With a train file, running times allow for starting and stopping, and journeys can be written.
   */
  public record Kind(String name, double lengthM, double speedMps, Optional<Train> train) {}

  /**
   * A passenger train does not leave before the time. It is tardy if it leaves more than its dwell
   * after it, or ends its run after it.
   */
  public record Call(String place, long timeS, long dwellS) {}

  Call origin() {
    return calls.get(0);
  }

  Demand leavingAt(long timeS) {
    return new Demand(
        name,
        kind,
        step,
        List.of(new Call(origin().place(), timeS, 0), calls.get(1)),
        freight,
        timeS);
  }
}
