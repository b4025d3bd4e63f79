package io.speedhold.timetable.internal.meets;

import io.speedhold.model.Train;
import java.util.List;
import java.util.Optional;

/**
 * One train's way over the line.
 *
 * @param weight the value of its time
 * @param from the index of its first siding
 * @param step 1 towards rising positions, else -1
 * @param ready when it can leave its first siding
 * @param legs one for each section that it runs through
 */
public record Runner(
    String name,
    Stock stock,
    double weight,
    int from,
    int step,
    Start start,
    Estimate ready,
    List<Leg> legs,
    Limits limits) {
  /** Where a train is at first. */
  public enum Start {
    /** Off the line, in nobody's way. */
    YARD,
    /** Bound for its first siding, and there when it is ready. */
    APPROACHING,
    /** In its first siding. */
    SIDING,
    /** In the section beyond its first siding. */
    UNDERWAY
  }

  /** Trains of one kind share a row of the speed table, and what the server learns. */
  public record Stock(String kind, double lengthM, Optional<Train> train) {}

  /**
   * When the timetable has the train arrive, and the times by which it must have; each infinite if
   * open.
   */
  public record Limits(double dueS, double latestArrivalS, double crewUntilS) {
    static final Limits NONE =
        new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    double soonestS() {
      return Math.min(latestArrivalS, crewUntilS);
    }
  }

  /** A timetabled stop. The train does not leave before its departure time. */
  public record Stop(double dwellS, double departureS) {}

  /** What an extra stop costs beyond the wait itself: before it, and after it (Appendix B). */
  public record Penalty(double diversionS, double accelerationS) {
    static final Penalty NONE = new Penalty(0, 0);

    double totalS() {
      return diversionS + accelerationS;
    }
  }

  /** A section, and the siding at its end. */
  public record Leg(Estimate run, Optional<Stop> stop, Penalty penalty) {
    Estimate ready(Estimate arrival) {
      return stop.isEmpty()
          ? arrival
          : arrival.plus(stop.get().dwellS()).later(Estimate.exact(stop.get().departureS()));
    }

    double readyS(double arrivalS) {
      return stop.isEmpty()
          ? arrivalS
          : Math.max(arrivalS + stop.get().dwellS(), stop.get().departureS());
    }

    Leg withRun(Estimate other) {
      return new Leg(other, stop, penalty);
    }
  }

  /** The siding that the train is at after some legs. */
  public int siding(int done) {
    return from + step * done;
  }

  /** How many legs the train has run when it is at a siding; out of range if it never is. */
  public int legsTo(int siding) {
    return (siding - from) * step;
  }

  boolean visits(int siding) {
    return legsTo(siding) >= 0 && legsTo(siding) <= legs.size();
  }

  boolean canWaitAt(int siding) {
    return visits(siding) && (siding != from || start != Start.UNDERWAY);
  }

  /** Section i lies between sidings i and i + 1. */
  public int section(int leg) {
    return Math.min(siding(leg), siding(leg + 1));
  }

  /** Whether the train needs room in the siding that it is at after some legs. */
  boolean holds(int done) {
    return done == 0 ? start == Start.SIDING || start == Start.APPROACHING : done < legs.size();
  }

  Penalty penalty(int done) {
    return done == 0 ? Penalty.NONE : legs.get(done - 1).penalty();
  }

  /** The arrival after some legs, if nothing holds the train once it is ready after fewer. */
  double arrivalS(int done, double readyS, int wanted) {
    double timeS = readyS;
    for (int leg = done; leg < wanted; leg++) {
      timeS = (leg == done ? timeS : legs.get(leg - 1).readyS(timeS)) + legs.get(leg).run().meanS();
    }
    return timeS;
  }

  /** When it can go on from the siding after some legs, if it arrives there at some time. */
  double readyS(int done, double arrivalS) {
    return done == 0 ? arrivalS : legs.get(done - 1).readyS(arrivalS);
  }

  /**
   * Its delay counts from its timetabled arrival, or from that with the line to itself if that is
   * later.
   */
  public double dueS() {
    return Math.max(limits.dueS, arrivalS(0, ready.meanS(), legs.size()));
  }

  Runner with(int otherFrom, Start otherStart, Estimate otherReady, List<Leg> otherLegs) {
    return new Runner(
        name, stock, weight, otherFrom, step, otherStart, otherReady, otherLegs, limits);
  }

  Runner withoutSpread() {
    return with(
        from,
        start,
        Estimate.exact(ready.meanS()),
        legs.stream().map(leg -> leg.withRun(Estimate.exact(leg.run().meanS()))).toList());
  }

  Runner withoutLimits() {
    return new Runner(
        name,
        stock,
        weight,
        from,
        step,
        start,
        ready,
        legs,
        new Limits(limits.dueS, Limits.NONE.latestArrivalS, Limits.NONE.crewUntilS));
  }
}
