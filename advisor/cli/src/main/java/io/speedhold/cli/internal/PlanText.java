package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.strategy.Passage;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Plan;

/** A plan as JSON or as tables. */
final class PlanText {
  private PlanText() {}

  static String json(Plan plan) {
    return Json.indented(
        root ->
            root.put("status", plan.status().name())
                .put("energyKWh", plan.energyJ() / Words.J_PER_KWH)
                .texts("warnings", plan.warnings())
                .objects(
                    "phases",
                    plan.phases(),
                    (json, phase) ->
                        json.put("mode", phase.mode().name())
                            .put("fromM", phase.fromM())
                            .put("toM", phase.toM())
                            .put("fromSpeedMps", phase.fromSpeedMps())
                            .put("toSpeedMps", phase.toSpeedMps())
                            .put("fromTimeS", phase.fromTimeS())
                            .put("toTimeS", phase.toTimeS()))
                .objects(
                    "timingPoints",
                    plan.passages(),
                    (json, passage) ->
                        json.put("name", passage.point().name())
                            .put("positionM", passage.point().positionM())
                            .put("timeS", passage.timeS())
                            .put("speedMps", passage.speedMps())
                            .put("lateS", passage.lateS())
                            .put("priceKWhPerS", passage.priceW() / Words.J_PER_KWH)));
  }

  static String tables(Trip trip, Plan plan) {
    Journey journey = trip.journey();
    TextTable phases =
        new TextTable(
            "Phase", ">From km", ">To km", ">From km/h", ">To km/h", "Begins", ">Lasts s");
    for (Phase phase : plan.phases()) {
      phases.add(
          phase.mode().name(),
          Words.km(phase.fromM()),
          Words.km(phase.toM()),
          Words.kmh(phase.fromSpeedMps()),
          Words.kmh(phase.toSpeedMps()),
          Words.clock(journey, phase.fromTimeS()),
          Words.fixed(phase.durationS(), 1));
    }
    TextTable points = new TextTable("Timing point", "", ">km", "Due", "Planned", ">km/h", "");
    for (int i = 0; i < plan.passages().size(); i++) {
      Passage passage = plan.passages().get(i);
      TimingPoint point = passage.point();
      points.add(
          point.name(),
          Words.event(journey, i),
          Words.km(point.positionM()),
          Words.window(journey, point),
          Words.clock(journey, passage.timeS()),
          Words.kmh(passage.speedMps()),
          Words.lateness(passage.lateS()));
    }
    StringBuilder text =
        new StringBuilder(trip.title() + "\n\n" + phases + "\n\n" + points + "\n\n");
    for (Plan.Warning warning : plan.warnings()) {
      text.append(sentence(warning)).append('\n');
    }
    String status =
        switch (plan.status()) {
          case ON_TIME -> "On time";
          case LATE -> "Late";
          case EARLY -> "Early";
        };
    return text + status + ", " + Words.kwh(plan.energyJ()) + " kWh";
  }

  private static String sentence(Plan.Warning warning) {
    return switch (warning) {
      case BRAKE_NOW -> "Brake now: the train starts above a limit or past a braking curve.";
      case SPEED_OUT_OF_REACH -> "The train cannot reach the lower speed of a timing point.";
      case NOT_CONVERGED -> "The search gave up: this plan can be driven, but may not be the best.";
    };
  }
}
