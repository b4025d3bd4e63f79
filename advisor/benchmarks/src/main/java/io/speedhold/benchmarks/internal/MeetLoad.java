package io.speedhold.benchmarks.internal;

import io.speedhold.timetable.internal.meets.Estimate;
import io.speedhold.timetable.internal.meets.Proposal;
import io.speedhold.timetable.internal.meets.Runner;
import io.speedhold.timetable.internal.meets.Siding;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Times the meet search on 20 trains of two kinds and 15 sidings. */
public final class MeetLoad {
  private static final int TRAINS = 20;
  private static final int SIDINGS = 15;
  private static final int LINES = 10;
  private static final double LIMIT_S = 4;

  private MeetLoad() {}

  /**
   * Each argument is HOURS:SPREAD, the time over which the trains leave and their spread in
   * percent.
   */
  public static void main(String[] args) {
    for (String argument : args) {
      String[] parts = argument.split(":", 2);
      DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
      List<Proposal> proposals = new ArrayList<>();
      for (int seed = 0; seed < LINES; seed++) {
        SingleLine line =
            line(
                new SplittableRandom(seed),
                3600 * Double.parseDouble(parts[0]),
                Double.parseDouble(parts[1]) / 100);
        long beganNanos = System.nanoTime();
        proposals.add(Proposal.of(line, 3, unused -> true, LIMIT_S));
        seconds.accept((System.nanoTime() - beganNanos) / 1e9);
      }
      System.out.printf(
          Locale.ROOT,
          "%s h, %s %%: %.0f meets, %d of %d proven, mean %.2f s, most %.2f s, bound %.2f and local rule %.2f of the best plan%n",
          parts[0],
          parts[1],
          mean(proposals, own -> own.plans().get(0).meets().size()),
          proposals.stream().filter(Proposal::isProven).count(),
          LINES,
          seconds.getAverage(),
          seconds.getMax(),
          mean(proposals, own -> own.boundS() / own.plans().get(0).weightedDelayS()),
          mean(
              proposals,
              own ->
                  own.firstCome().orElseThrow().weightedDelayS()
                      / own.plans().get(0).weightedDelayS()));
    }
  }

  private static double mean(List<Proposal> proposals, ToDoubleFunction<Proposal> figure) {
    return proposals.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static SingleLine line(SplittableRandom random, double periodS, double spread) {
    double[] runsS = random.doubles(SIDINGS - 1, 300, 660).toArray();
    List<Runner> runners = new ArrayList<>();
    for (int train = 0; train < TRAINS; train++) {
      boolean outward = train % 2 == 0;
      boolean freight = random.nextBoolean();
      List<Runner.Leg> legs =
          IntStream.range(0, SIDINGS - 1)
              .mapToObj(
                  leg -> {
                    double runS = runsS[outward ? leg : SIDINGS - 2 - leg] * (freight ? 1.25 : 1);
                    return new Runner.Leg(
                        new Estimate(runS, spread * runS),
                        Optional.empty(),
                        new Runner.Penalty(20, freight ? 90 : 25));
                  })
              .toList();
      runners.add(
          new Runner(
              "T" + train,
              new Runner.Stock("", 400, Optional.empty()),
              freight ? 1 : 3,
              outward ? 0 : SIDINGS - 1,
              outward ? 1 : -1,
              Runner.Start.YARD,
              new Estimate(periodS * (train + random.nextDouble()) / TRAINS, 0),
              legs,
              new Runner.Limits(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)));
    }
    return new SingleLine(
        IntStream.range(0, SIDINGS)
            .mapToObj(i -> new Siding("S" + i, 10_000 * i, 750, 1, Double.POSITIVE_INFINITY))
            .toList(),
        runners,
        30,
        180,
        List.of(),
        Optional.empty(),
        Optional.empty());
  }
}
