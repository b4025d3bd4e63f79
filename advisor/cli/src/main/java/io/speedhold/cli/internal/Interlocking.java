package io.speedhold.cli.internal;

import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.meets.Meet;
import io.speedhold.timetable.internal.meets.Runner;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The signals of a simulated single line. A section goes to one train at a time, the first that
 * asks and has room beyond it.
 */
final class Interlocking {
  /** A train asks for a section before it would have to brake at this rate. */
  private static final double BRAKING_MPS2 = 0.25;

  private static final double SIGHTING_M = 200;

  /** A train this near to a siding's position is clear of the section behind it. */
  private static final double CLEAR_M = 20;

  /**
   * How far a train has come: the legs that it has been given, and those that it has left behind.
   */
  private static final class Authority {
    int given;
    int cleared;
    boolean gone;
    double askedS = Double.POSITIVE_INFINITY;
  }

  private final SingleLine line;
  private final Map<String, Authority> trains = new HashMap<>();
  private final double[] freeFromS;
  private Set<Meet> plan = Set.of();

  Interlocking(SingleLine line) {
    this.line = line;
    freeFromS = new double[line.sidings().size()];
    Arrays.fill(freeFromS, Double.NEGATIVE_INFINITY);
  }

  /** From now on, a train gets no section beyond a planned meet until the other one has come. */
  void follow(Set<Meet> decisions) {
    plan = decisions;
  }

  /** Returns where the first signal at danger stands for a train. */
  double dangerM(Runner runner, TrainState state, boolean mayLeave) {
    Authority own = of(runner);
    if (own.cleared < own.given && state.positionM() > atM(runner, own.cleared + 1) - CLEAR_M) {
      release(runner, state.timeS());
    }
    if (own.given == runner.legs().size()) {
      return Double.POSITIVE_INFINITY;
    }
    double toGoM = atM(runner, own.given) - state.positionM();
    boolean stops = own.given == 0 || runner.legs().get(own.given - 1).stop().isPresent();
    if (stops
        ? toGoM < 1 && mayLeave
        : toGoM < SIGHTING_M + state.speedMps() * state.speedMps() / (2 * BRAKING_MPS2)) {
      own.askedS = Math.min(own.askedS, state.timeS());
      if (state.timeS() >= freeFromS[runner.section(own.given)]
          && canHave(runner)
          && line.runners().stream()
              .noneMatch(
                  other ->
                      of(other).askedS < own.askedS
                          && other.section(of(other).given) == runner.section(own.given)
                          && canHave(other))) {
        own.given++;
        own.askedS = Double.POSITIVE_INFINITY;
      }
    }
    return own.given == runner.legs().size() ? Double.POSITIVE_INFINITY : atM(runner, own.given);
  }

  /** Takes a train that has arrived off the line. */
  void leave(Runner runner, double timeS) {
    while (of(runner).cleared < runner.legs().size()) {
      release(runner, timeS);
    }
    of(runner).gone = true;
  }

  private void release(Runner runner, double timeS) {
    freeFromS[runner.section(of(runner).cleared++)] = timeS + line.switchS();
  }

  private boolean canHave(Runner runner) {
    int leg = of(runner).given;
    int far = runner.siding(leg + 1);
    int ahead = 0;
    for (Runner other : line.runners()) {
      Authority its = of(other);
      if (other.name().equals(runner.name()) || its.gone) {
        continue;
      }
      boolean inSection =
          IntStream.range(its.cleared, its.given)
              .anyMatch(own -> other.section(own) == runner.section(leg));
      boolean isThere =
          its.given > 0 && its.given < other.legs().size() && other.siding(its.given) == far;
      boolean opposes = other.step() != runner.step();
      if (inSection
          || (opposes && isThere && !line.hosts(far, runner, other))
          || (opposes
              && other.legsTo(runner.siding(leg)) > its.given
              && isPlanned(runner, other, runner.siding(leg)))) {
        return false;
      }
      ahead += isThere && !opposes ? 1 : 0;
    }
    return leg + 1 == runner.legs().size()
        || ahead < Math.max(1, line.sidings().get(far).capacity());
  }

  private boolean isPlanned(Runner one, Runner other, int siding) {
    return plan.contains(new Meet(one.name(), other.name(), line.sidings().get(siding).name()));
  }

  private Authority of(Runner runner) {
    return trains.computeIfAbsent(runner.name(), unused -> new Authority());
  }

  private double atM(Runner runner, int done) {
    return line.railway()
        .orElseThrow()
        .positionM(line.sidings().get(runner.siding(done)), runner.step());
  }
}
