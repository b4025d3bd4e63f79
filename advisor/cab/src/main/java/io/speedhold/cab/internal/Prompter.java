package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides when the instruction on the display changes, and keeps its speed under the limit. */
final class Prompter {
  /** An instruction that would end within this time is over. */
  private static final double OVER_S = 0.15;

  private final Settings settings;
  private @Nullable Cue present;
  private @Nullable Cue next;
  private double shownS;

  Prompter(Settings settings) {
    this.settings = settings;
  }

  /** The present instruction, to head the cues of a plan that starts in a state. */
  Cue present(TrainState start) {
    return present == null
        ? Cue.at(Instruction.WAIT, 0, start)
        : Cue.at(present.instruction(), present.speedMps(), start);
  }

  void withdraw() {
    present = null;
    next = null;
  }

  /** Shows an instruction at once. */
  void insist(Cue cue, @Nullable Cue then, double monotonicS) {
    shownS = present != null && present.is(cue.instruction()) ? shownS : monotonicS;
    present = cue;
    next = then;
  }

  /** Takes the simplified cues of a new plan. The ceiling is the lowest limit that may hold now. */
  void offer(List<Cue> cues, double ceilingMps, double monotonicS) {
    int wanted = cues.size() > 1 && cues.get(0).durationS() < OVER_S ? 1 : 0;
    Cue cue = cues.get(wanted);
    boolean urgent =
        present == null || present.is(Instruction.WAIT) || present.brakes() || cue.brakes();
    // The plan can be a little ahead of the ceiling, which counts the error of the position in.
    boolean barred =
        !cue.brakes()
            && !cue.is(Instruction.COAST)
            && cue.speedMps() > ceilingMps + Cues.BAND_MPS
            && cue.from().speedMps() > ceilingMps - Cues.BAND_MPS
            && present != null
            && !present.is(Instruction.COAST);
    if (wanted == 1 && (barred || (!urgent && monotonicS - shownS < Cues.STAND_S))) {
      next = cue;
      return;
    }
    shownS = wanted == 1 ? monotonicS : shownS;
    present = cue;
    next = wanted + 1 < cues.size() ? cues.get(wanted + 1) : null;
  }

  /** The present instruction as the driver would follow it, whether or not braking is advised. */
  Optional<Screen.Advice> followed(double ceilingMps) {
    return Optional.ofNullable(present)
        .map(cue -> new Screen.Advice(cue.instruction(), clamp(cue.speedMps(), ceilingMps), 0, 0));
  }

  Optional<Screen.Advice> advice(double ceilingMps) {
    return followed(ceilingMps)
        .map(
            advice ->
                settings.brakeAdvice() || !advice.instruction().brakes()
                    ? advice
                    : new Screen.Advice(Instruction.COAST, ceilingMps, 0, 0));
  }

  /** The next instruction, with a countdown to when it will be shown. */
  Optional<Screen.Advice> next(TrainState now, Route route, double monotonicS) {
    if (present == null || next == null || (next.brakes() && !settings.brakeAdvice())) {
      return Optional.empty();
    }
    double inS = Math.max(0, next.from().timeS() - settings.reactionS() - now.timeS());
    double inM =
        Math.max(
            0,
            next.from().positionM()
                - now.positionM()
                - next.from().speedMps() * settings.reactionS());
    double heldS =
        next.brakes() || present.brakes() || present.is(Instruction.WAIT)
            ? 0
            : shownS + Cues.STAND_S - monotonicS;
    return Optional.of(
        new Screen.Advice(
            next.instruction(),
            clamp(next.speedMps(), route.limitMps(next.from().positionM())),
            Math.max(inS, heldS),
            present.is(Instruction.WAIT) ? 0 : Math.max(inM, heldS * now.speedMps())));
  }

  /** The last word on every advised speed, and it owes nothing to the planner. */
  static double clamp(double speedMps, double ceilingMps) {
    return Math.min(Math.rint(speedMps * 3.6) / 3.6, ceilingMps);
  }
}
