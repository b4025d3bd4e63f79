package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.network.DayPlan;
import io.speedhold.timetable.internal.network.DayPlanner;
import io.speedhold.timetable.internal.network.Demand;
import io.speedhold.timetable.internal.network.Network;
import io.speedhold.timetable.internal.network.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A day's plan as tables, JSON and a train graph. */
final class DayText {
  private DayText() {}

  static String tables(DayPlanner.Result result) {
    Network network = result.plan().network();
    TextTable trains =
        new TextTable("Train", "Kind", "From", ">Leaves", "To", ">Arrives", ">Delay s");
    for (DayPlan.Run run :
        result.plan().runs().stream()
            .sorted(Comparator.comparingLong(DayPlan.Run::departureS))
            .toList()) {
      trains.add(
          run.demand().name(),
          run.demand().kind().name(),
          end(network, run.passages().get(0)),
          Words.clock(network.origin(), (double) run.departureS()),
          end(network, run.passages().get(run.passages().size() - 1)),
          Words.clock(network.origin(), (double) run.arrivalS()),
          String.valueOf(run.delayS()));
    }
    result
        .plan()
        .leftOut()
        .forEach(
            demand ->
                trains.add(demand.name(), demand.kind().name(), "does not fit", "", "", "", ""));
    TextTable plans =
        new TextTable(
            "Plan", ">Objective s", ">Passenger tardiness s", ">Mean freight delay s", ">Left out");
    BiConsumer<String, DayPlan> row =
        (name, plan) ->
            plans.add(
                name,
                String.valueOf(plan.objectiveS()),
                String.valueOf(plan.tardinessS()),
                Words.fixed(plan.freightDelayS(), 1),
                String.valueOf(plan.leftOut().size()));
    row.accept("This one", result.plan());
    row.accept("Sequential", result.sequential());
    row.accept("Evenly spaced", result.evenlySpaced());
    return trains
        + "\n\n"
        + plans
        + (result.proven() && result.plan().leftOut().isEmpty() ? "\n\nNo plan is better." : "");
  }

  static String json(DayPlanner.Result result) {
    List<Segment> segments = result.plan().network().segments();
    return Json.indented(
        root ->
            figures(root, result.plan())
                .put("optimal", result.proven())
                .object("sequential", json -> figures(json, result.sequential()))
                .object("evenlySpaced", json -> figures(json, result.evenlySpaced()))
                .objects(
                    "trains",
                    result.plan().runs(),
                    (train, run) ->
                        train
                            .put("name", run.demand().name())
                            .put("departureS", run.departureS())
                            .put("arrivalS", run.arrivalS())
                            .put("delayS", run.delayS())
                            .objects(
                                "route",
                                run.passages(),
                                (json, passage) ->
                                    json.put("segment", segments.get(passage.segment()).id())
                                        .put("entersS", passage.entersS())
                                        .put("leavesS", passage.leavesS()))));
  }

  static String svg(DayPlan plan) {
    Network network = plan.network();
    double[] endsM = network.chainagesM();
    Map<String, Double> middlesM =
        IntStream.range(0, endsM.length)
            .boxed()
            .filter(i -> !network.segments().get(i).place().isEmpty())
            .collect(
                Collectors.groupingBy(
                    i -> network.segments().get(i).place(),
                    TreeMap::new,
                    Collectors.averagingDouble(
                        i -> endsM[i] - network.segments().get(i).lengthM() / 2)));
    NavigableMap<Double, String> places = new TreeMap<>();
    middlesM.forEach((name, atM) -> places.merge(atM, name, (one, other) -> one + ", " + other));
    TrainGraph graph =
        new TrainGraph(
            places,
            plan.runs().stream().mapToDouble(DayPlan.Run::departureS).min().orElse(0),
            plan.runs().stream().mapToDouble(DayPlan.Run::arrivalS).max().orElse(0),
            network.origin());
    for (DayPlan.Run run : plan.runs()) {
      graph.run(
          run.demand().name(),
          run.passages().stream()
              .flatMap(
                  passage -> {
                    double lengthM = network.segments().get(passage.segment()).lengthM();
                    double atM =
                        endsM[passage.segment()]
                            - (passage.calls()
                                ? lengthM / 2
                                : run.demand().step() > 0 ? 0 : lengthM);
                    return LongStream.of(passage.atEndS(), passage.leavesS())
                        .distinct()
                        .mapToObj(timeS -> new TrainState(atM, 0, (double) timeS));
                  })
              .toList(),
          run.demand().freight() ? TrainGraph.MAGENTA : TrainGraph.BLUE);
    }
    return graph.toString();
  }

  private static Json figures(Json json, DayPlan plan) {
    return json.put("objectiveS", plan.objectiveS())
        .put("passengerTardinessS", plan.tardinessS())
        .put("meanFreightDelayS", plan.freightDelayS(), 1)
        .texts("leftOut", plan.leftOut().stream().map(Demand::name).toList());
  }

  private static String end(Network network, DayPlan.Passage passage) {
    Segment segment = network.segments().get(passage.segment());
    return segment.place() + " (" + segment.id() + ")";
  }
}
