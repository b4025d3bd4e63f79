package io.speedhold.cli.internal;

import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Passage;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws a plan over distance as SVG: speed by phase, limits, timing points and height. */
final class SpeedChart {
  private static final int LEFT = 56;
  private static final int RIGHT = 1176;
  private static final int SPEED_TOP = 92;
  private static final int SPEED_BOTTOM = 400;
  private static final int HEIGHT_TOP = 436;
  private static final int HEIGHT_BOTTOM = 520;

  private final Route route;
  private final Plan plan;
  private final double fromM;
  private final double toM;
  private final double topKmh;
  private final StringBuilder svg = new StringBuilder();
  private List<TrainState> driven = List.of();

  SpeedChart(Route route, Plan plan) {
    this.route = route;
    this.plan = plan;
    fromM = plan.phases().get(0).fromM();
    toM = plan.phases().get(plan.phases().size() - 1).toM();
    double topMps = plan.speedMps(fromM);
    for (int i = route.indexAt(fromM); i <= route.indexAt(toM); i++) {
      topMps = Math.max(topMps, route.stretches().get(i).limitMps());
    }
    topKmh = 20 * Math.ceil(topMps * 3.6 / 20 + 0.1);
  }

  /** Adds what a train really did. */
  SpeedChart with(List<TrainState> states) {
    driven = states;
    return this;
  }

  String svg(String title) {
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1200 560\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#39424e\">\n");
    svg.append("<rect width=\"1200\" height=\"560\" fill=\"#fff\"/>\n");
    svg.append("<text x=\"56\" y=\"26\" font-size=\"16\" font-weight=\"bold\">")
        .append(Words.markup(title))
        .append("</text>\n");
    height();
    axes();
    timingPoints();
    limits();
    plan.phases().forEach(this::phase);
    StringBuilder points = new StringBuilder();
    driven.forEach(state -> point(points, x(state.positionM()), y(state.speedMps())));
    line(points, "#111", 1.2);
    legend();
    return svg.append("</svg>\n").toString();
  }

  private static String colour(Mode mode) {
    return switch (mode) {
      case ACCELERATE -> "#1d4ed8";
      case HOLD -> "#38a3d1";
      case COAST -> "#14a38b";
      case REGEN -> "#a56be0";
      case BRAKE -> "#b0247e";
    };
  }

  private void axes() {
    for (double kmh = 0; kmh <= topKmh; kmh += tick(topKmh, 10)) {
      segment(LEFT, y(kmh / 3.6), RIGHT, y(kmh / 3.6), "#e6e9ee", 1);
      label(LEFT - 8, y(kmh / 3.6) + 4, "end", Words.fixed(kmh, 0));
    }
    label(LEFT - 8, SPEED_TOP - 12, "end", "km/h");
    double tickM = tick(toM - fromM, 14);
    for (double atM = Math.ceil(fromM / tickM) * tickM; atM <= toM; atM += tickM) {
      segment(x(atM), HEIGHT_BOTTOM, x(atM), HEIGHT_BOTTOM + 5, "#8a94a3", 1);
      label(
          x(atM),
          HEIGHT_BOTTOM + 19,
          "middle",
          Words.fixed(atM / 1000, tickM >= 1000 ? 0 : tickM >= 100 ? 1 : 3));
    }
    label(RIGHT, HEIGHT_BOTTOM + 34, "end", "km");
  }

  private void height() {
    double[] heightsM = new double[561];
    Arrays.setAll(heightsM, i -> route.track().heightM(fromM + (toM - fromM) * i / 560));
    double lowM = Math.floor(Arrays.stream(heightsM).min().orElse(0) / 10) * 10 - 10;
    double highM = Math.ceil(Arrays.stream(heightsM).max().orElse(0) / 10) * 10;
    StringBuilder points = new StringBuilder();
    point(points, LEFT, HEIGHT_BOTTOM);
    for (int i = 0; i < heightsM.length; i++) {
      point(
          points,
          LEFT + 2 * i,
          HEIGHT_BOTTOM - (HEIGHT_BOTTOM - HEIGHT_TOP) * (heightsM[i] - lowM) / (highM - lowM));
    }
    point(points, RIGHT, HEIGHT_BOTTOM);
    svg.append("<polygon fill=\"#d5dae2\" points=\"").append(points).append("\"/>\n");
    label(LEFT - 8, HEIGHT_TOP + 4, "end", Words.fixed(highM, 0) + " m");
    label(LEFT - 8, HEIGHT_BOTTOM, "end", Words.fixed(lowM, 0) + " m");
    for (Track.Tunnel tunnel : route.track().tunnels()) {
      if (tunnel.toM() > fromM && tunnel.fromM() < toM) {
        segment(x(tunnel.fromM()), HEIGHT_TOP - 12, x(tunnel.toM()), HEIGHT_TOP - 12, "#566170", 5);
        label((x(tunnel.fromM()) + x(tunnel.toM())) / 2, HEIGHT_TOP - 19, "middle", "tunnel");
      }
    }
  }

