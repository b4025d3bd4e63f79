package io.speedhold.timetable.internal.meets;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The line after some moves from siding to siding: a node of the search. A train's times follow
 * from the order of the trains in each section, whatever the order of the moves.
 */
final class Traffic {
  private static final int NOBODY = Succession.NOBODY;

  final Succession order;
  final Call[] calls;
  final int moves;

  /** No plan that grows from here has less weighted delay. Infinite if a constraint is broken. */
  final double boundS;

  /** By train: the opposing train that it has been told to wait for. */
  private final int[] awaited;

  Traffic(SingleLine line) {
    this(
        new Succession(line),
        line.runners().stream()
            .map(runner -> new Call(0, runner.ready(), runner.ready(), runner.ready(), 0, null))
            .toArray(Call[]::new),
        line.runners().stream().mapToInt(unused -> NOBODY).toArray(),
        0,
        line.startsHeadOn() ? Double.POSITIVE_INFINITY : 0);
  }

  private Traffic(Succession order, Call[] calls, int[] awaited, int moves, double boundS) {
    this.order = order;
    this.calls = calls;
    this.awaited = awaited;
    this.moves = moves;
    this.boundS = boundS;
  }

  boolean isOver() {
    return IntStream.range(0, calls.length).allMatch(this::hasArrived);
  }

  /** Of the trains that can move, the one that would reach its next siding first. */
  int next() {
    int next = NOBODY;
    double soonestS = Double.POSITIVE_INFINITY;
    for (int train = 0; train < calls.length; train++) {
      if (!hasArrived(train)) {
        double arrivalS = calls[train].ready().meanS() + leg(train).run().meanS();
        if (arrivalS < soonestS && canMove(train)) {
          soonestS = arrivalS;
          next = train;
        }
      }
    }
    return next;
  }

  /** The first opposing train that has yet to use the section ahead of a train. */
  int rival(int train) {
    for (int other : order.opposing[train][calls[train].done()]) {
      if (!hasReached(other, siding(train))) {
        return other;
      }
    }
    return NOBODY;
  }

  /** Whether a train could still let its rival go first. */
  boolean canWait(int train, int rival) {
    return rival != NOBODY
        && !isUnderway(train)
        && !isWaiting(rival, train)
        && (order.pin[train][rival] == NOBODY || order.pin[train][rival] == siding(train))
        && order.line.hosts(siding(train), order.runners[train], order.runners[rival]);
  }

  /** Returns the traffic with a train told to wait where it is, until its rival has come. */
  Traffic hold(int train, int rival) {
    int[] others = awaited.clone();
    others[train] = rival;
    return new Traffic(order, calls, others, moves, 0).bounded();
  }

  /** Returns the traffic with a train at its next siding. */
  Traffic move(int train) {
    Runner runner = order.runners[train];
    Call here = calls[train];
    int far = runner.siding(here.done() + 1);
    int leader = order.leader[train][here.done()];
    int predecessor = order.predecessor[train][here.done()];
    double headwayS = order.line.headwayS();
    Estimate left = departure(train);
    if (leader != NOBODY && !isUnderway(train)) {
      left = left.notBefore(call(leader, far).left().meanS() + headwayS);
    }
    Estimate arrival = left.plus(leg(train).run());
    if (leader != NOBODY) {
      arrival = arrival.notBefore(call(leader, far).arrival().meanS() + headwayS);
    }
    if (predecessor != NOBODY) {
      arrival = arrival.notBefore(call(predecessor, far + runner.step()).left().meanS() + headwayS);
    }
    Call[] others = calls.clone();
    others[train] =
        new Call(here.done() + 1, left, arrival, leg(train).ready(arrival), moves + 1, here);
    return new Traffic(order, others, awaited, moves + 1, 0).bounded();
  }

  /** The soonest that a train can be at a siding. */
  double arrivalS(int train, int siding) {
    Runner runner = order.runners[train];
    Call call = calls[train];
    return hasReached(train, siding)
        ? call(train, siding).arrival().meanS()
        : runner.arrivalS(call.done(), call.ready().meanS(), runner.legsTo(siding));
  }

  int siding(int train) {
    return order.runners[train].siding(calls[train].done());
  }

  Call call(int train, int siding) {
    return calls[train].after(order.runners[train].legsTo(siding));
  }

  /** Whether a train that has come the other way passed this one at its siding, and not before. */
  boolean meetsAt(int siding, int train, int other) {
    Call own = call(train, siding);
    int behind = siding - order.runners[train].step();
    return own.done() == 0 || !hasReached(other, behind) || call(other, behind).move() > own.move();
  }

  /** Where each train is, and whom it waits for. */
  List<Integer> places() {
    return IntStream.range(0, calls.length)
        .mapToObj(
            train ->
                calls[train].done() * (calls.length + 1)
                    + (awaited[train] != NOBODY && isWaiting(train, awaited[train])
                        ? awaited[train] + 1
                        : 0))
        .toList();
  }

