package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.model.TrainState;

/**
 * One instruction, and the part of a plan that it stands for.
 *
 * @param speedMps the instruction's speed; infinite for coasting that only the limit bounds
 * @param lowMps the lowest planned speed in it
 * @param highMps the highest
 * @param optional for a brake that only uses up time, which no limit or stop asks for
 */
record Cue(
    Instruction instruction,
    double speedMps,
    TrainState from,
    TrainState to,
    double lowMps,
    double highMps,
    boolean optional) {
  /** An instruction that stands for no part of the plan yet. */
  static Cue at(Instruction instruction, double speedMps, TrainState state) {
    return new Cue(instruction, speedMps, state, state, state.speedMps(), state.speedMps(), false);
  }

  boolean is(Instruction other) {
    return instruction == other;
  }

  boolean brakes() {
    return instruction.brakes();
  }

  double durationS() {
    return to.timeS() - from.timeS();
  }

  Cue as(Instruction other, double otherMps) {
    return new Cue(other, otherMps, from, to, lowMps, highMps, optional);
  }

  Cue madeOptional() {
    return new Cue(instruction, speedMps, from, to, lowMps, highMps, true);
  }

  /** This instruction, standing for a later part of the plan as well. */
  Cue through(Cue later) {
    return new Cue(
        instruction,
        speedMps,
        from,
        later.to,
        Math.min(lowMps, later.lowMps),
        Math.max(highMps, later.highMps),
        optional);
  }
}
