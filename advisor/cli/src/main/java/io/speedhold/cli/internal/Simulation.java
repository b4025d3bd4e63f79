package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.cab.internal.Settings;
import io.speedhold.hal.Buttons;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Driver;
import io.speedhold.sim.internal.Fault;
import io.speedhold.sim.internal.Landscape;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The real cab loop on the simulated bench. */
final class Simulation {
  /** A journey without a date is run on this one. */
  private static final OffsetDateTime ANY_DAY = OffsetDateTime.parse("2026-06-01T00:00:00Z");

  private static final long STEPS_PER_CYCLE = Math.round(Cab.CYCLE_S / Bench.STEP_S);

  /** How a run is set up. */
  record Setup(Trip trip, DriverKind driver, List<Fault> faults, long seed, Settings settings) {
    Setup(Trip trip, DriverKind driver, List<Fault> faults, long seed) {
      this(trip, driver, faults, seed, Settings.USUAL);
    }

    Setup drivenBy(DriverKind other) {
      return new Setup(trip, other, faults, seed, settings);
    }
  }

  final Bench bench;
  final Settings settings;
  final Duty duty;
  final Tally tally;

  private final Setup setup;
  private final Cab cab;

  private final PlanReader reader;

  Simulation(Setup setup) {
    this.setup = setup;
    Trip trip = setup.trip();
    Journey given = trip.journey();
    Journey journey =
        new Journey(
            given.name(),
            given.points(),
            given.origin().or(() -> Optional.of(ANY_DAY)),
            given.minDwellS());
    Settings wheeled = setup.settings().withPulse(Bench.PULSE_M);
    settings = setup.driver() == DriverKind.IDEAL ? wheeled.exact() : wheeled;
    duty =
        new Duty(
            journey.name(),
            Landscape.withCoordinates(trip.track()),
            trip.train(),
            journey,
            journey.origin().map(start -> start.toInstant().minusSeconds(600)),
            "");
    cab = new Cab(settings);
    reader = new PlanReader(cab, journey.start());
    bench =
        new Bench(
            duty.track(),
            trip.train(),
            journey,
            driver(setup.driver()),
            setup.faults(),
            setup.seed());
    tally = new Tally(trip.route());
  }

  /**
   * Drives a whole journey with nobody watching the cab, which the drivers who ignore it do not
   * need.
   */
  static double unadvisedEnergyJ(Setup setup) {
    Simulation run = new Simulation(setup);
    while (!run.bench.isOver() && !run.bench.hasStalled()) {
      run.bench.advance();
      run.bench.gnss().poll();
    }
    return run.bench.isOver() ? run.bench.energyJ() : Double.NaN;
  }

  Driver driver(DriverKind kind) {
    return switch (kind) {
      case IDEAL -> Driver.ideal(reader);
      case TYPICAL -> Driver.typical(setup.seed());
      case CRUISE -> Driver.cruise();
      case FLAT_OUT -> Driver.flatOut();
    };
  }

  /** Runs to the end, and shows every cycle to a watcher. */
  Simulation run(BiConsumer<Inputs, Screen> watcher) {
    while (!bench.isOver()) {
      Inputs inputs =
          advance(
              List::of,
              bench.monotonicS() == 0 ? List.of(duty) : List.of(),
              Screen.Health.NOT_FITTED);
      watcher.accept(inputs, step(inputs));
    }
    return this;
  }

  /**
   * Lets one cycle of time pass, and reads the devices. The driver knows at once of the duties that
   * the cab gets.
   */
  Inputs advance(Buttons buttons, List<Duty> duties, Screen.Health link) {
    for (int i = 0; i < STEPS_PER_CYCLE; i++) {
      bench.advance();
    }
    if (bench.hasStalled()) {
      throw new StalledException(bench.state().positionM());
    }
    for (Duty news : duties) {
      bench.update(news.track(), news.journey());
      tally.route = new Route(news.track(), news.train());
    }
    return Inputs.read(bench, bench.gnss(), bench.odometer(), buttons, duties, link);
  }

  Screen step(Inputs inputs) {
    Screen screen = cab.step(inputs);
    if (!inputs.duties().isEmpty()) {
      reader.forget();
    }
    bench.show(screen);
    if (bench.hasStarted()) {
      tally.note(bench.state(), screen);
    }
    return screen;
  }

  double wheelFactor() {
    return cab.wheelFactor();
  }

  /** The simulated train has come to rest on a climb. */
  static final class StalledException extends RuntimeException {
    StalledException(double positionM) {
      super(
          "the train stalls on the climb at "
              + Words.fixed(positionM, 0)
              + " m; lighten it or add traction");
    }
  }
}
