package io.speedhold.cli.internal;

import io.speedhold.cli.internal.LineDay.Regime;
import io.speedhold.cli.internal.LineDay.Result;
import io.speedhold.formats.internal.Json;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The same disturbed days on a single line, run under each regime. */
record LineTrial(List<Map<Regime, Result>> days) {
  static LineTrial run(SingleLine line, int days, PrintWriter err) {
    try (Ticker ticker = new Ticker(err)) {
      AtomicInteger done = new AtomicInteger();
      ticker.follow(() -> done + " of " + days + " days are done");
      return new LineTrial(
          IntStream.rangeClosed(1, days)
              .parallel()
              .mapToObj(
                  seed -> {
                    Map<Regime, Result> day =
                        Arrays.stream(Regime.values())
                            .collect(
                                Collectors.toMap(
                                    regime -> regime,
                                    regime -> new LineDay(line, seed, regime).run()));
                    done.incrementAndGet();
                    return day;
                  })
              .toList());
    }
  }

  List<Result> under(Regime regime) {
    return days.stream().map(day -> Objects.requireNonNull(day.get(regime))).toList();
  }

  String table() {
    TextTable table =
        new TextTable(
            "Mean of " + days.size() + " days",
            ">Delay s",
            ">Weighted s",
            ">Energy kWh",
            ">Standing s");
    for (Regime regime : Regime.values()) {
      table.add(
          regime.title,
          Words.fixed(mean(regime, Result::delayS), 0),
          Words.fixed(mean(regime, Result::weightedDelayS), 0),
          Words.kwh(mean(regime, Result::energyJ)),
          Words.fixed(mean(regime, Result::standingS), 0));
    }
    table.add(
        "Days on which the last beats the first",
        wins(Result::delayS),
        wins(Result::weightedDelayS),
        wins(Result::energyJ),
        wins(Result::standingS));
    return table.toString();
  }

  String json() {
    return Json.indented(
        root -> {
          for (Regime regime : Regime.values()) {
            root.objects(
                regime.key,
                under(regime),
                (json, result) ->
                    json.put("delayS", result.delayS(), 1)
                        .put("weightedDelayS", result.weightedDelayS(), 1)
                        .put("energyKWh", result.energyJ() / Words.J_PER_KWH, 2)
                        .put("standingS", result.standingS(), 1));
          }
        });
  }

  private String wins(ToDoubleFunction<Result> figure) {
    List<Result> planned = under(Regime.PLANNED);
    List<Result> unadvised = under(Regime.UNADVISED);
    return String.valueOf(
        IntStream.range(0, days.size())
            .filter(
                day ->
                    figure.applyAsDouble(planned.get(day))
                        < figure.applyAsDouble(unadvised.get(day)))
            .count());
  }

  private double mean(Regime regime, ToDoubleFunction<Result> figure) {
    return under(regime).stream().mapToDouble(figure).average().orElseThrow();
  }
}
