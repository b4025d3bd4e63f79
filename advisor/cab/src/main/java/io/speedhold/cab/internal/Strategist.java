package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import io.speedhold.model.Dynamics;
import io.speedhold.model.Journey;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.strategy.Passage;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Plans for the cab: from where the train will be when the driver has reacted, with margins, and
 * without chasing trifles.
 */
final class Strategist {
  /**
   * An error within the tolerance is accepted at a timing point that is less than this far away.
   */
  private static final double NEAR_S = 90;

  /** Rather than brake for time in this last stretch, the train may come early by the tolerance. */
  private static final double GRACE_NEAR_S = 300;

  /**
   * At a stop it may come so many tolerances early, since the end of a long coast is hard to time.
   */
  private static final double STOP_GRACE = 6;

  /** Up to this much above the limit, a measured speed is taken as on it. */
  private static final double ON_LIMIT_MPS = 0.4;

  /** The plan runs through this many stops, so that the driver can see beyond the next. */
  private static final int STOPS_AHEAD = 2;

  /** The outcome of planning. Without a plan, the train either must brake at once or cannot run. */
  record Outcome(Optional<Plan> plan, boolean overshoots) {}

  final Route route;

  private final Settings settings;
  private final Journey journey;
  private final double endS;
  private final Planner planner;
  private final Planner fullBrakePlanner;
  private double gracedM = Double.NaN;
  private Optional<Plan> last = Optional.empty();

  Strategist(Duty duty, Settings settings) {
    this.settings = settings;
    journey = duty.journey();
    Track track = Margins.track(duty.track(), settings.reactionS());
    route = new Route(track, Margins.train(duty.train(), settings.brakeShare()));
    planner = new Planner(route, settings.leastHoldMps());
    fullBrakePlanner = new Planner(new Route(track, duty.train()), settings.leastHoldMps());
    // Left open, the end would be due later with every replan.
    endS =
        Double.isFinite(journey.destination().latestS())
            ? journey.destination().latestS()
            : plan(journey)
                .plan()
                .map(plan -> plan.timeS(journey.destination().positionM()))
                .orElse(Double.POSITIVE_INFINITY);
    last = Optional.empty();
  }

  /**
   * Where the train will be after the reaction time, given what the driver follows so many seconds
   * from now.
   */
  TrainState foresee(TrainState now, DoubleFunction<Optional<Screen.Advice>> following) {
    double atM = now.positionM();
    double speedMps = now.speedMps();
    int steps = (int) Math.ceil(settings.reactionS() / 0.5);
    for (int i = 0; i < steps; i++) {
      double stepS = settings.reactionS() / steps;
      Optional<Screen.Advice> advice = following.apply((i + 0.5) * stepS);
      double nextMps = advice.isEmpty() ? speedMps : followed(advice.get(), atM, speedMps, stepS);
      atM += (speedMps + nextMps) / 2 * stepS;
      speedMps = nextMps;
    }
    double limitMps = route.limitMps(atM);
    return new TrainState(
        Math.max(0, atM),
        speedMps < limitMps + ON_LIMIT_MPS ? Math.min(speedMps, limitMps) : speedMps,
        now.timeS() + settings.reactionS());
  }

  Outcome fromPlatform(TimingPoint departure, List<TimingPoint> ahead) {
    last = Optional.empty();
    List<TimingPoint> points = new ArrayList<>(horizon(ahead));
    points.add(
        0,
        departure.withWindow(
            departure.earliestS() + settings.reactionS(),
            departure.latestS() + settings.reactionS()));
    return plan(journey.withPoints(points));
  }

