package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.meets.Dispatcher;
import io.speedhold.timetable.internal.meets.MeetPlan;
import io.speedhold.timetable.internal.meets.Proposal;
import io.speedhold.timetable.internal.meets.Siding;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Meet plans as tables, JSON and a train graph. */
final class MeetText {
  private MeetText() {}

  static String tables(SingleLine line, Proposal proposal) {
    MeetPlan best = proposal.plans().get(0);
    TextTable meets =
        new TextTable(
            "Siding",
            "Waits",
            "For",
            ">Complete",
            ">± s",
            ">Wait s",
            ">Right siding",
            ">Lock-in s");
    best.meets()
        .forEach(
            meet ->
                meets.add(
                    meet.meet().siding(),
                    meet.waiting(),
                    meet.passing(),
                    Words.clock(line.origin(), meet.odds().completion().meanS()),
                    Words.fixed(meet.odds().completion().deviationS(), 0),
                    Words.fixed(meet.waitS(), 0),
                    Words.fixed(100 * meet.odds().rightSiding(), 0) + " %",
                    Words.fixed(meet.odds().lockInPenaltyS(), 0)));
    TextTable trains =
        new TextTable("Train", "From", ">Leaves", "To", ">Arrives", ">Weight", ">Delay s");
    best.trains()
        .forEach(
            timing ->
                trains.add(
                    timing.runner().name(),
                    line.sidings().get(timing.runner().from()).name(),
                    Words.clock(line.origin(), timing.visits().get(0).departureS()),
                    line.sidings()
                        .get(timing.runner().siding(timing.runner().legs().size()))
                        .name(),
                    Words.clock(line.origin(), timing.arrivalS()),
                    Words.fixed(timing.runner().weight(), 1),
                    Words.fixed(timing.delayS(), 0)));
    TextTable plans = new TextTable("Plan", ">Delay s", ">Weighted s", "Differs in");
    BiConsumer<String, MeetPlan> row =
        (name, plan) ->
            plans.add(
                name,
                Words.fixed(plan.totalDelayS(), 0),
                Words.fixed(plan.weightedDelayS(), 0),
                difference(plan, best));
    for (int i = 0; i < proposal.plans().size(); i++) {
      row.accept(i == 0 ? "Best" : "Alternative " + i, proposal.plans().get(i));
    }
    proposal.firstCome().ifPresent(plan -> row.accept("First come, first served", plan));
    return meets
        + "\n\n"
        + trains
        + "\n\n"
        + plans
        + "\n\n"
        + Words.fixed(best.totalDelayS() / 3600, 2)
        + " h of delay. "
        + (proposal.isProven()
            ? "No plan without overtaking is better."
            : "The time ran out; no plan has less than "
                + Words.fixed(proposal.boundS(), 0)
                + " s of weighted delay.");
  }

  static void json(Json json, Proposal proposal) {
    proposal.plans().stream().findFirst().ifPresent(best -> json(json, best));
    json.put("optimal", proposal.isProven())
        .put("boundS", proposal.boundS(), 2)
        .texts("warnings", proposal.warnings())
        .objects("alternatives", proposal.plans().stream().skip(1).toList(), MeetText::json);
    proposal
        .firstCome()
        .ifPresent(plan -> json.object("firstComeFirstServed", own -> json(own, plan)));
  }

  /** What the control page shows. */
  static String page(Dispatcher.View view) {
    SingleLine line = view.line();
    return Json.line(
        root ->
            root.texts("warnings", view.warnings())
                .texts("sidings", line.sidings().stream().map(Siding::name).toList())
                .objects(
                    "pins",
                    line.pins(),
                    (json, pin) ->
                        json.put("one", pin.one())
                            .put("other", pin.other())
                            .put("siding", pin.siding()))
                .objects(
                    "offers",
                    view.offers().stream()
                        .filter(offer -> !offer.plan().trains().isEmpty())
                        .toList(),
                    (json, offer) ->
                        json(
                            json.put("plan", offer.number())
                                .put("accepted", offer.accepted())
                                .put(
                                    "differs",
                                    difference(offer.plan(), view.offers().get(0).plan()))
                                .put("graph", svg(line, offer.plan())),
                            offer.plan())));
  }

  static String svg(SingleLine line, MeetPlan plan) {
    NavigableMap<Double, String> places = new TreeMap<>();
    line.sidings().forEach(siding -> places.put(siding.positionM(), siding.name()));
    TrainGraph graph =
        new TrainGraph(
            places,
            plan.trains().stream()
                .mapToDouble(timing -> timing.runner().ready().meanS())
                .min()
                .orElseThrow(),
            plan.trains().stream().mapToDouble(MeetPlan.Timing::arrivalS).max().orElseThrow(),
            line.origin());
    for (MeetPlan.Timing timing : plan.trains()) {
      graph.run(
          timing.runner().name(),
          timing.visits().stream()
              .flatMap(
                  visit ->
                      Stream.of(visit.arrival().meanS(), visit.departureS())
                          .map(
                              timeS ->
                                  new TrainState(
                                      line.sidings().get(visit.siding()).positionM(), 0, timeS)))
              .toList(),
          timing.runner().step() > 0 ? TrainGraph.BLUE : TrainGraph.MAGENTA);
    }
    return graph.toString();
  }

  private static void json(Json json, MeetPlan plan) {
    json.put("totalDelayS", plan.totalDelayS(), 2)
        .put("weightedDelayS", plan.weightedDelayS(), 2)
        .objects(
            "meets",
            plan.meets(),
            (item, meet) ->
                item.put("siding", meet.meet().siding())
                    .put("waiting", meet.waiting())
                    .put("passing", meet.passing())
                    .put("waitS", meet.waitS(), 2)
                    .put("completionS", meet.odds().completion().meanS(), 2)
                    .put("deviationS", meet.odds().completion().deviationS(), 2)
                    .put("rightSiding", meet.odds().rightSiding(), 2)
                    .put("lockInPenaltyS", meet.odds().lockInPenaltyS(), 2))
        .objects(
            "trains",
            plan.trains(),
            (item, timing) ->
                item.put("name", timing.runner().name())
                    .put("departureS", timing.visits().get(0).departureS(), 2)
                    .put("arrivalS", timing.arrivalS(), 2)
                    .put("delayS", timing.delayS(), 2));
  }

  private static String difference(MeetPlan plan, MeetPlan best) {
    List<String> moved =
        plan.decisions().stream()
            .filter(meet -> !best.decisions().contains(meet))
            .map(meet -> meet.one() + " and " + meet.other() + " at " + meet.siding())
            .sorted()
            .toList();
    return String.join(", ", moved.subList(0, Math.min(3, moved.size())))
        + (moved.size() > 3 ? ", and " + (moved.size() - 3) + " more" : "");
  }
}
