package io.speedhold.cab.internal;

import io.speedhold.cab.internal.position.Estimate;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Plan;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Advises on one version of one duty: plans once a second, and turns the plan into instructions.
 */
final class Guide {
  private static final double REPLAN_S = 1;

  /** A journey is stale this long before it starts and after it should have ended. */
  private static final double STALE_S = 12 * 3600;

  /**
   * Without satellites, a train that seems to stand this long after it may go could be running on a
   * dead odometer.
   */
  private static final double BLIND_STAND_S = 10;

  /** What the guide has to show in one cycle. */
  record Guidance(
      Optional<Screen.Advice> advice,
      Optional<Screen.Advice> next,
      Optional<Screen.Forecast> forecast,
      Screen.Outlook outlook) {
    static final Guidance NONE =
        new Guidance(Optional.empty(), Optional.empty(), Optional.empty(), Screen.Outlook.NONE);
  }

  final Duty duty;

  private final Settings settings;
  private final Route route;
  private final Strategist strategist;
  private final Cues cues;
  private final Previews previews;
  private final Itinerary itinerary;
  private final Prompter prompter;
  private final SignalWatch watch;
  private final double lastDueS;
  private Strategist.Outcome outcome = new Strategist.Outcome(Optional.empty(), false);
  private Screen.Outlook outlook = Screen.Outlook.NONE;
  private double plannedS = Double.NEGATIVE_INFINITY;
  private double blindS = Double.POSITIVE_INFINITY;
  private double expectedS = Double.NaN;
  private double expectedAtM = Double.NaN;

  /** A new version of the same train's duty takes over where the former guide was. */
  Guide(Duty duty, Settings settings, @Nullable Guide former) {
    this.duty = duty;
    this.settings = settings;
    route = new Route(duty.track(), duty.train());
    strategist = new Strategist(duty, settings);
    cues = new Cues(route, settings.toleranceS());
    previews = new Previews(duty, route);
    itinerary = former == null ? new Itinerary() : former.itinerary;
    prompter = former == null ? new Prompter(settings) : former.prompter;
    watch = former == null ? new SignalWatch() : former.watch;
    lastDueS = duty.journey().lastTimeS();
  }

  Optional<Plan> plan() {
    return outcome.plan();
  }

  boolean isStale(double timeS) {
    return timeS < duty.journey().start().timeS() - STALE_S || timeS > lastDueS + STALE_S;
  }

  /** Drops the plan and the instruction, while the position or the time cannot be trusted. */
  void suspend(double monotonicS) {
    outcome = new Strategist.Outcome(Optional.empty(), false);
    plannedS = Double.NEGATIVE_INFINITY;
    prompter.withdraw();
    watch.reset(monotonicS);
  }

  /**
   * Goes on planning while the cab is silent for other reasons, so that the forecast stays fresh.
   */
  void hush() {
    prompter.withdraw();
  }

  /** Does one cycle, and adds what stands against advice to the troubles. */
  Guidance step(
      Estimate estimate,
      Screen.Motion motion,
      double timeS,
      double monotonicS,
      Set<Notice> troubles) {
    itinerary.update(duty.journey(), motion, timeS, monotonicS);
    List<TimingPoint> ahead = itinerary.ahead();
    if (ahead.isEmpty()) {
      suspend(monotonicS);
      troubles.add(Notice.ARRIVED);
      return Guidance.NONE;
    }
    TrainState now = new TrainState(motion.positionM(), motion.speedMps(), timeS);
    // The bound fails one time in twenty, which is too often for a limit.
    double fromM = motion.positionM() - 2 * motion.boundM();
    double toM = motion.positionM() + 2 * motion.boundM();
    double ceilingMps = route.lowestLimitMps(fromM, toM + motion.speedMps() * settings.reactionS());
    boolean due =
        prompter.next(now, route, monotonicS).filter(next -> next.inS() < 0.1).isPresent();
    // A step of the clock, either way, also leads here.
    if (due || Math.abs(timeS - plannedS) > REPLAN_S - 0.01 || prompter.isBlank()) {
      replan(now, ceilingMps, monotonicS);
      outlook =
          outcome
              .plan()
              .map(plan -> previews.outlook(plan, now.positionM(), ahead))
              .orElse(outlook);
    }
    if (itinerary.departure().isPresent()) {
      watch.reset(monotonicS);
    } else if (watch.isHeld(
        estimate,
        motion,
        route,
        outcome.plan(),
        prompter.advice(ceilingMps).map(Screen.Advice::speedMps).orElse(ceilingMps),
        timeS,
        monotonicS)) {
      troubles.add(Notice.FOLLOW_SIGNALS);
    }
    if (mayHaveLeftUnseen(estimate, timeS, monotonicS)) {
      troubles.add(Notice.POSITION_UNCERTAIN);
    }
    if (duty.track().noAdviceZones().stream()
        .anyMatch(zone -> zone.fromM() <= toM && zone.toM() >= fromM)) {
      troubles.add(Notice.NO_ADVICE_ZONE);
    }
    if (prompter.isBlank()) {
      troubles.add(Notice.NO_PLAN);
      return Guidance.NONE;
    }
    return guidance(ahead.get(0), now, ceilingMps, monotonicS);
  }

