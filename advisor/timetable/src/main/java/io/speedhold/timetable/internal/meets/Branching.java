package io.speedhold.timetable.internal.meets;

import java.util.List;

/** Runs the trains on to the next decision, and takes it both ways (section 5.2). */
final class Branching {
  private Branching() {}

  /**
   * Returns the traffic with the next train going on and with it waiting, the local rule's choice
   * first. Where there is no decision left, returns the end of the run, or nothing after a lock-up.
   */
  static List<Traffic> of(Traffic start, boolean thorough) {
    Traffic traffic = start;
    for (int train = traffic.next(); train != Succession.NOBODY; train = traffic.next()) {
      int rival = traffic.rival(train);
      Traffic moved = traffic.move(train);
      if (traffic.canWait(train, rival) && (thorough || !isWellAhead(moved, train, rival))) {
        Traffic held = traffic.hold(train, rival);
        return comesFirst(traffic, train, rival) ? List.of(moved, held) : List.of(held, moved);
      }
      traffic = moved;
    }
    return traffic.isOver() ? List.of(traffic) : List.of();
  }

  /**
   * How much later than A the train B must reach the section for A to go first (equation 13). The
   * penalties are those of waiting there.
   */
  static double timeAdvantageS(
      double weightA,
      double runAS,
      double penaltyAS,
      double weightB,
      double runBS,
      double penaltyBS) {
    return (weightB * (runAS + penaltyBS) - weightA * (runBS + penaltyAS)) / (weightA + weightB);
  }

  private static boolean comesFirst(Traffic traffic, int train, int rival) {
    Runner own = traffic.order.runners[train];
    Runner other = traffic.order.runners[rival];
    int done = traffic.calls[train].done();
    int far = own.siding(done + 1);
    int otherDone = other.legsTo(far);
    double comesS = traffic.arrivalS(rival, far);
    return other.readyS(otherDone, comesS) - traffic.calls[train].ready().meanS()
        >= timeAdvantageS(
            own.weight(),
            own.legs().get(done).run().meanS(),
            own.penalty(done).totalS(),
            other.weight(),
            other.legs().get(otherDone).run().meanS(),
            other.penalty(otherDone).totalS());
  }

  /**
   * A train that is at the next siding well before its rival need not wait at this one. Only by a
   * fluke does that pay: it may then come second to a later meet, and be spared the penalty.
   */
  private static boolean isWellAhead(Traffic moved, int train, int rival) {
    Runner own = moved.order.runners[train];
    Runner other = moved.order.runners[rival];
    Call call = moved.calls[train];
    int far = moved.siding(train);
    Siding siding = moved.order.line.sidings().get(far);
    boolean roomy = !own.holds(call.done()) || (siding.fits(own) && siding.fits(other));
    return roomy
        && moved.arrivalS(rival, far)
            > call.arrival().meanS()
                + own.penalty(call.done()).totalS()
                + 2 * (call.arrival().deviationS() + moved.calls[rival].arrival().deviationS());
  }
}
