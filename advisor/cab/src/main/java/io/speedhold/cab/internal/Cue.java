package io.speedhold.cab.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.model.TrainState;

/**
 * One instruction, and the part of a plan that it stands for.
 *
 * @param speedMps the instruction's speed; infinite for coasting that only the limit bounds
 * @param lowMps the lowest planned speed in it
 * @param highMps the highest
 */
record Cue(
    Instruction instruction,
    double speedMps,
    TrainState from,
    TrainState to,
    double lowMps,
    double highMps) {
  /** An instruction that stands for no part of the plan yet. */
  static Cue at(Instruction instruction, double speedMps, TrainState state) {
    return new Cue(instruction, speedMps, state, state, state.speedMps(), state.speedMps());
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
    return new Cue(other, otherMps, from, to, lowMps, highMps);
  }

  /** This instruction, standing for a later part of the plan as well. */
  Cue through(Cue later) {
    return new Cue(
        instruction,
        speedMps,
        from,
        later.to,
        Math.min(lowMps, later.lowMps),
        Math.max(highMps, later.highMps));
  }
}
