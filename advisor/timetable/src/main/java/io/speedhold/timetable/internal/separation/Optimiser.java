package io.speedhold.timetable.internal.separation;

import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import io.speedhold.strategy.Passage;
import io.speedhold.strategy.Plan;
import io.speedhold.strategy.Planner;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a fleet's intermediate times. */
public final class Optimiser {
  private Optimiser() {}

  /**
   * The optimum with a steady speed in each section, which takes no account of gradients or limits.
   */
  public static Schedule steady(Corridor corridor) {
    List<TrainPath> paths = paths(corridor);
    List<Rule> rules = Rule.of(corridor, paths);
    RulePrices search = new RulePrices(paths, rules, TrainPath::steady);
    RulePrices.State state = search.solve(usualPricesW(paths, rules));
    List<Journey> journeys = journeys(corridor, paths, rules, state);
    return new Schedule(
        corridor,
        IntStream.range(0, paths.size())
            .mapToObj(
                i ->
                    new Schedule.Entry(
                        journeys.get(i),
                        state.runs().get(i).energyJ(),
                        atM -> state.runs().get(i).timesS()[paths.get(i).point(atM)]))
            .toList(),
        search.errorS(state) <= RulePrices.TOLERANCE_S);
  }

  /**
   * The optimum with realistic strategies. Its journeys are planned afresh, as a cab would plan
   * them.
   *
   * @throws NoTimetableException if the trains cannot be kept apart
   */
  public static Schedule realistic(Corridor corridor) {
    List<TrainPath> paths = paths(corridor);
    if (!corridor.equalitiesM().equals(Optional.of(List.of()))) {
      Headroom.check(corridor, paths);
    }
    List<Rule> rules = Rule.of(corridor, paths);
    RulePrices search = new RulePrices(paths, rules, TrainPath::realistic);
    RulePrices.State state =
        search.solve(
            new RulePrices(paths, rules, TrainPath::steady)
                .solve(usualPricesW(paths, rules))
                .pricesW());
    List<Journey> journeys = journeys(corridor, paths, rules, state);
    List<Plan> plans =
        IntStream.range(0, paths.size())
            .parallel()
            .mapToObj(i -> new Planner(paths.get(i).route).plan(journeys.get(i)))
            .toList();
    return new Schedule(
        corridor,
        IntStream.range(0, paths.size())
            .mapToObj(
                i ->
                    new Schedule.Entry(
                        journeys.get(i), plans.get(i).energyJ(), atM -> leavesS(plans.get(i), atM)))
            .toList(),
        search.errorS(state) <= 5 * RulePrices.TOLERANCE_S
            && plans.stream().allMatch(plan -> plan.status() == Plan.Status.ON_TIME));
  }

  /**
   * The optimum for what is left of the runs, in which trains arrive late where they must. Trains
   * without a state have arrived.
   */
  public static Schedule again(Corridor corridor, Map<String, TrainState> states) {
    return realistic(
        Headroom.eased(
            corridor.withRunners(
                corridor.runners().stream()
                    .flatMap(
                        runner ->
                            Stream.ofNullable(states.get(runner.name()))
                                .map(state -> runner.from(state, runner.arrivalS())))
                    .toList())));
  }

  private static double leavesS(Plan plan, double positionM) {
    return plan.passages().stream()
        .filter(passage -> Math.abs(passage.point().positionM() - positionM) < 0.02)
        .mapToDouble(Passage::timeS)
        .max()
        .orElseGet(() -> plan.timeS(positionM));
  }

  private static List<TrainPath> paths(Corridor corridor) {
    return IntStream.range(0, corridor.runners().size())
        .mapToObj(i -> new TrainPath(corridor, i))
        .toList();
  }

  private static double[] usualPricesW(List<TrainPath> paths, List<Rule> rules) {
    return IntStream.range(0, rules.size())
        .mapToDouble(k -> k < paths.size() ? paths.get(k).usualPriceW() : 0)
        .toArray();
  }

  /** A time is written only where a rule binds; elsewhere it would tie the driver for nothing. */
  private static List<Journey> journeys(
      Corridor corridor, List<TrainPath> paths, List<Rule> rules, RulePrices.State state) {
    List<Rule.Term> bound =
        IntStream.range(0, rules.size())
            .filter(k -> rules.get(k).exact() || state.pricesW()[k] > 0)
            .boxed()
            .flatMap(k -> rules.get(k).terms().stream())
            .toList();
    return IntStream.range(0, paths.size())
        .mapToObj(
            i ->
                paths
                    .get(i)
                    .journey(
                        corridor,
                        state.runs().get(i).timesS(),
                        bound.stream()
                            .filter(term -> term.train() == i)
                            .map(Rule.Term::point)
                            .collect(Collectors.toSet())))
        .toList();
  }
}
