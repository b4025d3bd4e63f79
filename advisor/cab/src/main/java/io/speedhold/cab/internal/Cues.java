package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.model.Route;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the instructions that are not worth a driver's attention. The present instruction
 * heads the list, so the same rules keep it from flickering and say truly what comes next.
 */
final class Cues {
  /** An instruction stands at least this long. */
  static final double STAND_S = 10;

  /** Within this much of a speed, a driver is holding it. */
  static final double BAND_MPS = 3 / 3.6;

  /** Coasting that stays within the band saves energy only if it lasts longer than this. */
  private static final double DIP_S = 30;

  /** A held speed that is this far off is corrected, however short the hold. */
  private static final double FAR_OFF_MPS = 8 / 3.6;

  private final Route route;
  private final double toleranceS;

  Cues(Route route, double toleranceS) {
    this.route = route;
    this.toleranceS = toleranceS;
  }

  /** The first cue is the present one, and lasts no time if it is over. */
  List<Cue> simplify(Cue present, List<Cue> drafts) {
    Deque<Cue> cues = new ArrayDeque<>(List.of(present));
    Deque<Cue> rest = new ArrayDeque<>(drafts);
    if (isSpent(present, rest.getFirst(), drafts.get(Math.min(1, drafts.size() - 1)))) {
      rest.removeFirst();
    }
    while (!rest.isEmpty()) {
      Cue former = cues.removeLast();
      Cue cue = take(former, rest);
      Cue both = joined(former, cue, rest);
      cues.add(both == null ? former : both);
      if (both == null) {
        boolean barelyRises =
            cue.is(Instruction.ACCELERATE)
                && cue.durationS() < STAND_S
                && cue.from().speedMps() > 0
                && cue.speedMps() < cue.from().speedMps() + BAND_MPS;
        cues.add(barelyRises ? cue.as(Instruction.HOLD, cue.speedMps()) : cue);
      }
    }
    return List.copyOf(cues);
  }

  /** Takes the next cue, together with the one after it if that can begin in its place. */
  private static Cue take(Cue former, Deque<Cue> rest) {
    Cue cue = rest.removeFirst();
    Cue next = rest.peekFirst();
    boolean begins =
        next != null
            && (next.is(Instruction.HOLD)
                ? leadsInto(former, cue, next)
                : next.is(Instruction.BRAKE)
                    && cue.is(Instruction.REGEN)
                    && !former.brakes()
                    && cue.durationS() < STAND_S);
    return next != null && begins
        ? cue.through(rest.removeFirst()).as(next.instruction(), next.speedMps())
        : cue;
  }

  /** The former cue, made to stand for this one as well; null if it cannot. */
  private @Nullable Cue joined(Cue former, Cue cue, Deque<Cue> rest) {
    if (cue.brakes()) {
      return withBrake(former, cue);
    }
    if (cue.is(former.instruction())) {
      return withSame(former, cue);
    }
    Cue next = rest.isEmpty() ? Cue.at(Instruction.BRAKE, 0, cue.to()) : rest.getFirst();
    boolean brakesSoon =
        rest.stream()
            .filter(Cue::brakes)
            .findFirst()
            .filter(
                brake ->
                    brake.from().timeS() - cue.from().timeS()
                        < (hasSameAim(former, brake) ? 2 : 1) * STAND_S)
            .isPresent();
    return (brakesSoon && (former.brakes() || former.is(Instruction.COAST)))
            || isSlight(former, cue, next)
        ? former.through(cue)
        : null;
  }

  /** Whether a driver who is told to hold the next speed does what the cue says anyway. */
  private static boolean leadsInto(Cue former, Cue cue, Cue hold) {
    double holdMps = hold.speedMps();
    boolean begun = cue.is(former.instruction());
    if (cue.is(Instruction.ACCELERATE)) {
      boolean there = cue.from().speedMps() >= holdMps - BAND_MPS;
      return cue.from().speedMps() > 0
          && cue.highMps() <= holdMps + BAND_MPS
          && (there || (!begun && cue.durationS() < STAND_S));
    }
    return cue.is(Instruction.COAST) && !begun && isDip(cue, holdMps);
  }

  /**
   * Whether the train has reached the speed that it was to accelerate to, and the little more that
   * the plan wants is not worth it.
   */
  private boolean isSpent(Cue present, Cue cue, Cue next) {
    return present.is(Instruction.ACCELERATE)
        && cue.is(Instruction.ACCELERATE)
        && next.is(Instruction.COAST)
        && cue.from().speedMps() > present.speedMps() - BAND_MPS
        && cue.highMps() < cue.from().speedMps() + BAND_MPS
        && gainS(cue, next, 0) < toleranceS;
  }

  private static boolean isDip(Cue coast, double holdMps) {
    return coast.highMps() <= holdMps + BAND_MPS
        && coast.lowMps() >= holdMps - (coast.durationS() < DIP_S ? BAND_MPS : BAND_MPS / 3);
  }

