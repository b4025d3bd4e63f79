package io.speedhold.timetable.internal.meets;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.timetable.internal.Consignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Turns a plan into timing points. A train that would wait gets a later arrival, and coasts in. */
public final class Journeys {
  /** The waiting train is in the clear this long before the other needs its signal. */
  private static final double SIGHTING_S = 45;

  /** A train may pass a waiting one this much before its time. */
  private static final double WINDOW_S = 20;

  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final SingleLine line;
  private final MeetPlan plan;

  private final Predicate<Runner> reliable;

  /**
   * The times are those without spread: an expected delay, once advised, would be a certain one.
   *
   * @param reliable whether another train may give up time for this one's sake
   */
  Journeys(SingleLine line, MeetPlan plan, Predicate<Runner> reliable) {
    this.reliable = reliable;
    this.line = line;
    this.plan = Proposal.following(line.map(Runner::withoutSpread), plan.decisions()).orElse(plan);
  }

  /** Returns a journey for each train. */
  public static List<Journey> of(SingleLine line, MeetPlan plan) {
    check(line);
    return new Journeys(line, plan, unused -> true).all();
  }

  /** Returns the journey that a train would have with the line to itself. */
  public static Journey alone(SingleLine line, Runner runner) {
    SingleLine own = line.with(List.of(runner));
    return of(own, Proposal.following(own, Set.of()).orElseThrow()).get(0);
  }

  /** Returns journeys of this line with their tracks and trains. */
  public static Consignment consignment(SingleLine line, List<Journey> journeys) {
    Railway railway = line.railway().orElseThrow();
    Consignment files = new Consignment();
    for (Journey journey : journeys) {
      Runner runner = line.runner(journey.name());
      files.add(
          journey,
          railway.id(runner.step()),
          railway.track(runner.step()),
          runner.stock().kind(),
          runner.stock().train().orElseThrow());
    }
    return files;
  }

  /** Refuses a line that cabs cannot be advised on. */
  static void check(SingleLine line) {
    if (line.railway().isEmpty()
        || line.runners().stream().anyMatch(runner -> runner.stock().train().isEmpty())) {
      throw new BadInputException(
          "journeys need a \"track\", and a \"train\" file for each train; add them");
    }
    for (Runner runner : line.runners()) {
      Route route =
          new Route(
              line.railway().get().track(runner.step()), runner.stock().train().orElseThrow());
      for (Siding siding : line.sidings()) {
        double atM = line.railway().get().positionM(siding, runner.step());
        if (route.stretches().stream()
            .anyMatch(
                own ->
                    own.toM() > atM - siding.lengthM()
                        && own.fromM() < atM
                        && own.limitMps() > siding.speedMps() + 1e-6)) {
          throw new BadInputException(
              "cabs know only the track's limits, and "
                  + siding.name()
                  + " has a lower one; put it into the track, on both sides of the siding's position");
        }
      }
    }
  }

  List<Journey> all() {
    return plan.trains().stream().map(this::journey).toList();
  }

  private Journey journey(MeetPlan.Timing timing) {
    Runner runner = timing.runner();
    List<TimingPoint> points = new ArrayList<>();
    double leftS = timing.visits().get(0).departureS();
    points.add(point(runner, 0, leftS, leftS, true));
    for (int done = 1; done <= runner.legs().size(); done++) {
      Runner.Leg leg = runner.legs().get(done - 1);
      MeetPlan.Visit visit = timing.visits().get(done);
      double arrivalS = visit.arrival().meanS();
      boolean eased = arrivalS > timing.visits().get(done - 1).departureS() + leg.run().meanS() + 1;
      double firstOtherS = firstOtherS(runner, visit.siding());
      if (done == runner.legs().size()) {
        points.add(
            point(
                runner,
                done,
                -OPEN,
                Math.max(arrivalS, Math.min(runner.dueS(), arrivalS + slackS(timing))),
                true));
      } else if (leg.stop().isPresent() || visit.departureS() > arrivalS + 1) {
        double soonestS = arrivalS + leg.penalty().diversionS();
        double departureS = Math.max(soonestS, visit.departureS() - leg.penalty().accelerationS());
        double clearS =
            Math.min(
                firstOtherS - line.switchS() - SIGHTING_S,
                departureS - leg.stop().map(Runner.Stop::dwellS).orElse(0.0));
        points.add(point(runner, done, -OPEN, Math.max(soonestS, clearS), true));
        points.add(point(runner, done, departureS, departureS, true));
      } else if (eased || firstOtherS < OPEN) {
        points.add(point(runner, done, arrivalS - WINDOW_S, arrivalS, false));
      }
    }
    // A journey has one least dwell time, which would lengthen a stop for a meet.
    double[] dwellsS =
        runner.legs().stream()
            .flatMap(leg -> leg.stop().stream())
            .mapToDouble(Runner.Stop::dwellS)
            .toArray();
    boolean timetabled =
        points.stream().filter(TimingPoint::isStop).count() == 2 + 2L * dwellsS.length;
    return new Journey(
        runner.name(),
        points,
        line.origin(),
        timetabled ? Arrays.stream(dwellsS).min().orElse(0) : 0);
  }

  /** How much later a train could leave its last section without holding up the next one there. */
  private double slackS(MeetPlan.Timing timing) {
    Runner runner = timing.runner();
    int end = runner.siding(runner.legs().size());
    return plan.trains().stream()
        .filter(other -> other.runner().visits(end) && other.runner().visits(end - runner.step()))
        .mapToDouble(
            other ->
                Math.min(other.at(end).departureS(), other.at(end - runner.step()).departureS()))
        .filter(entersS -> entersS > timing.at(end - runner.step()).departureS())
        .map(entersS -> entersS - line.switchS() - timing.arrivalS())
        .min()
        .orElse(OPEN);
  }

  /**
   * When the first of the trains that it meets there arrives; long ago, if that cannot be relied
   * on.
   */
  private double firstOtherS(Runner runner, int siding) {
    return plan.meets().stream()
        .filter(
            meet ->
                meet.meet().involves(runner.name())
                    && meet.meet().siding().equals(line.sidings().get(siding).name()))
        .flatMap(
            meet ->
                plan.trains().stream()
                    .filter(
                        other ->
                            other.runner().step() != runner.step()
                                && meet.meet().involves(other.runner().name())))
        .mapToDouble(
            other -> reliable.test(other.runner()) ? other.at(siding).arrival().meanS() : -OPEN)
        .min()
        .orElse(OPEN);
  }

  private TimingPoint point(
      Runner runner, int done, double earliestS, double latestS, boolean stops) {
    Siding siding = line.sidings().get(runner.siding(done));
    return new TimingPoint(
        siding.name(),
        line.railway().orElseThrow().positionM(siding, runner.step()),
        Math.rint(earliestS),
        Math.rint(latestS),
        0,
        stops ? 0 : OPEN);
  }
}
