package io.speedhold.timetable.internal.network;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Confirms a plan from the network and the times alone. It shares no code with the search or its
 * model.
 */
public final class DayCheck {
  /** A train on a segment, from its head's entering to its tail's leaving. */
  record Stay(String train, double fromS, double untilS) {}

  private final Network network;
  private final List<String> faults = new ArrayList<>();
  private final Map<Integer, List<Stay>> stays = new TreeMap<>();

  DayCheck(Network network) {
    this.network = network;
  }

  /** Returns a sentence for each rule that is broken. */
  public static List<String> faults(DayPlan plan) {
    DayCheck check = new DayCheck(plan.network());
    List<String> named =
        Stream.concat(plan.runs().stream().map(DayPlan.Run::demand), plan.leftOut().stream())
            .map(Demand::name)
            .sorted()
            .toList();
    check.require(
        named.equals(plan.network().demands().stream().map(Demand::name).sorted().toList()),
        "The plan",
        "does not account for each train once");
    for (DayPlan.Run run : plan.runs()) {
      check.route(run);
      check.times(run);
      check.occupy(run, (i, intoM) -> tailOutS(plan.network(), run, i, intoM));
    }
    return check.headways();
  }

  /** When a train's head is some way into the segment of one of its passages. */
  interface Motion {
    double timeS(int passage, double intoM);
  }

  /** Notes where a train is when. At its destination it leaves the network whole. */
  void occupy(DayPlan.Run run, Motion motion) {
    List<DayPlan.Passage> passages = run.passages();
    for (int i = 0; i < passages.size(); i++) {
      int head = i + 1;
      double intoM = run.demand().kind().lengthM();
      while (head < passages.size() && intoM > segment(passages.get(head)).lengthM()) {
        intoM -= segment(passages.get(head++)).lengthM();
      }
      int last = passages.size() - 1;
      Stay stay =
          new Stay(
              run.demand().name(),
              motion.timeS(i, 0),
              head > last
                  ? motion.timeS(last, Double.POSITIVE_INFINITY)
                  : motion.timeS(head, intoM));
      Stream.concat(
              Stream.of(passages.get(i).segment()), segment(passages.get(i)).blocks().stream())
          .forEach(index -> stays.computeIfAbsent(index, unused -> new ArrayList<>()).add(stay));
    }
  }

  /** With a headway above 0 between all trains, there is no deadlock either. */
  List<String> headways() {
    stays.forEach(
        (index, all) -> {
          for (Stay one : all) {
            for (Stay other : all) {
              require(
                  one.train().compareTo(other.train()) >= 0
                      || Math.max(one.fromS() - other.untilS(), other.fromS() - one.untilS())
                          >= network.headwayS() - 1e-6,
                  one.train(),
                  "is too close to " + other.train() + " in " + network.segments().get(index).id());
            }
          }
        });
    return faults.stream().distinct().toList();
  }

  private static double tailOutS(Network network, DayPlan.Run run, int passage, double intoM) {
    DayPlan.Passage own = run.passages().get(passage);
    return Double.isInfinite(intoM)
        ? own.leavesS()
        : own.entersS()
            + intoM
                / Math.min(
                    run.demand().kind().speedMps(),
                    network.segments().get(own.segment()).speedMps());
  }

  private void route(DayPlan.Run run) {
    Demand demand = run.demand();
    List<DayPlan.Passage> passages = run.passages();
    require(
        passages.get(0).calls()
            && passages.get(passages.size() - 1).calls()
            && passages.stream()
                .filter(DayPlan.Passage::calls)
                .map(own -> segment(own).place())
                .toList()
                .equals(demand.calls().stream().map(Demand.Call::place).toList()),
        demand.name(),
        "misses a call");
    for (int i = 0; i < passages.size(); i++) {
      require(
          segment(passages.get(i)).only() != -demand.step(),
          demand.name(),
          "runs the wrong way in " + segment(passages.get(i)).id());
      require(
          i == 0
              || segment(passages.get(demand.step() > 0 ? i - 1 : i))
                  .next()
                  .contains(passages.get(demand.step() > 0 ? i : i - 1).segment()),
          demand.name(),
          "has no link into " + segment(passages.get(i)).id());
    }
  }

  private void times(DayPlan.Run run) {
    Demand demand = run.demand();
    require(
        run.readyS() >= demand.origin().timeS()
            && run.readyS() <= Math.min(run.departureS(), demand.latestDepartureS()),
        demand.name(),
        "starts outside its times");
    require(
        !demand.freight() || run.arrivalS() <= network.endS(),
        demand.name(),
        "arrives after the end of the day");
    Iterator<Demand.Call> calls = demand.calls().iterator();
    for (int i = 0; i < run.passages().size(); i++) {
      DayPlan.Passage own = run.passages().get(i);
      Segment segment = segment(own);
      require(
          i == 0
              || (own.entersS() == run.passages().get(i - 1).leavesS()
                  && own.atEndS() >= tailOutS(network, run, i, segment.lengthM()) - 1e-6),
          demand.name(),
          "is too fast in " + segment.id());
      Demand.Call call = own.calls() && calls.hasNext() ? calls.next() : new Demand.Call("", 0, 0);
      require(
          own.leavesS() >= own.atEndS() + call.dwellS()
              && (!calls.hasNext() || own.leavesS() >= call.timeS()),
          demand.name(),
          "leaves " + segment.id() + " too soon");
    }
  }

  private Segment segment(DayPlan.Passage passage) {
    return network.segments().get(passage.segment());
  }

  private void require(boolean kept, String subject, String fault) {
    if (!kept) {
      faults.add(subject + " " + fault + ".");
    }
  }
}