  /** All that the past means for the future, given the places. Less is better in each figure. */
  double[] outlook() {
    DoubleStream.Builder figures = DoubleStream.builder();
    double lostS = 0;
    for (int train = 0; train < calls.length; train++) {
      Runner runner = order.runners[train];
      if (hasArrived(train)) {
        lostS += runner.weight() * Math.max(order.dueS[train], calls[train].arrival().meanS());
        continue;
      }
      Estimate departure = departure(train);
      figures.add(departure.meanS()).add(departure.deviationS());
      double timeS = departure.meanS();
      for (int leg = calls[train].done(); leg < runner.legs().size(); leg++) {
        int leader = order.leader[train][leg];
        timeS += runner.legs().get(leg).run().meanS();
        if (leader != NOBODY && hasReached(leader, runner.siding(leg + 1))) {
          figures.add(
              Math.max(
                  timeS,
                  call(leader, runner.siding(leg + 1)).arrival().meanS() + order.line.headwayS()));
        }
      }
      if (calls[train].done() > 0) {
        figures.add(calls[train].arrival().meanS());
      }
    }
    return figures.add(lostS).build().toArray();
  }

  private Traffic bounded() {
    double delayS = 0;
    for (int train = 0; train < calls.length; train++) {
      Runner runner = order.runners[train];
      double readyS = calls[train].ready().meanS();
      int other =
          awaited[train] != NOBODY && isWaiting(train, awaited[train])
              ? awaited[train]
              : hasArrived(train) ? NOBODY : lastMet(train);
      double comesS = other == NOBODY ? Double.NEGATIVE_INFINITY : arrivalS(other, siding(train));
      if (comesS >= calls[train].arrival().meanS()) {
        Runner.Penalty penalty = runner.penalty(calls[train].done());
        readyS =
            Math.max(readyS + penalty.diversionS(), comesS + order.line.switchS())
                + penalty.accelerationS();
      }
      double endS = runner.arrivalS(calls[train].done(), readyS, runner.legs().size());
      delayS +=
          endS > runner.limits().soonestS()
              ? Double.POSITIVE_INFINITY
              : runner.weight() * Math.max(0, endS - order.dueS[train]);
    }
    return new Traffic(order, calls, awaited, moves, delayS);
  }

  /**
   * The first to come takes the siding. It leaves a switching time after the second, which has no
   * such wait.
   */
  private Estimate departure(int train) {
    Call here = calls[train];
    int siding = siding(train);
    int last = lastMet(train);
    if (last == NOBODY) {
      return here.ready();
    }
    Call other = call(last, siding);
    if (here.arrival().meanS() > other.arrival().meanS()) {
      return here.ready()
          .later(
              other
                  .arrival()
                  .plus(
                      order.runners[last].penalty(other.done()).diversionS()
                          - order.line.switchS()));
    }
    Runner.Penalty penalty = order.runners[train].penalty(here.done());
    return here.ready()
        .plus(penalty.diversionS())
        .later(other.arrival().plus(order.line.switchS()))
        .plus(penalty.accelerationS());
  }

  /** The last of the trains that have passed this one at its siding so far. */
  private int lastMet(int train) {
    int last = NOBODY;
    for (int other : order.opposing[train][calls[train].done()]) {
      last = hasReached(other, siding(train)) ? other : last;
    }
    return last != NOBODY && meetsAt(siding(train), train, last) ? last : NOBODY;
  }

  private boolean canMove(int train) {
    Runner runner = order.runners[train];
    int done = calls[train].done();
    int far = runner.siding(done + 1);
    int leader = order.leader[train][done];
    int predecessor = order.predecessor[train][done];
    if ((leader != NOBODY && !hasReached(leader, far))
        || (predecessor != NOBODY && !hasReached(predecessor, far + runner.step()))
        || (awaited[train] != NOBODY && isWaiting(train, awaited[train]))) {
      return false;
    }
    for (int other : order.opposing[train][done]) {
      int pin = order.pin[train][other];
      if (!hasReached(other, siding(train))
          && ((pin != NOBODY && runner.legsTo(pin) <= done && !isUnderway(train))
              || (siding(other) == far && !canPass(train, other, far)))) {
        return false;
      }
    }
    return true;
  }

  /** A train that is too long fouls the points behind it, so it can let only one train by. */
  private boolean canPass(int train, int other, int siding) {
    if (isUnderway(other)
        || !order.line.hosts(siding, order.runners[train], order.runners[other])) {
      return false;
    }
    return !meetsAnother(train, other, siding) && !meetsAnother(other, train, siding);
  }

  private boolean meetsAnother(int train, int partner, int siding) {
    Runner runner = order.runners[train];
    int done = runner.legsTo(siding);
    if (order.line.sidings().get(siding).fits(runner)
        || !runner.holds(done)
        || !order.runners[partner].holds(order.runners[partner].legsTo(siding))) {
      return false;
    }
    for (int other : order.opposing[train][done]) {
      if (other != partner
          && hasReached(other, siding)
          && order.runners[other].holds(order.runners[other].legsTo(siding))
          && (hasReached(train, siding)
              ? meetsAt(siding, train, other)
              : siding(other) == siding)) {
        return true;
      }
    }
    return false;
  }

  private boolean isWaiting(int train, int other) {
    return awaited[train] == other && !hasArrived(train) && !hasReached(other, siding(train));
  }

  private boolean isUnderway(int train) {
    return calls[train].done() == 0 && order.runners[train].start() == Runner.Start.UNDERWAY;
  }

  private boolean hasArrived(int train) {
    return calls[train].done() == order.runners[train].legs().size();
  }

  private boolean hasReached(int train, int siding) {
    return calls[train].done() >= order.runners[train].legsTo(siding);
  }

  private Runner.Leg leg(int train) {
    return order.runners[train].legs().get(calls[train].done());
  }
}
