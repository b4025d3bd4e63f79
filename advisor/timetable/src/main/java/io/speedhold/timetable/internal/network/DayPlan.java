package io.speedhold.timetable.internal.network;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A route and times for each train that fits. */
public record DayPlan(Network network, List<Run> runs, List<Demand> leftOut) {
  /**
   * A train's head in one segment.
   *
   * @param atEndS when it is at the far end, if it calls there; else when it leaves
   */
  public record Passage(int segment, long entersS, long atEndS, long leavesS, boolean calls) {}

  /**
   * One train's way.
   *
   * @param readyS from when a freight train's travel time counts
   * @param aloneS a freight train's travel time with the network to itself
   */
  public record Run(Demand demand, List<Passage> passages, long readyS, long aloneS) {
    /** When it leaves its origin. */
    public long departureS() {
      return passages.get(0).leavesS();
    }

    /** When it stands at its destination. */
    public long arrivalS() {
      return passages.get(passages.size() - 1).atEndS();
    }

    /** At each call after the origin: how long before the timetable's time it arrives. */
    public LongStream earlinessS() {
      List<Passage> calls = passages.stream().filter(Passage::calls).toList();
      return IntStream.range(1, demand.freight() ? 0 : calls.size())
          .mapToLong(i -> demand.calls().get(i).timeS() - calls.get(i).atEndS());
    }

    /**
     * A freight train's time lost to other trains, or a passenger train's tardiness at all its
     * calls.
     */
    public long delayS() {
      return demand.freight() ? arrivalS() - readyS - aloneS : tardinessS();
    }

    private long tardinessS() {
      List<Passage> calls = passages.stream().filter(Passage::calls).toList();
      long tardinessS = 0;
      for (int i = 0; i < calls.size(); i++) {
        Demand.Call call = demand.calls().get(i);
        long timeS = i + 1 < calls.size() ? calls.get(i).leavesS() - call.dwellS() : arrivalS();
        tardinessS += Math.max(0, timeS - call.timeS());
      }
      return tardinessS;
    }
  }

  /** What is minimised: passenger tardiness plus freight travel time. */
  public long objectiveS() {
    return runs.stream()
        .mapToLong(run -> run.delayS() + (run.demand().freight() ? run.aloneS() : 0))
        .sum();
  }

  /** That of all passenger trains. */
  public long tardinessS() {
    return runs.stream().filter(run -> !run.demand().freight()).mapToLong(Run::delayS).sum();
  }

  /** The mean over the freight trains that fit. */
  public double freightDelayS() {
    return runs.stream()
        .filter(run -> run.demand().freight())
        .mapToLong(Run::delayS)
        .average()
        .orElse(0);
  }
}
