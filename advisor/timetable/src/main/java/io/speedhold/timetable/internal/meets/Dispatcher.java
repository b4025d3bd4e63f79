package io.speedhold.timetable.internal.meets;

import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a line's meets planned while its trains run. No journey comes out until a plan is accepted.
 */
public final class Dispatcher {
  private static final int PLANS = 3;
  private static final double SEARCH_S = 2;

  /** An accepted plan is given up only for a gain of this much to a train of mean weight. */
  private static final double LEAST_GAIN_S = 60;

  /** A train this near to a siding can no longer be told to stop there. */
  private static final double LINED_UP_S = 120;

  /** A plan on offer, with the number by which it is accepted or rejected. */
  public record Offer(int number, MeetPlan plan, boolean accepted) {}

  /** The first offer is the one that is recommended. */
  public record View(SingleLine line, List<Offer> offers, List<String> warnings) {}

  private final History history;
  private final boolean automatic;
  private final Orders orders = new Orders();
  private final List<Set<Meet>> rejected = new ArrayList<>();
  private final List<History.Run> lessons = new ArrayList<>();
  private final Map<String, Runner> predicted = new HashMap<>();
  private final SingleLine timetable;
  private SingleLine present;
  private double nowS = Double.NEGATIVE_INFINITY;
  private Optional<Set<Meet>> accepted = Optional.empty();
  private int offered;
  private volatile View view;

  /** With {@code automatic}, it accepts what it recommends, unless that comes with a warning. */
  public Dispatcher(SingleLine line, History history, boolean automatic) {
    Journeys.check(line);
    this.history = history;
    this.automatic = automatic;
    timetable = line;
    present = line;
    view = new View(line, List.of(), List.of());
  }

  /** Plans again from all that each train has reported, in the line's seconds. */
  public void review(Function<Runner, List<TrainState>> reports, double timeS) {
    nowS = timeS;
    List<Runner> running = new ArrayList<>();
    for (Runner runner : timetable.runners()) {
      Trail trail = new Trail(timetable, runner, reports.apply(runner));
      List<History.Run> runs =
          trail.freeRuns().stream().filter(run -> !orders.wasEased(runner, run.place())).toList();
      runs.stream().filter(history::add).forEach(lessons::add);
      Optional<History.Run> last = runs.stream().reduce((former, later) -> later);
      List<Runner.Leg> legs =
          IntStream.range(0, runner.legs().size())
              .mapToObj(
                  i ->
                      runner
                          .legs()
                          .get(i)
                          .withRun(
                              history.predict(trail.place(i), runner.legs().get(i).run(), last)))
              .toList();
      predicted.put(
          runner.name(), runner.with(runner.from(), runner.start(), runner.ready(), legs));
      trail.rest(legs, timeS).ifPresent(running::add);
    }
    present = present.with(running);
    propose();
  }

  /** Puts a plan on offer in force. */
  public void accept(int number) {
    accepted = Optional.of(offer(number).decisions());
    propose();
  }

  /** Takes a plan off offer for good. */
  public void reject(int number) {
    Set<Meet> decisions = offer(number).decisions();
    if (view.offers().stream().anyMatch(offer -> offer.number() == number && offer.accepted())) {
      throw new IllegalArgumentException("that plan is in force; accept another one instead");
    }
    rejected.add(decisions);
    propose();
  }

  /** Offers only plans with this meet from now on. */
  public void pin(Meet meet) {
    present = present.pinned(List.of(meet));
    propose();
  }

  /** Leaves a meet to the search again. */
  public void unpin(Meet meet) {
    present = present.withPins(present.pins().stream().filter(pin -> !pin.equals(meet)).toList());
    propose();
  }

  /** What is on offer. */
  public View view() {
    return view;
  }

  /**
   * The journeys of the accepted plan that the cabs do not have yet. No train coasts for one that
   * has not started: time given up cannot be had back if the meet moves.
   */
  public List<Journey> news() {
    return view.offers().stream()
        .filter(Offer::accepted)
        .flatMap(
            offer ->
                new Journeys(present, offer.plan(), runner -> runner.start() != Runner.Start.YARD)
                    .all().stream())
        .flatMap(rest -> orders.news(present.runner(rest.name()), rest).stream())
        .toList();
  }

  /** Notes that the cabs have been sent some journeys. */
  public void sent(List<Journey> journeys) {
    journeys.forEach(
        journey ->
            orders.sent(timetable, Objects.requireNonNull(predicted.get(journey.name())), journey));
  }

  /** Hands over the runs that it has learnt of since the last call. */
  public List<History.Run> lessons() {
    List<History.Run> news = List.copyOf(lessons);
    lessons.clear();
    return news;
  }

  private void propose() {

    Optional<MeetPlan> inForce =
        accepted.flatMap(decisions -> Proposal.following(present, decisions));
    SingleLine line =
        present.withPins(inForce.stream().flatMap(this::linedUp).toList()).pinned(present.pins());
    Proposal proposal =
        Proposal.of(
            line,
            PLANS,
            plan -> rejected.stream().noneMatch(old -> old.containsAll(plan.decisions())),
            SEARCH_S);
    List<MeetPlan> plans = new ArrayList<>(proposal.plans());
    inForce.ifPresent(
        own -> {
          boolean stays = plans.isEmpty() || !isWorthIt(own, plans.get(0));
          plans.removeIf(plan -> plan.decisions().equals(own.decisions()));
          plans.add(stays ? 0 : plans.size(), own);
        });
    List<String> warnings =
        plans.isEmpty() ? proposal.warnings() : Proposal.broken(present, plans.get(0));
    Optional<MeetPlan> chosen =
        automatic && warnings.isEmpty() ? Optional.of(plans.get(0)) : inForce;
    accepted = chosen.map(MeetPlan::decisions);
    List<Offer> former = view.offers();
    view =
        new View(
            present,
            plans.stream()
                .map(
                    plan ->
                        new Offer(
                            former.stream()
                                .filter(old -> old.plan().decisions().equals(plan.decisions()))
                                .findFirst()
                                .map(Offer::number)
                                .orElseGet(() -> ++offered),
                            plan,
                            accepted.equals(Optional.of(plan.decisions()))))
                .toList(),
            warnings);
  }

  private boolean isWorthIt(MeetPlan inForce, MeetPlan best) {
    double weight = present.runners().stream().mapToDouble(Runner::weight).average().orElse(1);
    return inForce.weightedDelayS() - best.weightedDelayS() > LEAST_GAIN_S * weight
        || Proposal.broken(present, best).size() < Proposal.broken(present, inForce).size()
        || present.pins().stream()
            .anyMatch(pin -> best.decisions().contains(pin) && !inForce.decisions().contains(pin));
  }

  /** The next meet of each train that is about to run through a siding. */
  private Stream<Meet> linedUp(MeetPlan plan) {
    return plan.trains().stream()
        .filter(
            timing ->
                timing.runner().start() == Runner.Start.UNDERWAY
                    && timing.visits().get(1).arrival().meanS() < nowS + LINED_UP_S)
        .flatMap(
            timing ->
                plan.meets().stream()
                    .map(MeetPlan.Encounter::meet)
                    .filter(meet -> meet.involves(timing.runner().name()))
                    .limit(1))
        .distinct();
  }

  private MeetPlan offer(int number) {
    return view.offers().stream()
        .filter(offer -> offer.number() == number)
        .findFirst()
        .map(Offer::plan)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "plan " + number + " is no longer on offer; look at the present ones"));
  }
}
