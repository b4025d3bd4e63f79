package io.speedhold.timetable.internal.meets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What is settled before the search: the order of the trains in each direction, and the pins.
 * Trains are indices here.
 */
final class Succession {
  static final int NOBODY = -1;

  final SingleLine line;
  final Runner[] runners;

  /** By train and leg: the train ahead in that section. */
  final int[][] leader;

  /** By train and leg: the train that must have left the siding at its end, to make room. */
  final int[][] predecessor;

  /** By train and leg: the trains that use that section the other way, in their order. */
  final int[][][] opposing;

  /** By two trains: the siding that their meet is pinned to. */
  final int[][] pin;

  final double[] dueS;

  Succession(SingleLine line) {
    this.line = line;
    runners = line.runners().toArray(Runner[]::new);
    int count = runners.length;
    leader = new int[count][];
    predecessor = new int[count][];
    opposing = new int[count][][];
    pin = new int[count][count];
    dueS = Arrays.stream(runners).mapToDouble(Runner::dueS).toArray();
    Map<Integer, List<Integer>> orders = Map.of(1, order(1), -1, order(-1));
    for (int train = 0; train < count; train++) {
      Runner own = runners[train];
      List<Integer> same = Objects.requireNonNull(orders.get(own.step()));
      List<Integer> ahead = same.subList(0, same.indexOf(train));
      List<Integer> against = Objects.requireNonNull(orders.get(-own.step()));
      leader[train] = legs(own).map(leg -> last(users(ahead, own, leg), 1)).toArray();
      predecessor[train] = legs(own).map(leg -> predecessor(ahead, own, leg + 1)).toArray();
      opposing[train] = legs(own).mapToObj(leg -> users(against, own, leg)).toArray(int[][]::new);
      Arrays.fill(pin[train], NOBODY);
    }
    List<String> names = line.runners().stream().map(Runner::name).toList();
    for (Meet meet : line.pins()) {
      int one = names.indexOf(meet.one());
      int other = names.indexOf(meet.other());
      if (one >= 0 && other >= 0) {
        pin[one][other] = SingleLine.index(line.sidings(), meet.siding());
        pin[other][one] = pin[one][other];
      }
    }
  }

  private static IntStream legs(Runner runner) {
    return IntStream.range(0, runner.legs().size());
  }

  private int[] users(List<Integer> trains, Runner own, int leg) {
    return trains.stream()
        .mapToInt(train -> train)
        .filter(train -> uses(runners[train], own, leg))
        .toArray();
  }

  /** An opposing train that approaches the section's near end is still in it. */
  private static boolean uses(Runner other, Runner own, int leg) {
    return other.visits(own.siding(leg))
        && (other.visits(own.siding(leg + 1))
            || (other.step() != own.step() && other.start() == Runner.Start.APPROACHING));
  }

  private int predecessor(List<Integer> ahead, Runner own, int done) {
    int siding = own.siding(done);
    int[] holders =
        ahead.stream()
            .mapToInt(train -> train)
            .filter(
                train ->
                    runners[train].visits(siding)
                        && runners[train].holds(runners[train].legsTo(siding)))
            .toArray();
    return own.holds(done)
        ? last(holders, Math.max(1, line.sidings().get(siding).capacity()))
        : NOBODY;
  }

  private static int last(int[] trains, int back) {
    return trains.length < back ? NOBODY : trains[trains.length - back];
  }

  /**
   * Trains on the line keep their order. One from a yard goes behind those that leave there before
   * it is ready.
   */
  private List<Integer> order(int step) {
    List<Integer> order = new ArrayList<>();
    IntStream.range(0, runners.length)
        .filter(train -> runners[train].step() == step)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                train ->
                    runners[train].arrivalS(
                        0,
                        runners[train].ready().meanS(),
                        runners[train].start() == Runner.Start.UNDERWAY ? 1 : 0)))
        .sorted(Comparator.comparingInt(train -> -advance(runners[train])))
        .forEach(
            train -> {
              int place = order.size();
              while (runners[train].start() == Runner.Start.YARD
                  && place > 0
                  && !isAhead(runners[order.get(place - 1)], runners[train])) {
                place--;
              }
              order.add(place, train);
            });
    return order;
  }

  private static int advance(Runner runner) {
    return switch (runner.start()) {
      case YARD -> -1_000_000;
      case APPROACHING -> 2 * runner.from() * runner.step() - 1;
      case SIDING -> 2 * runner.from() * runner.step();
      case UNDERWAY -> 2 * runner.from() * runner.step() + 1;
    };
  }

  private static boolean isAhead(Runner other, Runner joining) {
    int siding = other.legsTo(joining.from()) >= 0 ? joining.from() : other.from();
    if (other.start() != Runner.Start.YARD
        && siding == other.from()
        && (siding != joining.from() || other.start() == Runner.Start.UNDERWAY)) {
      return true;
    }
    return other.visits(siding)
        && joining.visits(siding)
        && leavesS(other, siding) <= leavesS(joining, siding);
  }

  private static double leavesS(Runner runner, int siding) {
    int done = runner.legsTo(siding);
    return runner.readyS(done, runner.arrivalS(0, runner.ready().meanS(), done));
  }
}
