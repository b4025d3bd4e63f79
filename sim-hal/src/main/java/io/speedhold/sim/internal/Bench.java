package io.speedhold.sim.internal;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Display;
import io.speedhold.hal.Gnss;
import io.speedhold.hal.Odometer;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.Mode;
import io.speedhold.model.Route;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A simulated train on its journey, with the devices that a cab would have. Time passes only in
 * {@link #advance}.
 */
public final class Bench implements Clock, Display {
  /** How long one call of {@link #advance} is. */
  public static final double STEP_S = 0.05;

  /** The configured travel for each pulse: a wheel of 0.92 m with 8 pulses a turn. */
  public static final double PULSE_M = Math.PI * 0.92 / 8;

  /** The devices run this long before the journey starts. */
  private static final int RUN_UP_STEPS = 200;

  private static final double STALLED_S = 60;

  private final Instant origin;
  private final TrainState start;
  private final Faults faults;
  private final SimulatedTrain train;
  private final Progress progress;
  private final SimulatedGnss gnss;
  private final SimulatedOdometer odometer;
  private final Driver unadvised = Driver.cruise();
  private final List<Fault> signals = new ArrayList<>();
  private Handling hands;
  private Driver driver;
  private Optional<Screen.Advice> advice = Optional.empty();
  private long steps;
  private double dangerM = Double.POSITIVE_INFINITY;
  private double stoodS;
  private double strainedS;

  /** The track must have coordinates, and the journey a date. */
  public Bench(
      Track track, Train stated, Journey journey, Driver driver, List<Fault> faultList, long seed) {
    this.driver = driver;
    origin = journey.origin().orElseThrow().toInstant();
    start = journey.start();
    faults = new Faults(faultList);
    signals.addAll(faults.of(Fault.Kind.SIGNAL_STOP));
    Route route =
        new Route(
            track,
            stated.scaled(
                faults.factor(Fault.Kind.MASS, 0, 0), faults.factor(Fault.Kind.RESISTANCE, 0, 0)));
    train = new SimulatedTrain(route, runUp());
    progress = new Progress(journey, faults.at(Fault.Kind.LATE_DEPARTURE, 0).orElse(0));
    hands =
        new Handling(
            train, new RouteKnowledge(route, journey), driver.brakeShare(), progress.nextStopM());
    Random noise = new Random(new SplittableRandom(~seed).nextLong());
    gnss = new SimulatedGnss(track, faults, noise);
    odometer = new SimulatedOdometer(faults, PULSE_M, noise);
  }

  /** The receiver. */
  public Gnss gnss() {
    return gnss;
  }

  /** The wheel sensor. */
  public Odometer odometer() {
    return odometer;
  }

  @Override
  public double monotonicS() {
    return steps * STEP_S;
  }

  /** Until the train reaches a clock step, the time is wrong by the size of that step. */
  @Override
  public Instant utc() {
    double timeS = train.timeS;
    for (Fault step : faults.of(Fault.Kind.CLOCK_STEP)) {
      timeS -= train.positionM < step.fromM() ? step.size() : 0;
    }
    return origin.plusMillis(Math.round(timeS * 1000));
  }

  @Override
  public void show(Screen screen) {
    advice = screen.advice();
  }

  /** The true state, in journey seconds. */
  public TrainState state() {
    return train.state();
  }

  /** Energy drawn so far, less energy fed back. */
  public double energyJ() {
    return train.energyJ;
  }

  /** The state at each timing point so far. */
  public List<TrainState> visits() {
    return List.copyOf(progress.visits());
  }

  /** Whether only a signal could hold the train. */
  public boolean mayLeave() {
    return hasStarted() && !progress.mustStand(train.timeS);
  }

  /** Whether the run-up is over. */
  public boolean hasStarted() {
    return steps >= RUN_UP_STEPS;
  }

  /** Whether the last timing point has been reached. */
  public boolean isOver() {
    return progress.isOver();
  }

  /** Whether the train has stood on a climb for a minute under full power. */
  public boolean hasStalled() {
    return strainedS > STALLED_S;
  }

  /** Puts another driver in the seat. */
  public void seat(Driver other) {
    driver = other;
    hands = new Handling(train, hands.knowledge, other.brakeShare(), hands.haltM);
  }

  /** Adds a fault. Mass, resistance and a late departure count only from the start. */
  public void inject(Fault fault) {
    faults.add(fault);
    if (fault.kind() == Fault.Kind.SIGNAL_STOP) {
      signals.add(fault);
    }
  }

  /** Puts a signal ahead at danger; infinity clears it. */
  public void signal(double atM) {
    dangerM = atM;
  }

  /**
   * Tells the driver of new limits and times. The timing points behind the train must stay as they
   * are.
   */
  public void update(Track track, Journey journey) {
    train.route = new Route(track, train.route.train());
    hands.knowledge = new RouteKnowledge(train.route, journey);
    progress.retime(journey, train.positionM);
  }

  /** Lets one step of time pass. */
  public void advance() {
    TrainState before = train.state();
    driver.see(advice, before.timeS());
    boolean running = hasStarted() && !isOver();
    steps++;
    if (running) {
      drive();
      progress.note(before, train.state());
    } else if (!isOver()) {
      train.positionM = runUp().positionM();
    }
    train.timeS = runUp().timeS();
    odometer.roll(before.positionM(), train.positionM);
    gnss.follow(train, this);
  }

  private void drive() {
    signals.removeIf(
        signal ->
            train.positionM > signal.fromM() + 1
                || (train.positionM >= signal.fromM() && stoodS >= signal.size()));
    hands.haltM = Math.min(dangerM, progress.nextStopM());
    signals.forEach(signal -> hands.haltM = Math.min(hands.haltM, signal.fromM()));
    boolean atSignal =
        train.speedMps == 0 && train.positionM >= hands.haltM && hands.haltM < progress.nextStopM();
    stoodS = atSignal ? stoodS + STEP_S : 0;
    if (atSignal || progress.mustStand(train.timeS)) {
      train.timeS += STEP_S;
      return;
    }
    double forceN =
        (faults.at(Fault.Kind.IGNORE_ADVICE, train.positionM).isPresent() ? unadvised : driver)
            .forceN(hands, progress);
    hands.drive(forceN, STEP_S);
    strainedS =
        train.speedMps == 0 && forceN >= train.forceN(Mode.ACCELERATE) ? strainedS + STEP_S : 0;
  }

  /** Where the train would be if it kept the speed that it starts with. */
  private TrainState runUp() {
    double sinceS = (steps - RUN_UP_STEPS) * STEP_S;
    return new TrainState(
        start.positionM() + start.speedMps() * sinceS, start.speedMps(), start.timeS() + sinceS);
  }
}
