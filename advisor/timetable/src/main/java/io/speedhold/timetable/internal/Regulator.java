package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.strategy.Planner;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.Optimiser;
import io.speedhold.timetable.internal.separation.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tinylog.Logger;

/**
 * Keeps a fleet apart while it runs: when a train is late, it optimises again from the reported
 * positions.
 */
public final class Regulator {
  /** How often {@link #review} should be called. */
  public static final double PERIOD_S = 20;

  /** A train is late when it has lost this share of the buffer, and at least some seconds. */
  private static final double LATE_SHARE = 0.25;

  private static final double LEAST_LATE_S = 10;

  /** A driver is not troubled with a change smaller than this. */
  private static final double TRIFLE_S = 5;

  /** A train that stands this near to a stop is at its platform. */
  private static final double PLATFORM_M = 60;

  private final Server server;
  private final Corridor corridor;

  /** Publishes the fleet's best times, unless the server has its trains already. */
  public Regulator(Server server, Corridor corridor) throws IOException {
    this.server = server;
    this.corridor = corridor;
    if (corridor.origin().isEmpty()
        || corridor.runners().stream().anyMatch(runner -> service(runner).isEmpty())) {
      // What the server has may be newer than the fleet's files, and hold a lower limit.
      Timetable held = server.timetable();
      Track track =
          held.lines().getOrDefault(corridor.id(corridor.track().name()), corridor.track());
      server
          .publish(change(Optimiser.realistic(corridor.withTrack(track)), held))
          .warnings()
          .forEach(warning -> Logger.warn("{}", warning));
    }
  }

  /** A schedule as a change to the timetable. One that is not safe is refused. */
  public static Change change(Schedule schedule) {
    return change(schedule, Timetable.empty());
  }

  private static Change change(Schedule schedule, Timetable held) {
    if (schedule.corridor().origin().isEmpty()) {
      throw new BadInputException(
          "the fleet has no date, so it cannot be published; add a \"start time\"");
    }
    if (!schedule.converged() || !schedule.violations().isEmpty()) {
      throw new BadInputException(
          "these times do not protect every segment, so they are not published; remove \"equalities m\", or spread the departures");
    }
    Corridor corridor = schedule.corridor();
    Consignment files = new Consignment();
    for (int i = 0; i < schedule.runs().size(); i++) {
      Train train = corridor.runners().get(i).train();
      files.add(
          schedule.runs().get(i).journey(),
          corridor.id(corridor.track().name()),
          corridor.track(),
          corridor.id(train.name()),
          train);
    }
    return files.change(held, "");
  }

  /**
   * Returns the versions of the trains that it has retimed. A failure is logged, and the former
   * times stand.
   */
  public Map<TrainId, Long> review() {
    try {
      return retime();
    } catch (IOException | CannotRunException | NoTimetableException | BadInputException e) {
      Logger.warn("The trains on {} are not retimed: {}", corridor.track().name(), e.getMessage());
      return Map.of();
    }
  }

  private Map<TrainId, Long> retime() throws IOException {
    // Finding a train's state can take a whole plan.
    if (corridor.runners().stream()
        .flatMap(runner -> service(runner).stream())
        .noneMatch(this::isLate)) {
      return Map.of();
    }
    Map<String, Service> services = new LinkedHashMap<>();
    Map<String, TrainState> states = new HashMap<>();
    for (Corridor.Runner runner : corridor.runners()) {
      service(runner)
          .ifPresent(
              service ->
                  state(service, runner)
                      .ifPresent(
                          state -> {
                            services.put(runner.name(), service);
                            states.put(runner.name(), state);
                          }));
    }
    Optional<Service> late = services.values().stream().filter(this::isLate).findFirst();
    if (late.isEmpty()) {
      return Map.of();
    }
    Schedule schedule =
        Optimiser.again(corridor.withTrack(server.timetable().restricted(late.get())), states);
    if (!schedule.converged()) {
      Logger.warn(
          "The new times for the trains around {} may not keep the whole buffer", late.get().id());
    }
    Timetable held = server.timetable();
    Consignment journeys = new Consignment();
    for (Schedule.Entry rest : schedule.runs()) {
      Service service = Objects.requireNonNull(services.get(rest.journey().name()));
      joined(service.journey(), rest.journey())
          .ifPresent(
              journey ->
                  journeys.add(
                      journey,
                      service.line(),
                      held.track(service),
                      service.stock(),
                      held.train(service)));
    }
    return server.publish(journeys.change(held, late.get().id().number() + " is late")).versions();
  }

