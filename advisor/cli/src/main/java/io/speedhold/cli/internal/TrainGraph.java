package io.speedhold.cli.internal;

import io.speedhold.cli.internal.GraphNames.Name;
import io.speedhold.cli.internal.GraphNames.Point;
import io.speedhold.model.TrainState;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws distance over time as SVG. */
final class TrainGraph {
  static final String DARK = "#131c2b";
  static final String BLUE = "#1d4ed8";
  static final String MAGENTA = "#b0247e";

  private static final int LEFT = 170;
  private static final int TOP = 40;
  private static final int BOTTOM = 560;
  private static final double LEAST_WIDTH = 1010;
  private static final double LABEL_WIDTH = 80;

  /** A long day makes a wide picture, so that its trains stay apart. */
  private static final double MOST_S_PER_PIXEL = 20;

  private final StringBuilder svg = new StringBuilder();
  private final GraphNames names = new GraphNames();
  private final DoubleUnaryOperator x;
  private final DoubleUnaryOperator y;

  /** The places are by their positions. */
  TrainGraph(
      NavigableMap<Double, String> places,
      double firstS,
      double lastS,
      Optional<OffsetDateTime> origin) {
    double spanS = Math.max(1, lastS - firstS);
    double width = Math.max(LEAST_WIDTH, Math.min(5 * LEAST_WIDTH, spanS / MOST_S_PER_PIXEL));
    x = timeS -> LEFT + width * (timeS - firstS) / spanS;
    y =
        atM ->
            TOP
                + (BOTTOM - TOP)
                    * (atM - places.firstKey())
                    / Math.max(1, places.lastKey() - places.firstKey());
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %.0f 600\" width=\"%1$.0f\" height=\"600\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#39424e\">\n<rect width=\"%1$.0f\" height=\"600\" fill=\"#fff\"/>",
        LEFT + width + 40);
    places.forEach(
        (atM, name) ->
            add(
                "<path d=\"M%d %.1fh%.0f\" stroke=\"#dde2ea\"/><text x=\"%d\" y=\"%2$.1f\" dy=\"4\" text-anchor=\"end\">%s</text>",
                LEFT, y.applyAsDouble(atM), width, LEFT - 8, Words.markup(name)));
    double leastTickS = LABEL_WIDTH * spanS / width;
    double tickS =
        DoubleStream.of(300, 600, 900, 1800)
            .filter(roundS -> roundS >= leastTickS)
            .findFirst()
            .orElse(3600 * Math.ceil(leastTickS / 3600));
    for (double timeS = Math.ceil(firstS / tickS) * tickS; timeS <= lastS; timeS += tickS) {
      add(
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
          x.applyAsDouble(timeS), BOTTOM + 34, Words.clock(origin, timeS));
    }
  }

  /** Shades a stretch for a while. */
  void box(double fromM, double toM, double fromS, double toS, String colour) {
    add(
        "<path d=\"M%.1f %.1fH%.1fV%.1fH%1$.1fz\" fill=\"%s\" opacity=\"0.12\"/>",
        x.applyAsDouble(fromS),
        y.applyAsDouble(fromM),
        x.applyAsDouble(toS),
        y.applyAsDouble(toM),
        colour);
  }

  /** Draws a train's states, in the order of their times. */
  void run(String name, List<TrainState> states, String colour) {
    List<Point> line =
        states.stream()
            .map(
                state ->
                    new Point(x.applyAsDouble(state.timeS()), y.applyAsDouble(state.positionM())))
            .toList();
    add(
        "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\" points=\"%s\"><title>%s</title></polyline>",
        colour,
        line.stream()
            .map(point -> Words.fixed(point.x(), 1) + "," + Words.fixed(point.y(), 1))
            .collect(Collectors.joining(" ")),
        Words.markup(name));
    names.add(name, colour, line);
  }

  /** The names come last, so that no line crosses them out. */
  @Override
  public String toString() {
    return svg
        + names.all().stream().map(TrainGraph::drawn).collect(Collectors.joining())
        + "</svg>\n";
  }

  private static String drawn(Name name) {
    String dot =
        name.beside()
            .map(
                on ->
                    String.format(
                        Locale.ROOT,
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"/>",
                        on.x(),
                        on.y(),
                        name.colour()))
            .orElse("");
    return String.format(
        Locale.ROOT,
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-weight=\"bold\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">%s</text>%s\n",
        name.at().x(),
        name.at().y(),
        name.colour(),
        Words.markup(name.text()),
        dot);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more library.
  private void add(String form, Object... values) {
    svg.append(String.format(Locale.ROOT, form, values)).append('\n');
  }
}
