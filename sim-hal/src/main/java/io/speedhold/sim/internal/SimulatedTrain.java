package io.speedhold.sim.internal;

import io.speedhold.model.Dynamics;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.TrainState;

/** A train that integrates its own motion under the force that its driver asks for. */
final class SimulatedTrain {
  Route route;
  double positionM;
  double speedMps;
  double timeS;
  double energyJ;

  SimulatedTrain(Route route, TrainState state) {
    this.route = route;
    positionM = state.positionM();
    speedMps = state.speedMps();
    timeS = state.timeS();
  }

  TrainState state() {
    return new TrainState(positionM, speedMps, timeS);
  }

  double resistanceN() {
    return route.resistanceN(positionM, speedMps);
  }

  double forceN(Mode mode) {
    return Dynamics.forceN(route.train(), mode, speedMps, resistanceN());
  }

  /** The force that gives an acceleration, whether or not the train has it. */
  double forceForN(double accelerationMps2) {
    return resistanceN() + accelerationMps2 * route.train().inertiaKg();
  }

  /** Moves on by the midpoint rule. The train never rolls back. */
  void advance(double askedN, double stepS) {
    double halfMps =
        Math.max(0, speedMps + accelerationMps2(askedN, positionM, speedMps) * stepS / 2);
    double halfM = positionM + speedMps * stepS / 2;
    double accelerationMps2 = accelerationMps2(askedN, halfM, halfMps);
    double movingS = accelerationMps2 < 0 ? Math.min(stepS, -speedMps / accelerationMps2) : stepS;
    double meanMps = speedMps + accelerationMps2 * movingS / 2;
    energyJ +=
        Dynamics.powerW(
                route.train(),
                availableN(askedN, halfMps, route.resistanceN(halfM, halfMps)),
                meanMps)
            * movingS;
    positionM += meanMps * movingS;
    speedMps = movingS < stepS ? 0 : speedMps + accelerationMps2 * stepS;
    timeS += stepS;
  }

  private double accelerationMps2(double askedN, double atM, double atMps) {
    double resistanceN = route.resistanceN(atM, atMps);
    return (availableN(askedN, atMps, resistanceN) - resistanceN) / route.train().inertiaKg();
  }

  private double availableN(double askedN, double atMps, double resistanceN) {
    double mostN =
        Dynamics.forceN(
            route.train(), askedN > 0 ? Mode.ACCELERATE : Mode.BRAKE, atMps, resistanceN);
    return askedN > 0 ? Math.min(askedN, mostN) : Math.max(askedN, mostN);
  }
}