  private void timingPoints() {
    double[] freeFrom = {0, 0};
    double lastM = Double.NEGATIVE_INFINITY;
    for (Passage passage : plan.passages()) {
      TimingPoint point = passage.point();
      if (point.positionM() == lastM) {
        continue;
      }
      lastM = point.positionM();
      double x = x(lastM);
      double width = 7 * point.name().length();
      double left = Math.max(LEFT, Math.min(x - width / 2, RIGHT - width));
      int row = left > freeFrom[0] ? 0 : 1;
      segment(x, SPEED_TOP - 4, x, HEIGHT_BOTTOM, point.isStop() ? "#8a94a3" : "#cdd3dc", 1);
      if (left > freeFrom[row]) {
        label(left + width / 2, SPEED_TOP - 10 - 14 * row, "middle", point.name());
        freeFrom[row] = left + width + 6;
      }
    }
  }

  private void limits() {
    StringBuilder points = new StringBuilder();
    for (int i = route.indexAt(fromM); i <= route.indexAt(toM); i++) {
      Route.Stretch stretch = route.stretches().get(i);
      point(points, x(stretch.fromM()), y(stretch.limitMps()));
      point(points, x(stretch.toM()), y(stretch.limitMps()));
    }
    line(points, "#8a94a3", 1.5);
  }

  private void phase(Phase phase) {
    StringBuilder points = new StringBuilder();
    int steps = phase.mode() == Mode.HOLD ? 1 : 8 + (int) (x(phase.toM()) - x(phase.fromM())) / 2;
    for (int i = 0; i <= steps; i++) {
      TrainState state = plan.stateAt(phase.fromTimeS() + phase.durationS() * i / steps);
      point(points, x(state.positionM()), y(state.speedMps()));
    }
    line(points, colour(phase.mode()), 3);
  }

  private void legend() {
    int x = LEFT;
    for (Mode mode : Mode.values()) {
      x = key(x, colour(mode), 3, mode.name().toLowerCase(Locale.ROOT));
    }
    x = key(x, "#8a94a3", 1.5, "limit");
    if (!driven.isEmpty()) {
      key(x, "#111", 1.2, "as driven");
    }
  }

  private int key(int x, String colour, double width, String name) {
    segment(x, 44, x + 20, 44, colour, width);
    label(x + 26, 48, "start", name);
    return x + 46 + 7 * name.length();
  }

  /** A round step that cuts a range into at most so many parts. */
  private static double tick(double range, int parts) {
    double decade = Math.pow(10, Math.floor(Math.log10(range / parts)));
    double share = range / parts / decade;
    return decade * (share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10);
  }

  private double x(double positionM) {
    return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, (positionM - fromM) / (toM - fromM)));
  }

  private double y(double speedMps) {
    return SPEED_BOTTOM - (SPEED_BOTTOM - SPEED_TOP) * speedMps * 3.6 / topKmh;
  }

  private static void point(StringBuilder points, double x, double y) {
    points.append(Words.fixed(x, 1)).append(',').append(Words.fixed(y, 1)).append(' ');
  }

  private void segment(double x1, double y1, double x2, double y2, String colour, double width) {
    StringBuilder points = new StringBuilder();
    point(points, x1, y1);
    point(points, x2, y2);
    line(points, colour, width);
  }

  private void line(CharSequence points, String colour, double width) {
    svg.append("<polyline fill=\"none\" stroke-linejoin=\"round\" stroke=\"")
        .append(colour)
        .append("\" stroke-width=\"")
        .append(width)
        .append("\" points=\"")
        .append(points)
        .append("\"/>\n");
  }

  private void label(double x, double y, String anchor, String text) {
    svg.append("<text x=\"")
        .append(Words.fixed(x, 1))
        .append("\" y=\"")
        .append(Words.fixed(y, 1))
        .append("\" text-anchor=\"")
        .append(anchor)
        .append("\">")
        .append(Words.markup(text))
        .append("</text>\n");
  }
}
