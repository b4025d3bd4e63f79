package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.model.Journey;
import java.util.List;
import java.util.function.BiConsumer;

/** A simulated run as JSON, as tables, or as a page. */
final class OutcomeText {
  private OutcomeText() {}

  static String json(Outcome outcome, List<Scenario.Verdict> verdicts) {
    Tally tally = outcome.run().tally;
    return Json.indented(
        root ->
            root.put("driver", outcome.setup().driver().toString())
                .put("seed", outcome.setup().seed())
                .put("energyKWh", outcome.energyJ() / Words.J_PER_KWH)
                .put("plannedEnergyKWh", outcome.plan().energyJ() / Words.J_PER_KWH)
                .put("cruiseEnergyKWh", outcome.cruiseJ() / Words.J_PER_KWH)
                .put("flatOutEnergyKWh", outcome.flatOutJ() / Words.J_PER_KWH)
                .objects(
                    "timingPoints",
                    outcome.visits(),
                    (json, visit) ->
                        json.put("name", visit.point().name())
                            .put("positionM", visit.point().positionM())
                            .put("timeS", visit.state().timeS(), 3)
                            .put("speedMps", visit.state().speedMps(), 3)
                            .put("lateS", visit.lateS(), 3))
                .put("changesPerMinute", tally.changesPerMinute(), 3)
                .put("advisedAboveLimitS", tally.advisedAboveLimitS(), 1)
                .put("positionErrorP95M", tally.positionErrorM(95), 2)
                .put("positionErrorMaxM", tally.positionErrorM(100), 2)
                .put("shareWithinBound", tally.shareWithinBound(), 3)
                .object(
                    "noticesS",
                    json ->
                        tally
                            .noticesS()
                            .forEach((notice, shownS) -> json.put(notice.name(), shownS, 1)))
                .objects(
                    "expectations",
                    verdicts,
                    (json, verdict) ->
                        json.put("expected", verdict.expected())
                            .put("found", verdict.found())
                            .put("met", verdict.met())));
  }

  static String tables(Outcome outcome, List<Scenario.Verdict> verdicts) {
    TextTable checks = new TextTable("Expected", "Found", "");
    verdicts.forEach(
        verdict ->
            checks.add(verdict.expected(), verdict.found(), verdict.met() ? "ok" : "FAILED"));
    return outcome.setup().trip().title()
        + "\n\n"
        + punctuality(outcome)
        + "\n\n"
        + energy(outcome)
        + "\n\n"
        + advice(outcome)
        + (verdicts.isEmpty() ? "" : "\n\n" + checks);
  }

  /** One file that needs nothing else. */
  static String html(Outcome outcome) {
    Trip trip = outcome.setup().trip();
    return "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>%s</title>\n<style>\n%s</style>\n<h1>%1$s</h1>\n%s\n<h2>Punctuality</h2>\n%s\n<h2>Energy</h2>\n%s\n<h2>Advice</h2>\n%s\n"
        .formatted(
            Words.markup(trip.title()),
            Resources.text("report.css"),
            new SpeedChart(trip.route(), outcome.plan())
                .with(outcome.run().tally.driven())
                .svg("Speed as planned and as driven"),
            punctuality(outcome).html(),
            energy(outcome).html(),
            advice(outcome).html());
  }

  private static TextTable punctuality(Outcome outcome) {
    Journey journey = outcome.setup().trip().journey();
    TextTable table = new TextTable("Timing point", "", ">km", "Due", "Actual", ">km/h", "");
    List<Outcome.Visit> visits = outcome.visits();
    for (int i = 0; i < visits.size(); i++) {
      Outcome.Visit visit = visits.get(i);
      table.add(
          visit.point().name(),
          Words.event(journey, i),
          Words.km(visit.point().positionM()),
          Words.window(journey, visit.point()),
          Words.clock(journey, visit.state().timeS()),
          Words.kmh(visit.state().speedMps()),
          Words.lateness(visit.lateS()));
    }
    return table;
  }

  private static TextTable energy(Outcome outcome) {
    TextTable table = new TextTable("Energy", ">kWh", ">This run");
    table.add(
        "This run (" + outcome.setup().driver() + " driver)", Words.kwh(outcome.energyJ()), "");
    BiConsumer<String, Double> row =
        (name, otherJ) -> {
          double percent = 100 * (outcome.energyJ() - otherJ) / Math.abs(otherJ);
          table.add(
              name,
              Words.kwh(otherJ),
              (percent >= 0.05 ? "+" : "") + Words.fixed(percent, 1) + " %");
        };
    row.accept("Exact plan", outcome.plan().energyJ());
    row.accept("Cruise driver", outcome.cruiseJ());
    row.accept("Flat-out driver", outcome.flatOutJ());
    return table;
  }

  private static TextTable advice(Outcome outcome) {
    Tally tally = outcome.run().tally;
    TextTable table = new TextTable("Advice", ">", "");
    table.add("Changes of instruction", Words.fixed(tally.changesPerMinute(), 2), "a minute");
    table.add("Advised above a limit", Words.fixed(tally.advisedAboveLimitS(), 1), "s");
    table.add("Position error, 95th percentile", Words.fixed(tally.positionErrorM(95), 1), "m");
    table.add("Position error, greatest", Words.fixed(tally.positionErrorM(100), 1), "m");
    tally
        .noticesS()
        .forEach(
            (notice, shownS) ->
                table.add(
                    (notice.withdraws() ? "Withdrawn: " : "Degraded: ") + notice,
                    Words.fixed(shownS, 1),
                    "s"));
    return table;
  }
}
