package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.cab.internal.Inputs;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Fault;
import io.speedhold.timetable.internal.NoTimetableException;
import io.speedhold.timetable.internal.Regulator;
import io.speedhold.timetable.internal.meets.Dispatcher;
import io.speedhold.timetable.internal.meets.History;
import io.speedhold.timetable.internal.meets.Journeys;
import io.speedhold.timetable.internal.meets.Runner;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * One day on a single line, with simulated trains under signals. Nobody knows beforehand which
 * trains will leave late.
 */
final class LineDay {
  private static final double MEAN_LATE_S = 180;
  private static final double LOAD_PERCENT = 8;
  private static final double GIVE_UP_S = 6 * 3600;
  private static final long CYCLES_PER_REVIEW = Math.round(Regulator.PERIOD_S / Cab.CYCLE_S);

  /**
   * Delays are at the destinations, against the timetable. Standing is on the way, beyond the dwell
   * times.
   */
  record Result(double delayS, double weightedDelayS, double energyJ, double standingS) {}

  /** How the day is run. Advice alone shows what is due to the drivers, and not to the plan. */
  enum Regime {
    UNADVISED("First come, first served, no advice", "firstComeFirstServed"),
    ADVISED("First come, first served, with advice", "advised"),
    PLANNED("Planned, with advice", "planned");

    final String title;
    final String key;

    Regime(String title, String key) {
      this.title = title;
      this.key = key;
    }
  }

  /** A simulated train, and what has passed between it and the ground. */
  private static final class Service {
    final Runner runner;
    final Simulation run;
    final List<TrainState> reports = new ArrayList<>();
    final List<Duty> mail = new ArrayList<>();
    Optional<TrainState> shown = Optional.empty();
    double standingS;

    Service(SingleLine line, Runner runner, boolean advised, Random random) {
      this.runner = runner;
      double lateS = Math.min(3600, -MEAN_LATE_S * Math.log(1 - random.nextDouble()));
      double load = LOAD_PERCENT * Math.max(-3, Math.min(3, random.nextGaussian()));
      Journey alone = Journeys.alone(line, runner);
      run =
          new Simulation(
              new Simulation.Setup(
                  new Trip(
                      line.railway().orElseThrow().track(runner.step()),
                      runner.stock().train().orElseThrow(),
                      alone),
                  advised ? DriverKind.TYPICAL : DriverKind.CRUISE,
                  List.of(
                      Fault.parse("late-departure:" + Math.round(lateS)),
                      Fault.parse("mass:" + Math.round(load)),
                      Fault.parse("resistance:" + Math.round(load))),
                  random.nextLong()));
      mail.add(run.duty);
    }
  }

  private final SingleLine line;
  private final boolean advised;
  private final List<Service> services;
  private final Optional<Dispatcher> dispatcher;
  private final Interlocking signals;

  LineDay(SingleLine line, long seed, Regime regime) {
    if (line.runners().stream().anyMatch(runner -> runner.start() != Runner.Start.YARD)) {
      throw new BadInputException("simulated trains all start from a yard; remove \"start\"");
    }
    this.line = line;
    advised = regime != Regime.UNADVISED;
    Random random = new Random(new SplittableRandom(seed).nextLong());
    services =
        line.runners().stream().map(runner -> new Service(line, runner, advised, random)).toList();
    dispatcher =
        regime == Regime.PLANNED
            ? Optional.of(new Dispatcher(line, new History(List.of()), true))
            : Optional.empty();
    signals = new Interlocking(line);
  }

  Result run() {
    double firstS =
        services.stream()
            .mapToDouble(service -> service.run.bench.state().timeS())
            .min()
            .orElseThrow();
    double lastS =
        line.runners().stream().mapToDouble(Runner::dueS).max().orElseThrow() + GIVE_UP_S;
    for (long cycle = 0;
        !services.stream().allMatch(service -> service.run.bench.isOver());
        cycle++) {
      double nowS = firstS + cycle * Cab.CYCLE_S;
      if (nowS > lastS) {
        throw new NoTimetableException("the simulated line has locked up");
      }
      if (cycle % CYCLES_PER_REVIEW == 0) {
        dispatcher.ifPresent(own -> review(own, nowS));
      }
      services.stream()
          .filter(
              service ->
                  !service.run.bench.isOver() && service.run.bench.state().timeS() <= nowS + 0.01)
          .forEach(this::step);
    }
    ToDoubleFunction<Service> delayS =
        service -> Math.max(0, service.run.bench.state().timeS() - service.runner.dueS());
    return new Result(
        sum(delayS),
        sum(service -> service.runner.weight() * delayS.applyAsDouble(service)),
        sum(service -> service.run.bench.energyJ()),
        sum(
            service ->
                service.standingS
                    - service.runner.legs().stream()
                        .flatMap(leg -> leg.stop().stream())
                        .mapToDouble(Runner.Stop::dwellS)
                        .sum()));
  }

  private void step(Service service) {
    Bench bench = service.run.bench;
    bench.signal(signals.dangerM(service.runner, bench.state(), bench.mayLeave()));
    Inputs inputs = service.run.advance(List::of, List.copyOf(service.mail), Screen.Health.GOOD);
    service.mail.clear();
    TrainState state = bench.state();

    if (advised) {
      service.shown =
          service
              .run
              .step(inputs)
              .motion()
              .map(motion -> new TrainState(motion.positionM(), motion.speedMps(), state.timeS()));
    }
    if (bench.isOver()) {
      signals.leave(service.runner, state.timeS());
      service.shown = Optional.of(state);
    } else if (state.speedMps() == 0
        && state.positionM() > service.run.duty.journey().start().positionM()) {
      service.standingS += Cab.CYCLE_S;
    }
  }

  private void review(Dispatcher own, double nowS) {
    for (Service service : services) {
      service.shown.ifPresent(service.reports::add);
      service.shown = Optional.empty();
    }
    own.review(runner -> service(runner.name()).reports, nowS);
    own.view().offers().stream()
        .filter(Dispatcher.Offer::accepted)
        .forEach(offer -> signals.follow(offer.plan().decisions()));
    List<Journey> news = own.news();
    for (Journey journey : news) {
      Service service = service(journey.name());
      Duty first = service.run.duty;

      service.mail.clear();
      service.mail.add(
          new Duty(
              first.trainNumber(),
              first.track(),
              first.train(),
              new Journey(
                  journey.name(), journey.points(), first.journey().origin(), journey.minDwellS()),
              Optional.of(service.run.bench.utc()),
              ""));
    }
    own.sent(news);
  }

  private Service service(String name) {
    return services.stream()
        .filter(service -> service.runner.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private double sum(ToDoubleFunction<Service> figure) {
    return services.stream().mapToDouble(figure).sum();
  }
}
