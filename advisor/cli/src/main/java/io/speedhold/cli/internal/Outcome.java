package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Inputs;
import io.speedhold.hal.Screen;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What came of a simulated run, beside the exact plan and the drivers who take no advice. */
record Outcome(Simulation.Setup setup, Simulation run, Plan plan, double cruiseJ, double flatOutJ) {
  /** How the train met one timing point. */
  record Visit(TimingPoint point, TrainState state) {
    /** Negative if early, and 0 within the window. */
    double lateS() {
      return state.timeS() - Math.max(point.earliestS(), Math.min(point.latestS(), state.timeS()));
    }
  }

  static Outcome of(Simulation.Setup setup, Simulation run, Plan plan) {
    return new Outcome(
        setup,
        run,
        plan,
        Simulation.unadvisedEnergyJ(setup.drivenBy(DriverKind.CRUISE)),
        Simulation.unadvisedEnergyJ(setup.drivenBy(DriverKind.FLAT_OUT)));
  }

  /** The plan comes first, since it names what keeps a train from running. */
  static Outcome simulate(
      Simulation.Setup setup, Function<Simulation, BiConsumer<Inputs, Screen>> watcher) {
    Plan plan = new Planner(setup.trip().route()).plan(setup.trip().journey());
    Simulation run = new Simulation(setup);
    return of(setup, run.run(watcher.apply(run)), plan);
  }

  double energyJ() {
    return run.bench.energyJ();
  }

  List<Visit> visits() {
    List<TrainState> states = run.bench.visits();
    return IntStream.range(0, states.size())
        .mapToObj(i -> new Visit(setup.trip().journey().points().get(i), states.get(i)))
        .toList();
  }

  double latestS() {
    return Math.max(0, visits().stream().mapToDouble(Visit::lateS).max().orElse(0));
  }

  double earliestS() {
    return Math.max(0, visits().stream().mapToDouble(visit -> -visit.lateS()).max().orElse(0));
  }
}
