package io.speedhold.sim.internal;

import io.speedhold.hal.Instruction;
import io.speedhold.hal.Screen;
import io.speedhold.model.Mode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Follows the present instruction on the display, late and not quite exactly. Without advice,
 * cruises.
 */
final class TypicalDriver extends Driver {
  private static final double MOST_WANDER_MPS = 2 / 3.6;
  private static final double WANDER_S = 20;

  /** A train that would come to rest short of the platform is kept moving at this speed. */
  private static final double WALKING_MPS = 2;

  private record Seen(double actsS, Optional<Screen.Advice> advice) {}

  private final Random random;
  private final Deque<Seen> pending = new ArrayDeque<>();
  private final Driver unadvised = new CruiseDriver();
  private Seen last = new Seen(Double.NEGATIVE_INFINITY, Optional.empty());
  private Optional<Screen.Advice> followed = Optional.empty();
  private double wanderMps;
  private double wanderedS = Double.NEGATIVE_INFINITY;

  TypicalDriver(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  @Override
  void see(Optional<Screen.Advice> advice, double timeS) {
    if (!advice.equals(last.advice())) {
      last = new Seen(Math.max(last.actsS(), timeS + 2 + 2 * random.nextDouble()), advice);
      pending.add(last);
    }
    while (!pending.isEmpty() && pending.getFirst().actsS() <= timeS) {
      followed = pending.removeFirst().advice();
    }
    double kept = Math.exp((wanderedS - timeS) / WANDER_S);
    wanderMps =
        kept * wanderMps + Math.sqrt(1 - kept * kept) * MOST_WANDER_MPS / 2 * random.nextGaussian();
    wanderedS = timeS;
  }

  @Override
  double forceN(Handling hands, Progress progress) {
    if (followed.isEmpty()) {
      return unadvised.forceN(hands, progress);
    }
    SimulatedTrain train = hands.train;
    Instruction instruction = followed.get().instruction();
    double advisedMps = followed.get().speedMps();
    if (progress.isAtPlatform() && (instruction == Instruction.WAIT || instruction.brakes())) {
      return train.forceN(Mode.BRAKE);
    }
    double aimMps = advisedMps + Math.max(-MOST_WANDER_MPS, Math.min(MOST_WANDER_MPS, wanderMps));
    // The brake comes on only at the top of the band.
    double underTopN = hands.towardsN(advisedMps + MOST_WANDER_MPS);
    double holdN = Math.min(underTopN, Math.max(0, hands.towardsN(aimMps)));
    double forceN =
        switch (instruction) {
          case ACCELERATE, HOLD -> holdN;
          case COAST -> Math.min(0, underTopN);
          case REGEN ->
              train.speedMps <= advisedMps
                  ? holdN
                  : Math.max(train.forceN(Mode.REGEN), hands.slowToN(advisedMps));
          case BRAKE, WAIT ->
              train.speedMps <= advisedMps ? holdN : Math.min(0, hands.slowToN(advisedMps));
        };
    double leastMps = advisedMps > 0 ? Math.min(WALKING_MPS, advisedMps) : WALKING_MPS;
    return train.speedMps < leastMps ? Math.max(forceN, hands.towardsN(leastMps)) : forceN;
  }
}
