package io.speedhold.timetable.internal.separation;

import io.speedhold.model.TimingPoint;
import io.speedhold.timetable.internal.NoTimetableException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The chance that a train enters an occupied segment, by the paper's section 11. A train is on time
 * at each timed point, and then strays like a Wiener process until the next.
 *
 * @param scatter the standard deviation of a running time, over the root of that time
 */
public record Risk(Schedule schedule, double scatter, List<Schedule.Gap> gaps) {
  /** The risk over all segments. */
  public Risk(Schedule schedule, double scatter) {
    this(schedule, scatter, schedule.gaps());
  }

  /** Exact where each point belongs to one narrow gap, and otherwise close for small risks. */
  public double closedForm() {
    NormalDistribution normal = new NormalDistribution();
    return 1
        - gaps.stream()
            .mapToDouble(
                gap ->
                    normal.cumulativeProbability(
                        gap.gapS()
                            / Math.max(
                                1e-9,
                                Math.hypot(
                                    sigmaS(gap.segment().leader(), gap.segment().clearM()),
                                    sigmaS(gap.segment().follower(), gap.segment().fromM())))))
            .reduce(1, (all, one) -> all * one);
  }

  /** The share of seeded trials with a violation. */
  public double monteCarlo(int trials, long seed) {
    record Point(int train, double positionM, double laterS) {}

    Map<Point, Integer> numbers = new LinkedHashMap<>();
    ToIntFunction<Point> index = point -> numbers.computeIfAbsent(point, unused -> numbers.size());
    int[] leaders =
        gaps.stream()
            .map(Schedule.Gap::segment)
            .mapToInt(segment -> index.applyAsInt(new Point(segment.leader(), segment.clearM(), 0)))
            .toArray();
    int[] followers =
        gaps.stream()
            .map(Schedule.Gap::segment)
            .mapToInt(
                segment ->
                    index.applyAsInt(
                        new Point(segment.follower(), segment.fromM(), segment.laterS())))
            .toArray();
    double[] sigmasS =
        numbers.keySet().stream()
            .mapToDouble(point -> sigmaS(point.train(), point.positionM()))
            .toArray();
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, trials)
            .filter(
                trial -> {
                  double[] errorsS =
                      Arrays.stream(sigmasS)
                          .map(sigmaS -> sigmaS * random.nextGaussian())
                          .toArray();
                  return IntStream.range(0, gaps.size())
                      .anyMatch(
                          k ->
                              gaps.get(k).gapS() + errorsS[followers[k]] - errorsS[leaders[k]] < 0);
                })
            .count()
        / (double) trials;
  }

  /**
   * The best timetable with the least whole buffer that keeps the risk within a bound.
   *
   * @throws NoTimetableException if no buffer that fits does
   */
  public static Schedule leastBuffer(
      Corridor corridor, Function<Corridor, Schedule> optimiser, double scatter, double most) {
    int unsafeS = -1;
    int enoughS = 3601;
    Optional<Schedule> found = Optional.empty();
    while (enoughS - unsafeS > 1) {
      int bufferS = Math.min((unsafeS + enoughS) / 2, 2 * unsafeS + 42);
      Optional<Schedule> tried;
      try {
        tried =
            Optional.of(optimiser.apply(corridor.withBuffer(bufferS))).filter(Schedule::converged);
      } catch (NoTimetableException tooWide) {
        tried = Optional.empty();
      }
      if (tried.isPresent() && new Risk(tried.get(), scatter).closedForm() > most) {
        unsafeS = bufferS;
      } else {
        enoughS = bufferS;
        found = tried;
      }
    }
    int widestS = unsafeS;
    return found.orElseThrow(
        () ->
            new NoTimetableException(
                "no buffer that fits keeps the risk that low"
                    + (widestS < 0 ? "" : "; the widest is " + widestS + " s")
                    + "; spread the departures"));
  }

  private double sigmaS(int train, double positionM) {
    Schedule.Entry run = schedule.runs().get(train);
    double timeS = run.timeS().applyAsDouble(positionM);
    return scatter
        * Math.sqrt(
            Math.max(
                0,
                timeS
                    - run.journey().points().stream()
                        .filter(point -> point.positionM() < positionM - 0.02)
                        .mapToDouble(TimingPoint::latestS)
                        .max()
                        .orElse(timeS)));
  }
}
