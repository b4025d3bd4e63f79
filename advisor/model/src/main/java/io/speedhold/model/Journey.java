package io.speedhold.model;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A train's timing points in running order. A station on the way is two stops at one position,
 * arrival then departure. A first point with a lower speed above 0 is a moving start, and a last
 * point that is not a stop is a passing end.
 *
 * @param origin the clock time of journey second 0, if the journey is tied to a date
 * @param minDwellS the least time that the train stands at a station, even when late
 */
public record Journey(
    String name, List<TimingPoint> points, Optional<OffsetDateTime> origin, double minDwellS) {

  /** The most timing points that a journey may have. */
  public static final int MAX_POINTS = 5000;

  public Journey {
    points = List.copyOf(points);
    Checks.between("the number of timing points", points.size(), 2, MAX_POINTS, "");
    Checks.between("the least dwell time", minDwellS, 0, 86_400, "s");
    for (int i = 1; i < points.size(); i++) {
      TimingPoint before = points.get(i - 1);
      TimingPoint point = points.get(i);
      if (point.positionM() < before.positionM()) {
        throw new IllegalArgumentException(
            "timing point %d is at %s, before timing point %d at %s; list them in running order"
                .formatted(
                    i + 1,
                    Checks.text(point.positionM(), "m"),
                    i,
                    Checks.text(before.positionM(), "m")));
      }
      if (point.positionM() == before.positionM()
          && Math.max(point.minSpeedMps(), before.minSpeedMps())
              > Math.min(point.maxSpeedMps(), before.maxSpeedMps())) {
        throw new IllegalArgumentException(
            "timing points %d and %d are both at %s, and no speed suits both; widen or remove one"
                .formatted(i, i + 1, Checks.text(point.positionM(), "m")));
      }
    }
    if (points.get(points.size() - 1).positionM() - points.get(0).positionM() < 1e-3) {
      throw new IllegalArgumentException(
          "all timing points are at "
              + Checks.text(points.get(0).positionM(), "m")
              + "; add a destination");
    }
  }

  /** Returns a journey without a date or a least dwell time. */
  public static Journey of(String name, List<TimingPoint> points) {
    return new Journey(name, points, Optional.empty(), 0);
  }

  /** Returns this journey with other timing points. */
  public Journey withPoints(List<TimingPoint> other) {
    return new Journey(name, other, origin, minDwellS);
  }

  /**
   * Returns what is left of this journey for a train in a state: the state as the first point, then
   * the points ahead of it.
   *
   * @throws IllegalArgumentException if no point lies ahead
   */
  public Journey from(TrainState state) {
    List<TimingPoint> rest = new ArrayList<>();
    rest.add(
        new TimingPoint(
            "",
            state.positionM(),
            state.timeS(),
            state.timeS(),
            state.speedMps(),
            state.speedMps()));
    for (TimingPoint point : points) {
      if (point.positionM() > state.positionM() + 1e-3) {
        rest.add(point);
      }
    }
    return withPoints(rest);
  }

  /** The latest of all the times that its points name, or else its start. */
  public double lastTimeS() {
    return points.stream()
        .flatMapToDouble(point -> DoubleStream.of(point.earliestS(), point.latestS()))
        .filter(Double::isFinite)
        .max()
        .orElse(start().timeS());
  }

  /** The last timing point. */
  public TimingPoint destination() {
    return points.get(points.size() - 1);
  }

  /** The first point's earliest time and lowest speed. With no earliest time, second 0 is taken. */
  public TrainState start() {
    TimingPoint first = points.get(0);
    double timeS =
        Double.isFinite(first.earliestS()) ? first.earliestS() : Math.min(0, first.latestS());
    return new TrainState(first.positionM(), first.minSpeedMps(), timeS);
  }

  /**
   * Checks that the journey fits a track.
   *
   * @throws IllegalArgumentException if it runs beyond the end
   */
  public void checkOn(Track track) {
    if (destination().positionM() > track.lengthM() + 1e-6) {
      throw new IllegalArgumentException(
          "timing point %d is at %s, beyond the end of the track at %s; move it or choose the right track"
              .formatted(
                  points.size(),
                  Checks.text(destination().positionM(), "m"),
                  Checks.text(track.lengthM(), "m")));
    }
  }
}
