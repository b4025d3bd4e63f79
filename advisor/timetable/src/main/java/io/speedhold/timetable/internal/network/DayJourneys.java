package io.speedhold.timetable.internal.network;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a plan into journeys. Two trains that follow each other in a segment share the time between
 * them, so any runs within the windows keep the order.
 */
public final class DayJourneys {
  /** No window reaches further than this from the plan. */
  private static final double WIDEST_S = 300;

  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** A train's journey on the track of its route. */
  public record Entry(DayPlan.Run run, Track track, Train train, Journey journey) {}

  /** A train in a segment, until its head leaves the passage in which its tail clears it. */
  private record Stay(int run, int passage, int clearing, double fromS, double untilS) {}

  private final DayPlan plan;

  /** By run and passage: how much sooner the head may enter, and how much later it may leave. */
  private final double[][] soonerS;

  private final double[][] laterS;

  private DayJourneys(DayPlan plan) {
    this.plan = plan;
    soonerS = open(plan);
    laterS = open(plan);
    Map<Integer, List<Stay>> stays = new HashMap<>();
    for (int run = 0; run < plan.runs().size(); run++) {
      for (int i = 0; i < plan.runs().get(run).passages().size(); i++) {
        Stay stay = stay(run, i);
        int index = plan.runs().get(run).passages().get(i).segment();
        Stream.concat(Stream.of(index), plan.network().segments().get(index).blocks().stream())
            .forEach(own -> stays.computeIfAbsent(own, unused -> new ArrayList<>()).add(stay));
      }
    }
    stays.values().forEach(this::share);
  }

  /** Returns a journey for each train that fits. */
  public static List<Entry> of(DayPlan plan) {
    DayJourneys journeys = new DayJourneys(plan);
    return IntStream.range(0, plan.runs().size()).mapToObj(journeys::entry).toList();
  }

  private static double[][] open(DayPlan plan) {
    return plan.runs().stream()
        .map(run -> run.passages().stream().mapToDouble(unused -> OPEN).toArray())
        .toArray(double[][]::new);
  }

  private Stay stay(int run, int passage) {
    List<DayPlan.Passage> passages = plan.runs().get(run).passages();
    double intoM = plan.runs().get(run).demand().kind().lengthM();
    for (int head = passage + 1; head < passages.size(); head++) {
      DayPlan.Passage own = passages.get(head);
      double lengthM = plan.network().segments().get(own.segment()).lengthM();
      if (intoM <= lengthM) {
        return new Stay(
            run,
            passage,
            head,
            passages.get(passage).entersS(),
            own.entersS() + (own.atEndS() - own.entersS()) * intoM / lengthM);
      }
      intoM -= lengthM;
    }
    return new Stay(
        run,
        passage,
        passages.size() - 1,
        passages.get(passage).entersS(),
        plan.runs().get(run).arrivalS());
  }

  private void share(List<Stay> stays) {
    for (Stay leader : stays) {
      for (Stay follower : stays) {
        if (leader.run() != follower.run() && leader.fromS() < follower.fromS()) {
          double halfS =
              Math.max(0, follower.fromS() - leader.untilS() - plan.network().headwayS()) / 2;
          soonerS[follower.run()][follower.passage()] =
              Math.min(soonerS[follower.run()][follower.passage()], halfS);
          for (int i = leader.clearing() - 1; i <= leader.clearing(); i++) {
            laterS[leader.run()][i] = Math.min(laterS[leader.run()][i], halfS);
          }
        }
      }
    }
  }

  private Entry entry(int index) {
    DayPlan.Run run = plan.runs().get(index);
    Demand demand = run.demand();
    Course course =
        Course.of(
            plan.network(),
            demand.step(),
            run.passages().stream().map(DayPlan.Passage::segment).toList());
    List<TimingPoint> points = new ArrayList<>();
    Iterator<Demand.Call> calls = demand.calls().iterator();
    for (int i = 0; i < run.passages().size(); i++) {
      DayPlan.Passage own = run.passages().get(i);
      Segment segment = plan.network().segments().get(own.segment());
      double atM = course.endsM().get(i);
      double lateS = Math.floor(Math.min(WIDEST_S, laterS[index][i]));
      if (own.calls()) {
        Demand.Call call = calls.next();
        double dueS = calls.hasNext() ? own.leavesS() - call.dwellS() : own.atEndS() + lateS;
        if (i > 0) {
          points.add(
              TimingPoint.stop(
                      atM,
                      -OPEN,
                      Math.max(
                          (double) own.atEndS(),
                          Math.min(
                              own.atEndS() + lateS,
                              demand.freight() ? dueS : Math.min(dueS, (double) call.timeS()))))
                  .named(segment.place()));
        }
        if (calls.hasNext()) {
          points.add(
              TimingPoint.stop(atM, (double) own.leavesS(), (double) own.leavesS())
                  .named(segment.place()));
        }
      } else if (Math.min(soonerS[index][i + 1], laterS[index][i]) < WIDEST_S) {
        points.add(
            TimingPoint.passing(
                    atM,
                    own.leavesS() - Math.floor(Math.min(WIDEST_S, soonerS[index][i + 1])),
                    own.leavesS() + lateS)
                .named(segment.id()));
      }
    }
    Train train =
        demand
            .kind()
            .train()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "journeys need a \"train\" file for the kind \""
                            + demand.kind().name()
                            + "\"; add one"));
    return new Entry(
        run,
        course.track(),
        train,
        new Journey(
            demand.name(), points, plan.network().origin(), demand.calls().get(1).dwellS()));
  }
}
