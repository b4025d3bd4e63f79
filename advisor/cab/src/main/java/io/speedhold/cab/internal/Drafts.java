package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Plan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plan's phases as instructions, one for one except where the driver does the same in both.
 */
final class Drafts {
  /** The present and the next instruction never depend on more phases than this. */
  private static final int MOST_PHASES = 40;

  /** Power is advised up to a little more than the plan needs, so that it does not end too soon. */
  private static final double HEADROOM_MPS = 3 / 3.6;

  /**
   * A brake that no limit asks for is not advised if it sheds less than this share of the speed.
   */
  private static final double TRIM = 0.07;

  /**
   * A ceiling that no limit asks for is not advised if the train stays on it for less than this.
   */
  private static final double CEILING_S = 30;

  private Drafts() {}

  /** Up to the first stop. */
  static List<Cue> of(Plan plan, Route route) {
    List<Phase> phases = plan.phases();
    int count = 1;
    while (count < Math.min(MOST_PHASES, phases.size()) && phases.get(count - 1).toSpeedMps() > 0) {
      count++;
    }
    Deque<Cue> cues = new ArrayDeque<>();
    Cue brake = null;
    for (int i = count - 1; i >= 0; i--) {
      Phase phase = phases.get(i);
      Mode next = i + 1 < phases.size() ? phases.get(i + 1).mode() : Mode.HOLD;
      Cue cue = span(plan, phase);
      cue =
          switch (phase.mode()) {
            case ACCELERATE ->
                cue.as(
                    Instruction.ACCELERATE,
                    next == Mode.HOLD
                        ? cue.highMps()
                        : Math.min(
                            topMps(plan, cue, next),
                            Math.max(
                                cue.highMps(),
                                route.lowestLimitMps(
                                    phase.toM(),
                                    phase.toM() + Cues.STAND_S * phase.toSpeedMps()))));
            case HOLD ->
                !rolls(route, phase)
                    ? cue
                    : cue.as(
                        Instruction.COAST,
                        isFree(route, phase) && phase.durationS() > CEILING_S
                            ? phase.toSpeedMps()
                            : Double.POSITIVE_INFINITY);
            case COAST -> cue.as(Instruction.COAST, Double.POSITIVE_INFINITY);
            case REGEN, BRAKE -> braking(route, phase, cue, brake);
          };
      brake = cue.brakes() ? cue : brake;
      Cue later = cues.peekFirst();
      if (later != null
          && later.is(cue.instruction())
          && (cue.is(Instruction.COAST) || (cue.brakes() && cue.speedMps() == later.speedMps()))) {
        boolean laterServes =
            Double.isInfinite(cue.speedMps()) && cue.highMps() <= later.speedMps() + Cues.BAND_MPS;
        cue =
            cue.through(cues.removeFirst())
                .as(cue.instruction(), laterServes ? later.speedMps() : cue.speedMps());
      }
      cues.addFirst(cue);
    }
    return List.copyOf(cues);
  }

  /** Where one brake leads into another, the driver is told the speed that they end at. */
  private static Cue braking(Route route, Phase phase, Cue cue, @Nullable Cue laterBrake) {
    Instruction instruction = phase.mode() == Mode.REGEN ? Instruction.REGEN : Instruction.BRAKE;
    double gapS =
        laterBrake == null ? Double.POSITIVE_INFINITY : laterBrake.from().timeS() - phase.toTimeS();
    if (gapS > 0.5
        && isFree(route, phase)
        && phase.fromSpeedMps() < (1 + TRIM) * phase.toSpeedMps()) {
      return cue.as(Instruction.COAST, Double.POSITIVE_INFINITY);
    }
    if (laterBrake != null && (gapS <= 0.5 || (gapS < Cues.STAND_S && isFree(route, phase)))) {
      return cue.as(instruction, laterBrake.speedMps());
    }
    return (isFree(route, phase) ? cue.madeOptional() : cue).as(instruction, phase.toSpeedMps());
  }

  /**
   * A short spell of power stands longer than planned, so it aims at the speed that is due by then.
   */
  private static double topMps(Plan plan, Cue power, Mode next) {
    if (power.durationS() >= 0.7 * Cues.STAND_S || next != Mode.COAST) {
      return power.highMps() + HEADROOM_MPS;
    }
    return Math.min(
        power.highMps(),
        Math.max(
            power.from().speedMps(), plan.stateAt(power.from().timeS() + Cues.STAND_S).speedMps()));
  }

  /** Whether a phase keeps clear of the limit, so that its speed is the planner's choice. */
  private static boolean isFree(Route route, Phase phase) {
    double toM = phase.mode() == Mode.HOLD ? (phase.fromM() + phase.toM()) / 2 : phase.toM() + 1;
    return phase.toSpeedMps() > 0
        && phase.fromSpeedMps()
            < route.lowestLimitMps(phase.fromM(), toM) + (phase.mode() == Mode.HOLD ? -0.1 : 1e-6);
  }

  /** Whether a hold takes the brake throughout. To the driver that is coasting under a ceiling. */
  private static boolean rolls(Route route, Phase phase) {
    for (int i = 0; i < 8; i++) {
      if (route.resistanceN(
              phase.fromM() + (phase.toM() - phase.fromM()) * (i + 0.5) / 8, phase.toSpeedMps())
          > 0) {
        return false;
      }
    }
    return true;
  }

  private static Cue span(Plan plan, Phase phase) {
    double lowMps = Math.min(phase.fromSpeedMps(), phase.toSpeedMps());
    double highMps = Math.max(phase.fromSpeedMps(), phase.toSpeedMps());
    for (int i = 1; i < 8; i++) {
      double speedMps = plan.stateAt(phase.fromTimeS() + phase.durationS() * i / 8).speedMps();
      lowMps = Math.min(lowMps, speedMps);
      highMps = Math.max(highMps, speedMps);
    }
    return new Cue(
        Instruction.HOLD,
        phase.toSpeedMps(),
        new TrainState(phase.fromM(), phase.fromSpeedMps(), phase.fromTimeS()),
        new TrainState(phase.toM(), phase.toSpeedMps(), phase.toTimeS()),
        lowMps,
        highMps,
        false);
  }
}
