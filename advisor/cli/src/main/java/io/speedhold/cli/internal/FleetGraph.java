package io.speedhold.cli.internal;

import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.Schedule;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A fleet's times, with the segments that each train keeps the next one out of. */
final class FleetGraph {
  private FleetGraph() {}

  static String svg(Schedule schedule) {
    Corridor corridor = schedule.corridor();
    NavigableMap<Double, String> places = new TreeMap<>();
    corridor.signalsM().forEach(atM -> places.put(atM, corridor.place(atM)));
    TrainGraph graph =
        new TrainGraph(
            places,
            corridor.runners().get(0).departureS(),
            corridor.runners().stream().mapToDouble(Corridor.Runner::arrivalS).max().orElseThrow(),
            corridor.origin());
    List<Schedule.Gap> violations = schedule.violations();
    for (Schedule.Gap gap : schedule.gaps()) {
      Corridor.Segment segment = gap.segment();
      graph.box(
          segment.fromM(),
          segment.toM(),
          schedule.runs().get(segment.leader()).timeS().applyAsDouble(segment.fromM()),
          gap.clearS(),
          violations.contains(gap) ? TrainGraph.MAGENTA : TrainGraph.BLUE);
    }
    for (Schedule.Entry run : schedule.runs()) {
      graph.run(
          run.journey().name(),
          Stream.concat(
                  run.journey().points().stream()
                      .map(point -> new TrainState(point.positionM(), 0, point.latestS())),
                  places.keySet().stream()
                      .map(atM -> new TrainState(atM, 0, run.timeS().applyAsDouble(atM))))
              .sorted(Comparator.comparingDouble(TrainState::timeS))
              .toList(),
          TrainGraph.DARK);
    }
    return graph.toString();
  }
}