  private boolean isLate(Service service) {
    return server.progress(service).lateS(service)
        > Math.max(LEAST_LATE_S, LATE_SHARE * corridor.bufferS());
  }

  private Optional<Service> service(Corridor.Runner runner) {
    return server.service(
        runner.name(),
        corridor.origin().orElseThrow().plusSeconds((long) runner.departureS()).toLocalDate());
  }

  /**
   * Empty once the train is at its last stop, or braking for it. Without a report, it is taken to
   * be on its plan.
   */
  private Optional<TrainState> state(Service service, Corridor.Runner runner) {
    Journey journey = service.journey();
    Route route = new Route(server.timetable().restricted(service), runner.train());

    TrainState seen =
        server.progress(service).sightings().stream()
            .reduce((former, later) -> later)
            .map(
                last ->
                    new TrainState(last.positionM(), last.speedMps(), service.timeS(last.time())))
            .orElseGet(() -> new Planner(route).plan(journey).stateAt(service.timeS(server.now())));
    Optional<TimingPoint> stop =
        journey.points().stream()
            .filter(
                point ->
                    point.isStop()
                        && (seen.speedMps() < 1
                            ? Math.abs(point.positionM() - seen.positionM()) < PLATFORM_M
                            : point.positionM() >= seen.positionM()
                                && point.positionM() - seen.positionM()
                                    < PLATFORM_M + seen.speedMps() * seen.speedMps() / 0.6))
            .reduce(
                (arrival, departure) ->
                    departure.positionM() == arrival.positionM() ? departure : arrival);
    if (stop.isEmpty()) {
      return Optional.of(
              new TrainState(
                  seen.positionM(),
                  Math.min(seen.speedMps(), route.limitMps(seen.positionM())),
                  seen.timeS()))
          .filter(state -> state.positionM() < journey.destination().positionM());
    }
    // A train on its last approach can do little but stop, so the plan begins with its departure.
    double readyS =
        seen.timeS()
            + (seen.speedMps() < 1
                ? 0
                : 2 * (stop.get().positionM() - seen.positionM()) / seen.speedMps()
                    + runner.dwellS());
    return stop.filter(point -> !point.equals(journey.destination()))
        .map(point -> new TrainState(point.positionM(), 0, Math.max(readyS, point.latestS())));
  }

  /** The points behind the train stay. Empty if no time ahead moves by more than a trifle. */
  private static Optional<Journey> joined(Journey former, Journey rest) {
    TimingPoint start = rest.points().get(0);
    List<TimingPoint> ahead =
        rest.points()
            .subList(
                start.isStop()
                        && former.points().stream()
                            .anyMatch(
                                point -> point.isStop() && point.positionM() == start.positionM())
                    ? 0
                    : 1,
                rest.points().size());
    List<TimingPoint> points =
        new ArrayList<>(
            former.points().stream()
                .filter(point -> point.positionM() <= start.positionM())
                .toList());
    if (ahead.get(0).equals(start)) {
      points.remove(points.size() - 1);
    }
    points.addAll(ahead);
    boolean trifling =
        ahead.stream()
            .allMatch(
                point ->
                    former.points().stream()
                        .anyMatch(
                            old ->
                                old.positionM() == point.positionM()
                                    && Math.abs(old.latestS() - point.latestS()) < TRIFLE_S));
    return trifling ? Optional.empty() : Optional.of(former.withPoints(points));
  }
}
