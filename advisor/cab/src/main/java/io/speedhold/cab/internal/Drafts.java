package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Phase;
import io.speedhold.strategy.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plan's phases as instructions, one for one except where the driver does the same in both.
 */
final class Drafts {
  /** The present and the next instruction never depend on more phases than this. */
  private static final int MOST_PHASES = 40;

  /** Power is advised up to a little more than the plan needs, so that it does not end too soon. */
  private static final double HEADROOM_MPS = 2 / 3.6;

  /** A brake that is not needed, and sheds less than this share of the speed, is not advised. */
  private static final double TRIM = 0.07;

  private Drafts() {}

  /** Up to the first stop. */
  static List<Cue> of(Plan plan, Route route) {
    List<Cue> cues = new ArrayList<>();
    List<Phase> phases = plan.phases();
    for (int i = 0;
        i < Math.min(MOST_PHASES, phases.size()) && (i == 0 || phases.get(i - 1).toSpeedMps() > 0);
        i++) {
      Phase phase = phases.get(i);
      Mode next = i + 1 < phases.size() ? phases.get(i + 1).mode() : Mode.HOLD;
      Cue cue = span(plan, phase);
      cue =
          switch (phase.mode()) {
            case ACCELERATE ->
                cue.as(
                    Instruction.ACCELERATE,
                    next == Mode.HOLD ? cue.highMps() : topMps(plan, cue, next));
            case HOLD ->
                !rolls(route, phase)
                    ? cue
                    : cue.as(
                        Instruction.COAST,
                        phase.toSpeedMps() < route.limitMps((phase.fromM() + phase.toM()) / 2) - 0.1
                            ? phase.toSpeedMps()
                            : Double.POSITIVE_INFINITY);
            case COAST -> cue.as(Instruction.COAST, Double.POSITIVE_INFINITY);
            case REGEN, BRAKE ->
                next == Mode.COAST && isTrim(route, phase)
                    ? cue.as(Instruction.COAST, Double.POSITIVE_INFINITY)
                    : cue.as(
                        phase.mode() == Mode.REGEN ? Instruction.REGEN : Instruction.BRAKE,
                        phase.toSpeedMps());
          };
      Cue former = cues.isEmpty() ? null : cues.get(cues.size() - 1);
      Cue both = former == null ? null : join(former, cue);
      if (both == null) {
        cues.add(cue);
      } else {
        cues.set(cues.size() - 1, both);
      }
    }
    return cues;
  }

  /**
   * A short spell of power stands longer than planned, so it aims at the speed that is due by then.
   */
  private static double topMps(Plan plan, Cue power, Mode next) {
    return power.durationS() >= Cues.STAND_S || next != Mode.COAST
        ? power.highMps() + HEADROOM_MPS
        : Math.min(
            power.highMps(),
            Math.max(
                power.from().speedMps(),
                plan.stateAt(power.from().timeS() + Cues.STAND_S).speedMps()));
  }

  private static @Nullable Cue join(Cue former, Cue cue) {
    if (former.is(Instruction.COAST) && cue.is(Instruction.COAST)) {
      boolean laterCapServes =
          Double.isInfinite(former.speedMps())
              && former.highMps() <= cue.speedMps() + Cues.BAND_MPS;
      return former
          .through(cue)
          .as(Instruction.COAST, laterCapServes ? cue.speedMps() : former.speedMps());
    }
    if (former.brakes()
        && cue.brakes()
        && (former.is(Instruction.BRAKE)
            || Math.min(former.durationS(), cue.durationS()) < Cues.STAND_S)) {
      return former.through(cue).as(Instruction.BRAKE, cue.speedMps());
    }
    return null;
  }

  /** Whether a brake only sheds a little speed to use up time, with no limit asking for it. */
  private static boolean isTrim(Route route, Phase phase) {
    return phase.fromSpeedMps() - phase.toSpeedMps() < TRIM * phase.toSpeedMps()
        && phase.toSpeedMps() > 0
        && phase.fromSpeedMps() < route.lowestLimitMps(phase.fromM(), phase.toM() + 1);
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
        highMps);
  }
}