  private boolean mayHaveLeftUnseen(Estimate estimate, double timeS, double monotonicS) {
    boolean shouldMove =
        estimate.standing()
            && itinerary.departure().filter(stop -> stop.earliestS() > timeS).isEmpty();
    blindS =
        shouldMove && estimate.troubles().contains(Notice.GNSS_LOST)
            ? Math.min(blindS, monotonicS)
            : Double.POSITIVE_INFINITY;
    return monotonicS - blindS > BLIND_STAND_S;
  }

  private Guidance guidance(
      TimingPoint point, TrainState now, double ceilingMps, double monotonicS) {
    Screen.Forecast forecast = forecast(point, now);
    Optional<Screen.Advice> advice = prompter.advice(ceilingMps);
    // The cues end at the stop, so the wait there is added here.
    Optional<Screen.Advice> wait =
        advice
            .filter(
                shown -> shown.instruction().brakes() && shown.speedMps() == 0 && point.isStop())
            .map(
                unused ->
                    new Screen.Advice(
                        Instruction.WAIT,
                        0,
                        Math.max(0, duty.timeS(forecast.expected().toInstant()) - now.timeS()),
                        forecast.inM()));
    return new Guidance(
        advice,
        prompter.next(now, route, monotonicS).or(() -> wait),
        Optional.of(forecast),
        outlook);
  }

  private void replan(TrainState now, double ceilingMps, double monotonicS) {
    plannedS = now.timeS();
    Optional<TimingPoint> departure = itinerary.departure();
    TrainState soon =
        strategist.foresee(now, inS -> prompter.followed(monotonicS + inS, ceilingMps));
    outcome =
        departure.isPresent()
            ? strategist.fromPlatform(departure.get(), itinerary.ahead())
            : strategist.from(soon, itinerary.ahead());
    if (outcome.overshoots()) {
      prompter.insist(Cue.at(Instruction.BRAKE, 0, soon), null, monotonicS);
      return;
    }
    if (outcome.plan().isEmpty()) {
      prompter.withdraw();
      return;
    }
    Plan plan = outcome.plan().get();
    TimingPoint next = itinerary.ahead().get(0);
    expectedAtM = next.positionM() > soon.positionM() ? next.positionM() : Double.NaN;
    expectedS = plan.timeS(next.positionM());
    List<Cue> drafts = Drafts.of(plan, strategist.route);
    TrainState start = drafts.get(0).from();
    if (departure.isPresent() && start.timeS() > soon.timeS() + 0.05) {
      Cue waiting = Cue.at(Instruction.WAIT, 0, start);
      prompter.insist(waiting, cues.simplify(waiting, drafts).get(1), monotonicS);
    } else {
      prompter.offer(cues.simplify(prompter.present(start), drafts), ceilingMps, monotonicS);
    }
  }

  /** In the last moments before a point, the plan starts beyond it. */
  private Screen.Forecast forecast(TimingPoint point, TrainState now) {
    double coveredS =
        Math.max(0, point.positionM() - now.positionM())
            / Math.max(1, now.speedMps())
            * (point.isStop() ? 2 : 1);
    return previews.forecast(
        point,
        now.positionM(),
        point.positionM() == expectedAtM && outcome.plan().isPresent()
            ? expectedS
            : now.timeS() + coveredS);
  }
}
