package io.speedhold.timetable.internal.network;

import io.speedhold.timetable.internal.dispatch.Job;
import io.speedhold.timetable.internal.dispatch.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One train's routes as operations: its entry, one for each stand, and its exit. An operation
 * starts when the head enters the segment. At the origin the train is there already, and at a stop
 * a second operation is the wait at the platform.
 */
final class Pathing {
  /** What an operation stands for. */
  record Step(Routes.Stand stand, boolean waits) {}

  /** Without the entry and the exit. */
  final List<Step> steps = new ArrayList<>();

  final Pace pace;

  private final Network network;
  private final Routes routes;
  private final List<Operation> untimed = new ArrayList<>();

  /** Serves all trains of one kind that call at the same places. */
  Pathing(Network network, Demand demand) {
    this.network = network;
    routes = new Routes(network, demand);
    pace = new Pace(network, demand, routes);
    for (Routes.Stand stand : routes.stands) {
      steps.add(new Step(stand, false));
      if (stand.calling()) {
        steps.add(new Step(stand, true));
      }
    }
    Map<Step, Integer> indices = new HashMap<>();
    steps.forEach(step -> indices.put(step, indices.size() + 1));
    for (Step step : steps) {
      Routes.Stand stand = step.stand();
      boolean leaves = step.waits() || !stand.calling();
      List<Integer> successors =
          !leaves
              ? List.of(untimed.size() + 2)
              : routes.isLast(stand)
                  ? List.of(steps.size() + 1)
                  : routes.after(stand).stream()
                      .map(next -> Objects.requireNonNull(indices.get(new Step(next, false))))
                      .toList();
      long durationS =
          step.waits() || routes.isFirst(stand)
              ? 0
              : (long) Math.ceil(pace.runS(stand, network.segments().get(stand.head()).lengthM()));
      untimed.add(
          new Operation(
              0,
              Operation.NEVER_S,
              durationS,
              uses(stand, demand.kind().lengthM()),
              successors,
              List.of()));
    }
  }

  /** The train's job. A passenger train is charged as if its times were some seconds earlier. */
  Job job(Demand demand, long earlinessS) {
    List<Operation> operations = new ArrayList<>();
    operations.add(
        new Operation(
            demand.origin().timeS(),
            demand.latestDepartureS(),
            0,
            List.of(),
            IntStream.range(0, steps.size())
                .filter(i -> routes.isFirst(steps.get(i).stand()) && !steps.get(i).waits())
                .mapToObj(i -> i + 1)
                .toList(),
            List.of()));
    for (int i = 0; i < steps.size(); i++) {
      Operation own = untimed.get(i);
      Step step = steps.get(i);
      Demand.Call call = demand.calls().get(step.stand().calls() - 1);

      operations.add(
          new Operation(
              step.waits() || demand.freight() || step.stand().calls() == 1
                  ? 0
                  : callBehind(demand, step.stand()).timeS(),
              Operation.NEVER_S,
              step.waits() ? call.dwellS() : own.durationS(),
              own.uses(),
              own.successors(),
              demand.freight() ? List.of() : tardiness(demand, step, earlinessS)));
    }
    operations.add(
        new Operation(
            0,
            demand.freight() ? network.endS() : Operation.NEVER_S,
            0,
            List.of(),
            List.of(),
            demand.freight() ? List.of(new Operation.Penalty(0, 1, 0)) : List.of()));
    return new Job(operations, demand.freight());
  }

  /**
   * A call on the way is charged on leaving, or a train with slack could be held there for nothing.
   */
  private List<Operation.Penalty> tardiness(Demand demand, Step step, long earlinessS) {
    Routes.Stand stand = step.stand();
    if (step.waits() && !routes.isFirst(stand) && (routes.isLast(stand) || earlinessS > 0)) {
      return List.of(
          new Operation.Penalty(demand.calls().get(stand.calls() - 1).timeS() - earlinessS, 1, 0));
    }
    if (!step.waits() && stand.leaving()) {
      Demand.Call left = callBehind(demand, stand);
      return List.of(new Operation.Penalty(left.timeS() + left.dwellS(), 1, 0));
    }
    return List.of();
  }

  private static Demand.Call callBehind(Demand demand, Routes.Stand stand) {
    return demand.calls().get(stand.calls() - (stand.calling() ? 2 : 1));
  }

  /**
   * A segment is released when the tail has left it, on the slowest way on, and headway and buffer
   * have passed.
   */
  private List<Operation.Use> uses(Routes.Stand stand, double trainM) {
    Map<Integer, Long> releasesS = new TreeMap<>();
    double overhangM = trainM;
    for (int index : stand.under()) {
      double tailM = overhangM;
      double clearS =
          routes.after(stand).stream()
              .filter(next -> !next.under().contains(index))
              .mapToDouble(next -> pace.runS(next, tailM))
              .max()
              .orElse(0);
      Segment segment = network.segments().get(index);
      Stream.concat(Stream.of(index), segment.blocks().stream())
          .forEach(
              resource ->
                  releasesS.merge(
                      resource,
                      (long) Math.ceil(clearS) + network.headwayS() + network.bufferS(),
                      Math::max));
      overhangM -= segment.lengthM();
    }
    return releasesS.entrySet().stream()
        .map(use -> new Operation.Use(use.getKey(), use.getValue()))
        .toList();
  }
}
