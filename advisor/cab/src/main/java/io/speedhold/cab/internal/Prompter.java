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

  /** A brake that is needed is never held back, but it stands long enough to be read. */
  private static final double BRAKE_STANDS_S = 4;

  private static final double COAST_STEP_MPS = 5 / 3.6;

  private final Settings settings;
  private @Nullable Cue former;
  private @Nullable Cue present;
  private @Nullable Cue next;
  private double shownS;
  private double unbrakedMps;
  private boolean optional;

  Prompter(Settings settings) {
    this.settings = settings;
  }

  boolean isBlank() {
    return present == null;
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
    if (present == null || !present.is(cue.instruction()) || present.speedMps() != cue.speedMps()) {
      former = present;
      optional = cue.optional();
      shownS = monotonicS;
    }
    unbrakedMps =
        !cue.brakes()
            ? bounded(cue).speedMps()
            : unbrakedMps > 0 ? unbrakedMps : cue.from().speedMps();
    present = bounded(cue);
    next = then == null ? null : bounded(then);
  }

  /** Takes the simplified cues of a new plan. The ceiling is the lowest limit that may hold now. */
  void offer(List<Cue> cues, double ceilingMps, double monotonicS) {
    int wanted = cues.size() > 1 && cues.get(0).durationS() < OVER_S ? 1 : 0;
    Cue cue = cues.get(wanted);
    // The plan can be a little ahead of the ceiling, which counts the error of the position in.
    boolean barred =
        !cue.brakes()
            && !cue.is(Instruction.COAST)
            && cue.speedMps() > ceilingMps + Cues.BAND_MPS
            && cue.from().speedMps() > ceilingMps - Cues.BAND_MPS
            && present != null;
    if (wanted == 1 && (barred || heldS(cue, monotonicS) > 1e-6)) {
      next = bounded(cue);
    } else {
      boolean staysAtAim =
          present != null
              && present.brakes()
              && Double.isInfinite(cue.speedMps())
              && cue.highMps() < present.speedMps() + Cues.BAND_MPS;
      insist(
          staysAtAim && present != null ? cue.as(cue.instruction(), present.speedMps()) : cue,
          wanted + 1 < cues.size() ? cues.get(wanted + 1) : null,
          monotonicS);
    }
  }

  /** The instruction that the driver follows at a time, whether or not braking is advised. */
  Optional<Screen.Advice> followed(double monotonicS, double ceilingMps) {
    return present == null
        ? Optional.empty()
        : advice(monotonicS < shownS + settings.reactionS() ? former : present, ceilingMps);
  }

  Optional<Screen.Advice> advice(double ceilingMps) {
    return advice(present, ceilingMps)
        .map(
            advice ->
                settings.brakeAdvice() || !advice.instruction().brakes()
                    ? advice
                    : new Screen.Advice(Instruction.COAST, clamp(unbrakedMps, ceilingMps), 0, 0));
  }

  /** The next instruction, with a countdown to when it will be shown. */
  Optional<Screen.Advice> next(TrainState now, Route route, double monotonicS) {
    if (present == null
        || next == null
        || (!settings.brakeAdvice()
            && (next.brakes() || (present.brakes() && next.is(Instruction.COAST))))) {
      return Optional.empty();
    }
    double inS = Math.max(0, next.from().timeS() - settings.reactionS() - now.timeS());
    double inM =
        Math.max(
            0,
            next.from().positionM()
                - now.positionM()
                - next.from().speedMps() * settings.reactionS());
    double heldS = heldS(next, monotonicS);
    return Optional.of(
        new Screen.Advice(
            next.instruction(),
            clamp(
                next.speedMps(),
                route.lowestLimitMps(
                    next.from().positionM(), next.from().positionM() + next.from().speedMps())),
            Math.max(inS, heldS),
            present.is(Instruction.WAIT) ? 0 : Math.max(inM, heldS * now.speedMps())));
  }

  /** How much longer the present instruction must stand before another one. */
  private double heldS(Cue other, double monotonicS) {
    if (present == null || present.is(Instruction.WAIT) || (other.brakes() && !other.optional())) {
      return 0;
    }
    return shownS + (present.brakes() && !optional ? BRAKE_STANDS_S : Cues.STAND_S) - monotonicS;
  }

  /** Free coasting is shown with a round speed that the plan stays under. */
  private static Cue bounded(Cue cue) {
    double topMps = Math.max(cue.highMps(), cue.from().speedMps() + Cues.BAND_MPS / 2);
    return Double.isFinite(cue.speedMps())
        ? cue
        : cue.as(cue.instruction(), COAST_STEP_MPS * Math.ceil(topMps / COAST_STEP_MPS - 1e-3));
  }

  private static Optional<Screen.Advice> advice(@Nullable Cue cue, double ceilingMps) {
    return Optional.ofNullable(cue)
        .map(
            shown ->
                new Screen.Advice(shown.instruction(), clamp(shown.speedMps(), ceilingMps), 0, 0));
  }

  /** The last word on every advised speed, and it owes nothing to the planner. */
  private static double clamp(double speedMps, double ceilingMps) {
    return Math.floor(1e6 * Math.min(Math.rint(speedMps * 3.6) / 3.6, ceilingMps) + 1e-4) / 1e6;
  }
}