  private static @Nullable Cue withBrake(Cue former, Cue cue) {
    if (!former.brakes()) {
      return cue.speedMps() > 0 && cue.from().speedMps() - cue.speedMps() < BAND_MPS
          ? former.through(cue)
          : null;
    }
    boolean needsMore =
        former.is(Instruction.REGEN) && cue.is(Instruction.BRAKE) && cue.durationS() > STAND_S / 2;
    return hasSameAim(former, cue) && !needsMore ? former.through(cue) : null;
  }

  private static boolean hasSameAim(Cue former, Cue cue) {
    return cue.speedMps() - former.speedMps() < BAND_MPS
        && former.speedMps() - cue.speedMps() < BAND_MPS / 3;
  }

  /** Keeps the former speed if it will do. */
  private @Nullable Cue withSame(Cue former, Cue cue) {
    double riseMps = cue.speedMps() - former.speedMps();
    boolean serves =
        switch (cue.instruction()) {
          case HOLD ->
              Math.abs(riseMps) < BAND_MPS / 2
                  || (Math.abs(riseMps) < FAR_OFF_MPS
                      && Math.abs(riseMps) / cue.speedMps() * cue.durationS() < toleranceS);
          case ACCELERATE ->
              cue.highMps()
                      < former.speedMps() + (cue.durationS() < STAND_S ? BAND_MPS : BAND_MPS / 2)
                  || (riseMps < FAR_OFF_MPS
                      && cue.from().speedMps() < former.speedMps() - FAR_OFF_MPS);
          default -> coastServes(former, cue);
        };
    return serves || cue.durationS() < (cue.is(Instruction.ACCELERATE) ? 1 : STAND_S)
        ? former.through(cue)
        : null;
  }

  /**
   * The speed that goes with coasting is changed only when the train comes near the old one or the
   * new one.
   */
  private static boolean coastServes(Cue former, Cue cue) {
    if (cue.from().speedMps() < Math.min(former.speedMps(), cue.speedMps()) - BAND_MPS) {
      return true;
    }
    return Double.isInfinite(cue.speedMps())
        ? cue.highMps() <= former.speedMps() + BAND_MPS
        : Math.abs(cue.speedMps() - former.speedMps()) < 2 * BAND_MPS;
  }

  /** Whether the former instruction can stand in for one of another kind that does not brake. */
  private boolean isSlight(Cue former, Cue cue, Cue next) {
    boolean brief = cue.durationS() < STAND_S;
    boolean powers = !cue.is(Instruction.COAST);
    return switch (former.instruction()) {
      case WAIT -> false;
      case REGEN, BRAKE ->
          brief
              && cue.highMps() <= former.speedMps() + BAND_MPS
              && cue.lowMps() >= former.speedMps() - BAND_MPS;
      case ACCELERATE ->
          brief
              && (powers ? cue.speedMps() >= former.speedMps() - 2 * BAND_MPS : isIdle(cue, next));
      case HOLD ->
          powers
              ? cue.highMps() <= former.speedMps() + BAND_MPS
                  || (brief && !next.is(Instruction.HOLD) && gainS(cue, next, 0) < toleranceS)
              : (brief && isIdle(cue, next))
                  || (isDip(cue, former.speedMps())
                      && !next.brakes()
                      && cue.to().speedMps() > former.speedMps() - BAND_MPS / 3);
      case COAST ->
          cue.durationS() < 2 * STAND_S
              && (next.brakes() || next.is(Instruction.COAST))
              && !isWorthEndingACoast(cue, next);
    };
  }

  /**
   * Whether a short coast can be left out. Speed that it sheds before a limit or a brake would be
   * braked away.
   */
  private static boolean isIdle(Cue coast, Cue next) {
    return coast.from().speedMps() - coast.to().speedMps()
        < (next.is(Instruction.ACCELERATE) ? BAND_MPS : BAND_MPS / 3);
  }

  /** Power that is advised stays on for some time, and may then gain far more than was needed. */
  private boolean isWorthEndingACoast(Cue power, Cue next) {
    double decelerationMps2 =
        route.resistanceN(power.to().positionM(), power.to().speedMps())
            / route.train().inertiaKg();
    double gainS = gainS(power, next, decelerationMps2);
    double neededMps =
        power.to().speedMps() - power.from().speedMps() + decelerationMps2 * power.durationS();
    return gainS >= 2.5 * toleranceS
        || (gainS >= toleranceS && neededMps >= decelerationMps2 * STAND_S / 2);
  }

  /** About how much time a spell of power gains, over going on at a deceleration. */
  private static double gainS(Cue power, Cue next, double decelerationMps2) {
    double gainMps =
        power.to().speedMps() - power.from().speedMps() + decelerationMps2 * power.durationS();
    double carriedS = power.durationS() / 2 + (next.brakes() ? 0 : next.durationS());
    return gainMps
        * carriedS
        / Math.max(
            1,
            next.brakes()
                ? power.lowMps()
                : Math.min(power.lowMps(), (next.lowMps() + next.highMps()) / 2));
  }
}
