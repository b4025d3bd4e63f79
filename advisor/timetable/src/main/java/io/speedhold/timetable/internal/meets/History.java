package io.speedhold.timetable.internal.meets;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.hipparchus.stat.regression.SimpleRegression;

/** Learns running times from trains that have run freely (chapter 2). */
public final class History {
  /** With fewer runs, the planned time is the better guess. */
  private static final int LEAST_RUNS = 5;

  private static final int LEAST_PAIRS = 8;

  /** Older runs are forgotten, so that the seasons show. */
  private static final int MOST_RUNS = 200;

  /** A section, as trains of one kind run through it in one direction. */
  public record Place(String kind, String from, String to) {}

  /**
   * One train's run through a section.
   *
   * @param trip the same for all the sections of that train on that day
   * @param factor the time that it took, over the planned one
   */
  public record Run(Place place, String trip, double factor) {}

  private final Map<Place, Map<String, Double>> factors = new HashMap<>();

  /** Takes earlier runs, the oldest first. */
  public History(List<Run> runs) {
    runs.forEach(this::add);
  }

  /** Returns whether the run is news. */
  boolean add(Run run) {
    Map<String, Double> trips =
        factors.computeIfAbsent(run.place(), unused -> new LinkedHashMap<>());
    boolean news = trips.putIfAbsent(run.trip(), run.factor()) == null;
    if (trips.size() > MOST_RUNS) {
      trips.remove(trips.keySet().iterator().next());
    }
    return news;
  }

  /**
   * The time in a section. The train's last run counts where that has predicted better than the
   * mean.
   */
  Estimate predict(Place place, Estimate planned, Optional<Run> last) {
    Map<String, Double> trips = factors.getOrDefault(place, Map.of());
    if (trips.size() < LEAST_RUNS) {
      return planned;
    }
    DescriptiveStatistics all =
        new DescriptiveStatistics(trips.values().stream().mapToDouble(factor -> factor).toArray());
    return last.flatMap(run -> regression(trips, run))
        .orElse(new Estimate(all.getMean(), all.getStandardDeviation()))
        .times(planned.meanS());
  }

  /**
   * Each predictor is judged on every run as if that had been left out, so that a chance fit loses.
   */
  private Optional<Estimate> regression(Map<String, Double> trips, Run last) {
    double[][] pairs =
        factors.getOrDefault(last.place(), Map.of()).entrySet().stream()
            .filter(trip -> trips.containsKey(trip.getKey()))
            .map(
                trip ->
                    new double[] {
                      trip.getValue(), Objects.requireNonNull(trips.get(trip.getKey()))
                    })
            .toArray(double[][]::new);
    if (pairs.length < LEAST_PAIRS) {
      return Optional.empty();
    }
    SimpleRegression line = new SimpleRegression();
    line.addData(pairs);
    double sum = Arrays.stream(pairs).mapToDouble(pair -> pair[1]).sum();
    double lineError = 0;
    double meanError = 0;
    for (double[] pair : pairs) {
      line.removeData(pair[0], pair[1]);
      lineError += Math.pow(pair[1] - line.predict(pair[0]), 2);
      meanError += Math.pow(pair[1] - (sum - pair[1]) / (pairs.length - 1), 2);
      line.addData(pair[0], pair[1]);
    }
    DoubleSummaryStatistics seen =
        Arrays.stream(pairs).mapToDouble(pair -> pair[0]).summaryStatistics();
    return lineError < meanError
        ? Optional.of(
            new Estimate(
                line.predict(Math.max(seen.getMin(), Math.min(seen.getMax(), last.factor()))),
                Math.sqrt(lineError / pairs.length)))
        : Optional.empty();
  }
}
