package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Judges a cab's screens against the simulated truth. */
final class Tally {
  /** The truth in one cycle, and what the cab showed. */
  record Moment(
      TrainState truth,
      Optional<Screen.Motion> motion,
      Optional<Screen.Advice> advice,
      Optional<Notice> notice,
      double limitMps) {
    double errorM() {
      return motion.map(own -> Math.abs(own.positionM() - truth.positionM())).orElse(Double.NaN);
    }
  }

  final List<Moment> moments = new ArrayList<>();

  /** Changes with the temporary limits. */
  Route route;

  Tally(Route route) {
    this.route = route;
  }

  void note(TrainState truth, Screen screen) {
    moments.add(
        new Moment(
            truth,
            screen.motion(),
            screen.advice(),
            screen.notice(),
            route.limitMps(truth.positionM())));
  }

  /** Any change of the word or of the speed counts, and so does a withdrawal. */
  double changesPerMinute() {
    long changes =
        IntStream.range(1, moments.size())
            .filter(i -> !moments.get(i).advice().equals(moments.get(i - 1).advice()))
            .count();
    return changes / (moments.size() * Cab.CYCLE_S / 60);
  }

  /** For how long the advised speed was above the limit at the true position. */
  double advisedAboveLimitS() {
    return Cab.CYCLE_S
        * moments.stream()
            .filter(
                moment ->
                    moment
                        .advice()
                        .filter(advice -> advice.speedMps() > moment.limitMps() + 1e-9)
                        .isPresent())
            .count();
  }

  /** A percentile of the position error, over the cycles with advice; NaN if there are none. */
  double positionErrorM(double percentile) {
    double[] errorsM = advised().mapToDouble(Moment::errorM).toArray();
    return errorsM.length == 0 ? Double.NaN : new Percentile().evaluate(errorsM, percentile);
  }

  /** The share of the cycles with advice in which the error was within the stated bound. */
  double shareWithinBound() {
    return advised()
        .mapToInt(moment -> moment.errorM() <= moment.motion().orElseThrow().boundM() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** For how long each notice was shown. */
  Map<Notice, Double> noticesS() {
    Map<Notice, Double> shownS = new EnumMap<>(Notice.class);
    moments.forEach(
        moment ->
            moment.notice().ifPresent(notice -> shownS.merge(notice, Cab.CYCLE_S, Double::sum)));
    return shownS;
  }

  List<TrainState> driven() {
    int stride = Math.max(1, moments.size() / 3000);
    return IntStream.range(0, moments.size())
        .filter(i -> i % stride == 0 || i == moments.size() - 1)
        .mapToObj(i -> moments.get(i).truth())
        .toList();
  }

  /** A row for each cycle. Waiting at a platform is no mode, so it reads NONE. */
  String csv() {
    StringBuilder csv =
        new StringBuilder(
            "time_s,position_m,speed_mps,estimated_position_m,advice,advised_speed_mps\n");
    for (Moment moment : moments) {
      Optional<Screen.Advice> advice =
          moment.advice().filter(shown -> shown.instruction() != Instruction.WAIT);
      csv.append(
              String.join(
                  ",",
                  Words.fixed(moment.truth().timeS(), 2),
                  Words.fixed(moment.truth().positionM(), 2),
                  Words.fixed(moment.truth().speedMps(), 3),
                  moment.motion().map(motion -> Words.fixed(motion.positionM(), 2)).orElse(""),
                  advice.map(shown -> shown.instruction().name()).orElse("NONE"),
                  Words.fixed(
                      Math.floor(1000 * advice.map(Screen.Advice::speedMps).orElse(0.0) + 1e-9)
                          / 1000,
                      3)))
          .append('\n');
    }
    return csv.toString();
  }

  private Stream<Moment> advised() {
    return moments.stream().filter(moment -> moment.advice().isPresent());
  }
}
