package io.speedhold.timetable.internal.meets;

import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import io.speedhold.timetable.internal.Reversal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The track in both directions, and the running times that the planner finds on it.
 *
 * @param id the track's; the other direction is published as ID-back
 * @param allowance what is added to the fastest run, as a share of it
 */
public record Railway(String id, Track outward, Track back, double allowance) {
  Railway(String id, Track outward, double allowance) {
    this(id, outward, Reversal.of(outward), allowance);
  }

  /** The track as a train that runs in a direction sees it. */
  public Track track(int step) {
    return step > 0 ? outward : back;
  }

  /** Where a siding lies on that track. */
  public double positionM(Siding siding, int step) {
    return step > 0 ? siding.positionM() : outward.lengthM() - siding.positionM();
  }

  String id(int step) {
    return step > 0 ? id : id + "-back";
  }

  /** The legs between some sidings, from a start at the first to a stop at the last. */
  List<Runner.Leg> legs(
      Train train, int step, List<Siding> sidings, Map<String, Runner.Stop> stops, double spread) {
    int last = sidings.size() - 1;
    IntPredicate stopsAt = i -> i == 0 || i == last || stops.containsKey(sidings.get(i).name());
    double[] freeS = fastestS(track(step), train, step, sidings, stopsAt);
    List<Runner.Leg> legs = new ArrayList<>();
    for (int i = 1; i <= last; i++) {
      double runS = (freeS[i] - freeS[i - 1]) * (1 + allowance);
      Runner.Penalty penalty = Runner.Penalty.NONE;
      if (!stopsAt.test(i)) {
        int extra = i;
        double[] heldS =
            fastestS(
                diverted(step, sidings.get(i)),
                train,
                step,
                sidings,
                stopsAt.or(other -> other == extra));
        double diversionS = heldS[i] - freeS[i];
        penalty = new Runner.Penalty(diversionS, heldS[last] - freeS[last] - diversionS);
      }
      legs.add(
          new Runner.Leg(
              new Estimate(runS, spread * runS),
              Optional.ofNullable(stops.get(sidings.get(i).name())),
              penalty));
    }
    return legs;
  }

  /** The time that a train needs from a state to a position ahead. */
  double runS(Route route, TrainState state, double toM, boolean stops) {
    TimingPoint end = stops ? TimingPoint.stop(toM, 0, 0) : TimingPoint.passing(toM, 0, 0);
    double speedMps = Math.min(state.speedMps(), route.limitMps(state.positionM()));
    try {
      return (1 + allowance)
          * new Planner(route)
              .plan(
                  Journey.of(
                      "",
                      List.of(
                          new TimingPoint(
                              "", Math.max(0, state.positionM()), 0, 0, speedMps, speedMps),
                          end)))
              .timeS(toM);
    } catch (CannotRunException tooFastToStop) {
      return (toM - state.positionM()) / Math.max(1, speedMps / 2);
    }
  }

  private Track diverted(int step, Siding siding) {
    Track track = track(step);
    double atM = positionM(siding, step);
    return Double.isFinite(siding.speedMps())
        ? track.withRestrictions(
            Stream.concat(
                    track.restrictions().stream(),
                    Stream.of(
                        new Track.Restriction(
                            Math.max(0, atM - siding.lengthM()), atM, siding.speedMps())))
                .toList())
        : track;
  }

  /** A latest time that has passed makes the planner run flat out. */
  private double[] fastestS(
      Track track, Train train, int step, List<Siding> sidings, IntPredicate stopsAt) {
    List<TimingPoint> points =
        IntStream.range(0, sidings.size())
            .filter(stopsAt)
            .mapToObj(i -> TimingPoint.stop(positionM(sidings.get(i), step), 0, 0))
            .toList();
    Plan plan = new Planner(new Route(track, train)).plan(Journey.of("", points));
    return sidings.stream().mapToDouble(siding -> plan.timeS(positionM(siding, step))).toArray();
  }
}
