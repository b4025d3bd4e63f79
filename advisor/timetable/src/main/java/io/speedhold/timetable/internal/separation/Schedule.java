package io.speedhold.timetable.internal.separation;

import io.speedhold.model.Journey;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Times for a fleet.
 *
 * @param runs in running order
 * @param converged false if the search gave up, and the times may break a rule or be dearer than
 *     need be
 */
public record Schedule(Corridor corridor, List<Entry> runs, boolean converged) {
  /**
   * One train's journey, its energy, and when it is at each position; at a stop, that is the
   * departure.
   */
  public record Entry(Journey journey, double energyJ, DoubleUnaryOperator timeS) {}

  /** How long after the leader has cleared a segment the follower enters it. */
  public record Gap(Corridor.Segment segment, double clearS, double gapS) {}

  /** The energy of all trains. */
  public double energyJ() {
    return runs.stream().mapToDouble(Entry::energyJ).sum();
  }

  /** The paper's measure: the sum of each train's energy for each kilogram of it. */
  public double energyJPerKg() {
    return IntStream.range(0, runs.size())
        .mapToDouble(i -> runs.get(i).energyJ() / corridor.runners().get(i).train().massKg())
        .sum();
  }

  /** Every segment's gap, read off the runs and owing nothing to the optimiser. */
  public List<Gap> gaps() {
    return corridor.segments().stream()
        .map(
            segment -> {
              double clearS = runs.get(segment.leader()).timeS().applyAsDouble(segment.clearM());
              return new Gap(
                  segment,
                  clearS,
                  runs.get(segment.follower()).timeS().applyAsDouble(segment.fromM())
                      + segment.laterS()
                      - clearS);
            })
        .toList();
  }

  /** The gaps that fall short of the buffer by more than rounding. */
  public List<Gap> violations() {
    return gaps().stream().filter(gap -> gap.gapS() < corridor.bufferS() - 0.1).toList();
  }
}
