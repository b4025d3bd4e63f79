package io.speedhold.timetable.internal.meets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One way to run all the trains. Times are expected ones.
 *
 * @param decisions where each two opposing trains pass, also if one has long left the line by then
 * @param meets those decisions at which a train waits or might, in the order of their times
 */
public record MeetPlan(
    double weightedDelayS, List<Timing> trains, Set<Meet> decisions, List<Encounter> meets) {
  /** A train's times at one siding. */
  public record Visit(int siding, Estimate arrival, double departureS) {}

  /** A train's times, from its first siding to its last. */
  public record Timing(Runner runner, List<Visit> visits) {
    /** When it reaches its destination. */
    public double arrivalS() {
      return visits.get(visits.size() - 1).arrival().meanS();
    }

    /** At its destination. */
    public double delayS() {
      return Math.max(0, arrivalS() - runner.dueS());
    }

    Visit at(int siding) {
      return visits.get(runner.legsTo(siding));
    }
  }

  /** A meet, with the train that is there first. */
  public record Encounter(Meet meet, String waiting, String passing, double waitS, Odds odds) {}

  /** The trains' delays, without their weights. */
  public double totalDelayS() {
    return trains.stream().mapToDouble(Timing::delayS).sum();
  }

  static MeetPlan of(Traffic end) {
    SingleLine line = end.order.line;
    List<Timing> trains =
        IntStream.range(0, end.calls.length)
            .mapToObj(train -> timing(end.order.runners[train], end.calls[train]))
            .toList();
    Set<Meet> decisions = new HashSet<>();
    List<Encounter> meets = new ArrayList<>();
    for (int train = 0; train < trains.size(); train++) {
      Runner own = trains.get(train).runner();
      for (int other = 0; own.step() > 0 && other < trains.size(); other++) {
        Runner against = trains.get(other).runner();
        int siding = Math.max(own.from(), against.siding(against.legs().size()));
        int last = Math.min(against.from(), own.siding(own.legs().size()));
        boolean shareTrack = siding < last;
        boolean passAtFirst =
            own.from() == against.from()
                && (own.start() == Runner.Start.APPROACHING
                    || against.start() == Runner.Start.APPROACHING);
        if (against.step() < 0 && (shareTrack || passAtFirst)) {
          while (siding < last
              && end.call(train, siding + 1).move() < end.call(other, siding).move()) {
            siding++;
          }
          Meet meet = new Meet(own.name(), against.name(), line.sidings().get(siding).name());
          if (shareTrack) {
            decisions.add(meet);
          }
          encounter(line, meet, siding, trains.get(train), trains.get(other)).ifPresent(meets::add);
        }
      }
    }
    meets.sort(Comparator.comparingDouble(meet -> meet.odds().completion().meanS()));
    return new MeetPlan(Math.max(0, end.boundS), trains, Set.copyOf(decisions), List.copyOf(meets));
  }

  private static Timing timing(Runner runner, Call last) {
    return new Timing(
        runner,
        IntStream.rangeClosed(0, last.done())
            .mapToObj(
                done ->
                    new Visit(
                        runner.siding(done),
                        last.after(done).arrival(),
                        (done == last.done() ? last.arrival() : last.after(done + 1).left())
                            .meanS()))
            .toList());
  }

  private static Optional<Encounter> encounter(
      SingleLine line, Meet meet, int siding, Timing one, Timing other) {
    boolean oneWaits = one.at(siding).arrival().meanS() <= other.at(siding).arrival().meanS();
    Timing first = oneWaits ? one : other;
    Timing second = oneWaits ? other : one;
    Runner waiting = first.runner();
    int done = waiting.legsTo(siding);
    if (done == waiting.legs().size()
        || first.at(siding).departureS() < second.at(siding).arrival().meanS()) {
      return Optional.empty();
    }
    List<Integer> choices =
        IntStream.range(0, line.sidings().size())
            .filter(
                place ->
                    place == siding
                        || (one.runner().canWaitAt(place)
                            && other.runner().canWaitAt(place)
                            && line.hosts(place, one.runner(), other.runner())))
            .boxed()
            .toList();
    Odds odds =
        Odds.of(
            cases(one, siding, choices), cases(other, siding, choices), choices.indexOf(siding));
    double arrivalS = first.at(siding).arrival().meanS();
    double waitS = first.at(siding).departureS() - waiting.readyS(done, arrivalS);
    return Optional.of(new Encounter(meet, waiting.name(), second.runner().name(), waitS, odds));
  }

  /** The arrivals at other sidings, were the train to run there as it comes to this one. */
  private static List<double[]> cases(Timing timing, int siding, List<Integer> choices) {
    Runner runner = timing.runner();
    return choices.stream()
        .map(
            choice -> {
              Estimate arrival = timing.at(siding).arrival();
              for (int leg = runner.legsTo(siding); leg < runner.legsTo(choice); leg++) {
                arrival =
                    (leg == 0 ? arrival : runner.legs().get(leg - 1).ready(arrival))
                        .plus(runner.legs().get(leg).run());
              }
              return (runner.legsTo(choice) < runner.legsTo(siding)
                      ? timing.at(choice).arrival()
                      : arrival)
                  .cases();
            })
        .toList();
  }
}
