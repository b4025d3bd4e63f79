package io.speedhold.timetable.internal.meets;

import io.speedhold.model.Route;
import io.speedhold.model.TrainState;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What one train's reports say: where it is, and how long its sections took. */
final class Trail {
  /** A train that stands this near to a siding is in it. */
  static final double PLATFORM_M = 60;

  private static final double STANDING_MPS = 0.5;

  private final SingleLine line;
  private final Railway railway;
  private final Runner runner;
  private final List<TrainState> reports;

  Trail(SingleLine line, Runner runner, List<TrainState> reports) {
    this.line = line;
    this.runner = runner;
    this.reports = reports;
    railway = line.railway().orElseThrow();
  }

  /** The runs without an unplanned stand, in running order. */
  List<History.Run> freeRuns() {
    List<History.Run> runs = new ArrayList<>();
    for (int leg = 0; leg < runner.legs().size(); leg++) {
      int own = leg;
      double tookS = reachedS(leg + 1) - leftS(leg);
      boolean held =
          reports.stream()
              .anyMatch(
                  seen ->
                      stands(seen)
                          && seen.positionM() > atM(own) + (stopsAt(own) ? PLATFORM_M : -PLATFORM_M)
                          && seen.positionM()
                              < atM(own + 1) + (stopsAt(own + 1) ? -PLATFORM_M : PLATFORM_M));
      if (tookS > 0 && !held) {
        runs.add(
            new History.Run(
                place(leg),
                runner.name() + " " + line.origin().map(OffsetDateTime::toString).orElse(""),
                tookS / runner.legs().get(leg).run().meanS()));
      }
    }
    return runs;
  }

  History.Place place(int leg) {
    return new History.Place(
        runner.stock().kind(),
        line.sidings().get(runner.siding(leg)).name(),
        line.sidings().get(runner.siding(leg + 1)).name());
  }

  /**
   * The rest of the train's way, given its legs as they are predicted now. Empty once it has
   * arrived.
   */
  Optional<Runner> rest(List<Runner.Leg> legs, double nowS) {
    TrainState seen =
        reports.isEmpty() ? new TrainState(atM(0), 0, nowS) : reports.get(reports.size() - 1);
    double reachM = seen.positionM() + (stands(seen) ? PLATFORM_M : 1);
    int done = (int) IntStream.rangeClosed(1, legs.size()).filter(i -> atM(i) <= reachM).count();
    if (done == legs.size()) {
      return Optional.empty();
    }
    List<Runner.Leg> rest = new ArrayList<>(legs.subList(done, legs.size()));
    if (stands(seen) && seen.positionM() < atM(done) + PLATFORM_M) {
      if (done == 0) {
        return Optional.of(
            runner.with(runner.from(), runner.start(), runner.ready().notBefore(nowS), rest));
      }
      rest.set(
          0, rest.get(0).withRun(rest.get(0).run().plus(runner.penalty(done).accelerationS())));
      double arrivalS = Double.isNaN(reachedS(done)) ? reports.get(0).timeS() : reachedS(done);
      return Optional.of(
          runner.with(
              runner.siding(done),
              Runner.Start.SIDING,
              Estimate.exact(Math.max(nowS, legs.get(done - 1).readyS(arrivalS))),
              rest));
    }
    Estimate whole = rest.get(0).run();
    double toGoS =
        railway.runS(
                new Route(railway.track(runner.step()), runner.stock().train().orElseThrow()),
                seen,
                atM(done + 1),
                stopsAt(done + 1))
            * whole.meanS()
            / runner.legs().get(done).run().meanS();
    double dueS = Math.max(nowS, seen.timeS() + toGoS);
    double leftS = Double.isNaN(leftS(done)) ? Math.min(nowS, dueS - whole.meanS()) : leftS(done);
    rest.set(
        0,
        rest.get(0)
            .withRun(new Estimate(dueS - leftS, whole.deviationS() * toGoS / whole.meanS())));
    return Optional.of(
        runner.with(runner.siding(done), Runner.Start.UNDERWAY, Estimate.exact(leftS), rest));
  }

  private double leftS(int done) {
    return passingS(atM(done), atM(done) + PLATFORM_M);
  }

  private double reachedS(int done) {
    return passingS(atM(done), atM(done) - PLATFORM_M);
  }

  /**
   * The time at a position, from the two reports on either side of a mark near it; NaN without
   * them. The time between a stand and a report is that of a steady acceleration.
   */
  private double passingS(double positionM, double markM) {
    for (int i = 1; i < reports.size(); i++) {
      TrainState before = reports.get(i - 1);
      TrainState after = reports.get(i);
      if (before.positionM() <= markM && after.positionM() > markM) {
        TrainState near = markM > positionM ? after : before;
        boolean stood =
            reports.stream()
                .anyMatch(
                    seen -> stands(seen) && Math.abs(seen.positionM() - positionM) < PLATFORM_M);
        return stood
            ? near.timeS()
                + (stands(near) ? 0 : 2 * (positionM - near.positionM()) / near.speedMps())
            : before.timeS()
                + (after.timeS() - before.timeS())
                    * (positionM - before.positionM())
                    / (after.positionM() - before.positionM());
      }
    }
    return Double.NaN;
  }

  private boolean stopsAt(int done) {
    return done == 0
        || done == runner.legs().size()
        || runner.legs().get(done - 1).stop().isPresent();
  }

  private double atM(int done) {
    return railway.positionM(line.sidings().get(runner.siding(done)), runner.step());
  }

  private static boolean stands(TrainState state) {
    return state.speedMps() < STANDING_MPS;
  }
}