  Outcome from(TrainState state, List<TimingPoint> ahead) {
    List<TimingPoint> points = new ArrayList<>(horizon(ahead));
    double endM = state.positionM() + 0.01;
    boolean atStop = points.stream().anyMatch(point -> point.isStop() && point.positionM() <= endM);
    points.removeIf(point -> point.positionM() <= endM);
    if (atStop || points.isEmpty()) {
      return new Outcome(atStop ? Optional.empty() : last, atStop);
    }
    points.set(0, eased(points.get(0), state));
    points.add(
        0,
        new TimingPoint(
            "",
            state.positionM(),
            state.timeS(),
            state.timeS(),
            state.speedMps(),
            state.speedMps()));
    Outcome outcome = plan(journey.withPoints(points));
    Optional<Passage> braked =
        outcome
            .plan()
            .map(plan -> plan.passages().get(1))
            .filter(
                passage ->
                    passage.priceW() == 0
                        && passage.timeS() < state.timeS() + GRACE_NEAR_S
                        && passage.point().positionM() != gracedM);
    if (braked.isPresent()) {
      gracedM = braked.get().point().positionM();
      return from(state, ahead);
    }
    return outcome;
  }

  private double followed(Screen.Advice advice, double atM, double speedMps, double stepS) {
    Mode mode =
        switch (advice.instruction()) {
          case ACCELERATE, HOLD -> speedMps < advice.speedMps() ? Mode.ACCELERATE : Mode.COAST;
          case COAST -> Mode.COAST;
          case REGEN -> Mode.REGEN;
          case BRAKE, WAIT -> Mode.BRAKE;
        };
    double resistanceN = route.resistanceN(atM, speedMps);
    double nextMps =
        speedMps
            + stepS
                * (Dynamics.forceN(route.train(), mode, speedMps, resistanceN) - resistanceN)
                / route.train().inertiaKg();
    double lowestMps =
        advice.instruction() == Instruction.COAST || mode == Mode.ACCELERATE
            ? 0
            : Math.min(speedMps, advice.speedMps());
    // Nobody holds a speed exactly, so one that is near the advised speed is expected to stay as it
    // is.
    boolean near =
        advice.instruction() == Instruction.HOLD
            && Math.abs(speedMps - advice.speedMps()) < Cues.BAND_MPS;
    return Math.max(
        lowestMps,
        Math.min(
            near ? speedMps : Math.max(speedMps, advice.speedMps()),
            near && mode == Mode.COAST ? speedMps : nextMps));
  }

  /** Close to a timing point, a small error would take a large change of speed to make good. */
  private TimingPoint eased(TimingPoint given, TrainState state) {
    TimingPoint point =
        given.positionM() != gracedM
            ? given
            : given.withWindow(
                given.earliestS() - settings.toleranceS() * (given.isStop() ? STOP_GRACE : 1),
                given.latestS());
    if (last.isEmpty() || state.speedMps() < 3) {
      return point;
    }
    double toGoS = last.get().timeS(point.positionM()) - last.get().timeS(state.positionM());
    double expectedS = state.timeS() + toGoS;
    return toGoS > NEAR_S
        ? point
        : point.withWindow(
            Math.max(
                point.earliestS() - settings.toleranceS(), Math.min(point.earliestS(), expectedS)),
            Math.min(
                point.latestS() + settings.toleranceS(), Math.max(point.latestS(), expectedS)));
  }

  /** A stop without a latest time shares its slack with the legs after it, so it does not count. */
  private List<TimingPoint> horizon(List<TimingPoint> ahead) {
    int stops = 0;
    for (int i = 0; i < ahead.size(); i++) {
      TimingPoint point = ahead.get(i);
      boolean arrival =
          point.isStop() && (i == 0 || ahead.get(i - 1).positionM() < point.positionM());
      if (arrival && Double.isFinite(point.latestS()) && ++stops == STOPS_AHEAD) {
        return ahead.subList(0, i + 1);
      }
    }
    List<TimingPoint> all = new ArrayList<>(ahead);
    TimingPoint end = all.remove(all.size() - 1);
    all.add(
        end.withWindow(end.earliestS(), Math.max(end.earliestS(), Math.min(end.latestS(), endS))));
    return all;
  }

  private Outcome plan(Journey rest) {
    try {
      try {
        last = Optional.of(planner.replan(rest));
      } catch (CannotRunException e) {
        if (e.obstacle() != CannotRunException.Obstacle.DESCENT) {
          throw e;
        }
        last = Optional.of(fullBrakePlanner.replan(rest));
      }
      return new Outcome(last, false);
    } catch (CannotRunException e) {
      return new Outcome(Optional.empty(), e.obstacle() == CannotRunException.Obstacle.STOP);
    }
  }
}
