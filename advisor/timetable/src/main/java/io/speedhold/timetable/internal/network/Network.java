package io.speedhold.timetable.internal.network;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The track and the trains of one day.
 *
 * @param headwayS the least time from one train's tail leaving a segment to the next one's head
 *     entering it
 * @param bufferS what plans add to that, and journeys share out as windows
 * @param allowance what is added to running times, as a share of them
 * @param endS every train has arrived by then
 */
public record Network(
    String name,
    List<Segment> segments,
    List<Demand> demands,
    long headwayS,
    long bufferS,
    double allowance,
    long endS,
    Optional<OffsetDateTime> origin) {
  /** By segment: those that a train may enter next. */
  List<List<Integer>> links(int step) {
    List<List<Integer>> links =
        Stream.<List<Integer>>generate(ArrayList::new).limit(segments.size()).toList();
    for (int from = 0; from < segments.size(); from++) {
      for (int to : segments.get(from).next()) {
        if (segments.get(from).only() != -step && segments.get(to).only() != -step) {
          links.get(step > 0 ? from : to).add(step > 0 ? to : from);
        }
      }
    }
    return links;
  }

  /** How far along the network each segment ends, for drawing. */
  public double[] chainagesM() {
    double[] endsM = new double[segments.size()];
    for (int i = 0; i < endsM.length; i++) {
      endsM[i] += segments.get(i).lengthM();
      for (int next : segments.get(i).next()) {
        endsM[next] = Math.max(endsM[next], endsM[i]);
      }
    }
    // A branch that joins has nothing behind it to count from.
    for (int i = endsM.length - 1; i >= 0; i--) {
      endsM[i] =
          segments.get(i).next().stream()
              .mapToDouble(next -> endsM[next] - segments.get(next).lengthM())
              .min()
              .orElse(endsM[i]);
    }
    return endsM;
  }
}
