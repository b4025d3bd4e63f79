package io.speedhold.cli.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The same disturbed days on a single line, run in two ways. */
record LineTrial(List<LineDay.Result> unplanned, List<LineDay.Result> planned) {
  static LineTrial run(SingleLine line, int days, PrintWriter err) {
    try (Ticker ticker = new Ticker(err)) {
      AtomicInteger done = new AtomicInteger();
      ticker.follow(() -> done + " of " + days + " days are done");
      List<List<LineDay.Result>> pairs =
          IntStream.rangeClosed(1, days)
              .parallel()
              .mapToObj(
                  seed -> {
                    List<LineDay.Result> pair =
                        List.of(
                            new LineDay(line, seed, false).run(),
                            new LineDay(line, seed, true).run());
                    done.incrementAndGet();
                    return pair;
                  })
              .toList();
      return new LineTrial(
          pairs.stream().map(pair -> pair.get(0)).toList(),
          pairs.stream().map(pair -> pair.get(1)).toList());
    }
  }

  String table() {
    TextTable table =
        new TextTable(
            "Mean of " + planned.size() + " days",
            ">Delay s",
            ">Weighted s",
            ">Energy kWh",
            ">Standing s");
    BiConsumer<String, List<LineDay.Result>> row =
        (name, days) ->
            table.add(
                name,
                Words.fixed(mean(days, LineDay.Result::delayS), 0),
                Words.fixed(mean(days, LineDay.Result::weightedDelayS), 0),
                Words.kwh(mean(days, LineDay.Result::energyJ)),
                Words.fixed(mean(days, LineDay.Result::standingS), 0));
    row.accept("First come, first served, no advice", unplanned);
    row.accept("Planned, with advice", planned);
    table.add(
        "Days on which the plan does better",
        wins(LineDay.Result::delayS),
        wins(LineDay.Result::weightedDelayS),
        wins(LineDay.Result::energyJ),
        wins(LineDay.Result::standingS));
    return table.toString();
  }

  String json() {
    BiConsumer<Json, LineDay.Result> day =
        (json, result) ->
            json.put("delayS", result.delayS(), 1)
                .put("weightedDelayS", result.weightedDelayS(), 1)
                .put("energyKWh", result.energyJ() / Words.J_PER_KWH, 2)
                .put("standingS", result.standingS(), 1);
    return Json.indented(
        root ->
            root.objects("firstComeFirstServed", unplanned, day).objects("planned", planned, day));
  }

  private String wins(ToDoubleFunction<LineDay.Result> figure) {
    return String.valueOf(
        IntStream.range(0, planned.size())
            .filter(
                i -> figure.applyAsDouble(planned.get(i)) < figure.applyAsDouble(unplanned.get(i)))
            .count());
  }

  private static double mean(List<LineDay.Result> days, ToDoubleFunction<LineDay.Result> figure) {
    return days.stream().mapToDouble(figure).average().orElseThrow();
  }
}
