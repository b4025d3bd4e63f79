package io.speedhold.timetable.internal.meets;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The journeys that the cabs have, and what must change in them. */
final class Orders {
  /** A driver is not troubled with a change smaller than this. */
  private static final double TRIFLE_S = 20;

  private final Map<String, Journey> sent = new HashMap<>();
  private final Map<String, Set<String>> eased = new HashMap<>();

  /**
   * Joins the rest of a journey to the points behind the train. Empty if nothing ahead moves by
   * more than a trifle.
   */
  Optional<Journey> news(Runner now, Journey rest) {
    Journey former = sent.get(rest.name());
    if (former == null) {
      return Optional.of(rest);
    }
    TimingPoint start = rest.points().get(0);
    boolean underway = now.start() == Runner.Start.UNDERWAY;
    List<TimingPoint> points =
        new ArrayList<>(
            former.points().stream()
                .filter(
                    point ->
                        point.positionM() < start.positionM()
                            || (underway && point.positionM() == start.positionM()))
                .toList());
    if (!underway && !points.isEmpty()) {
      points.add(
          former.points().stream()
              .filter(point -> point.isStop() && point.positionM() == start.positionM())
              .findFirst()
              .orElse(start.withWindow(Double.NEGATIVE_INFINITY, start.latestS())));
    }
    points.addAll(rest.points().subList(underway ? 1 : 0, rest.points().size()));
    List<TimingPoint> old = former.points();
    boolean trifling =
        old.size() == points.size()
            && IntStream.range(0, old.size())
                .allMatch(
                    i ->
                        old.get(i).positionM() == points.get(i).positionM()
                            && old.get(i).isStop() == points.get(i).isStop()
                            && Math.abs(old.get(i).latestS() - points.get(i).latestS()) < TRIFLE_S);
    return trifling ? Optional.empty() : Optional.of(rest.withPoints(points));
  }

  /** Notes a journey, and the sections in which it gives the train time to spare. */
  void sent(SingleLine line, Runner runner, Journey journey) {
    sent.put(journey.name(), journey);
    List<TimingPoint> points = journey.points();
    for (int i = 1; i < points.size(); i++) {
      int from = runner.legsTo(SingleLine.index(line.sidings(), points.get(i - 1).name()));
      int to = runner.legsTo(SingleLine.index(line.sidings(), points.get(i).name()));
      if (points.get(i).latestS()
          > runner.arrivalS(from, points.get(i - 1).latestS(), to) + TRIFLE_S) {
        IntStream.range(from, to)
            .forEach(
                leg ->
                    eased
                        .computeIfAbsent(runner.name(), unused -> new HashSet<>())
                        .add(line.sidings().get(runner.siding(leg)).name()));
      }
    }
  }

  /** A train that was told to take its time says nothing about how fast it can run. */
  boolean wasEased(Runner runner, History.Place place) {
    return eased.getOrDefault(runner.name(), Set.of()).contains(place.from());
  }
}
