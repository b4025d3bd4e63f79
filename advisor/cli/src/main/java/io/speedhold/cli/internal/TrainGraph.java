package io.speedhold.cli.internal;

import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.Schedule;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a fleet's times as SVG, with the segments that each train keeps the next one out of. */
final class TrainGraph {
  private static final int LEFT = 170;
  private static final int RIGHT = 1180;
  private static final int TOP = 40;
  private static final int BOTTOM = 560;

  private TrainGraph() {}

  static String svg(Schedule schedule) {
    Corridor corridor = schedule.corridor();
    List<Double> signalsM = corridor.signalsM();
    double firstS = corridor.runners().get(0).departureS();
    double spanS =
        corridor.runners().stream().mapToDouble(Corridor.Runner::arrivalS).max().orElseThrow()
            - firstS;
    DoubleUnaryOperator x = timeS -> LEFT + (RIGHT - LEFT) * (timeS - firstS) / spanS;
    DoubleUnaryOperator y =
        atM ->
            TOP
                + (BOTTOM - TOP)
                    * (atM - signalsM.get(0))
                    / (signalsM.get(signalsM.size() - 1) - signalsM.get(0));
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1220 600\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#39424e\">\n<rect width=\"1220\" height=\"600\" fill=\"#fff\"/>\n");
    BiConsumer<String, Object[]> add =
        (form, values) -> svg.append(String.format(Locale.ROOT, form, values)).append('\n');
    for (double atM : signalsM) {
      add.accept(
          "<path d=\"M%d %.1fH%d\" stroke=\"#dde2ea\"/><text x=\"%d\" y=\"%2$.1f\" dy=\"4\" text-anchor=\"end\">%s</text>",
          new Object[] {
            LEFT, y.applyAsDouble(atM), RIGHT, LEFT - 8, Words.markup(corridor.place(atM))
          });
    }
    double tickS = 300 * Math.ceil(spanS / 3000);
    for (double timeS = Math.ceil(firstS / tickS) * tickS;
        timeS <= firstS + spanS;
        timeS += tickS) {
      add.accept(
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
          new Object[] {
            x.applyAsDouble(timeS),
            BOTTOM + 22,
            Words.clock(schedule.runs().get(0).journey(), timeS)
          });
    }
    List<Schedule.Gap> violations = schedule.violations();
    for (Schedule.Gap gap : schedule.gaps()) {
      Corridor.Segment segment = gap.segment();
      double entersS = schedule.runs().get(segment.leader()).timeS().applyAsDouble(segment.fromM());
      add.accept(
          "<path d=\"M%.1f %.1fH%.1fV%.1fH%1$.1fz\" fill=\"%s\" opacity=\"0.12\"/>",
          new Object[] {
            x.applyAsDouble(entersS),
            y.applyAsDouble(segment.fromM()),
            x.applyAsDouble(gap.clearS()),
            y.applyAsDouble(segment.toM()),
            violations.contains(gap) ? "#b0247e" : "#1d4ed8"
          });
    }
    for (Schedule.Entry run : schedule.runs()) {
      add.accept(
          "<polyline fill=\"none\" stroke=\"#131c2b\" stroke-width=\"2\" points=\"%s\"/><text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\" font-weight=\"bold\">%s</text>",
          new Object[] {
            points(run, signalsM, x, y),
            x.applyAsDouble(run.journey().start().timeS()),
            TOP - 10,
            Words.markup(run.journey().name())
          });
    }
    return svg.append("</svg>\n").toString();
  }

  private static String points(
      Schedule.Entry run, List<Double> signalsM, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    Stream<TrainState> timed =
        run.journey().points().stream()
            .map(point -> new TrainState(point.positionM(), 0, point.latestS()));
    return Stream.concat(
            timed,
            signalsM.stream().map(atM -> new TrainState(atM, 0, run.timeS().applyAsDouble(atM))))
        .sorted(Comparator.comparingDouble(TrainState::timeS))
        .map(
            state ->
                Words.fixed(x.applyAsDouble(state.timeS()), 1)
                    + ","
                    + Words.fixed(y.applyAsDouble(state.positionM()), 1))
        .collect(Collectors.joining(" "));
  }
}
