package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Builds a plan train by train, and improves it by simulated annealing on each core. */
public final class Solver {
  /** The first round cools over so many steps for each train, and each later one over more. */
  private static final int STEPS_PER_TRAIN = 200;

  /** The starting temperature, as a share of what the other traffic costs a train. */
  private static final double HEAT = 0.2;

  private final Problem problem;
  private final Builder builder;
  private final AtomicReference<Optional<Solution>> best = new AtomicReference<>(Optional.empty());

  private final AtomicLong idleSteps = new AtomicLong();

  /** Makes a solver without a plan. */
  public Solver(Problem problem) {
    this.problem = problem;
    builder = new Builder(problem, new SplittableRandom(0));
  }

  /** The best plan so far. Any thread may ask. */
  public Optional<Solution> best() {
    return Objects.requireNonNull(best.get());
  }

  /** How many steps the search has made since its last gain. */
  public long idleSteps() {
    return idleSteps.get();
  }

  /** A train's cost with nobody in its way, unless it cannot run even then. */
  public OptionalLong aloneCost(int train) {
    return builder.aloneCosts[train] < 0
        ? OptionalLong.empty()
        : OptionalLong.of(builder.aloneCosts[train]);
  }

  /** Whether the best plan costs each train no more than running alone. */
  public boolean isPerfect() {
    return best()
        .filter(
            plan ->
                IntStream.range(0, plan.costs.length)
                    .allMatch(
                        train ->
                            builder.aloneCosts[train] < 0
                                || (plan.ways[train].isWhole()
                                    && plan.costs[train] == builder.aloneCosts[train])))
        .isPresent();
  }

  /** Puts the trains in as they come to their first resource. */
  public void firstComeFirstServed() {
    ToLongFunction<Job> comesS =
        job ->
            IntStream.range(0, job.operations.length)
                .filter(i -> job.resources[i].length > 0)
                .limit(1)
                .mapToLong(
                    i -> Math.max(job.operations[0].earliestS(), job.operations[i].earliestS()))
                .sum();
    extend(
        List.of(),
        IntStream.range(0, problem.jobs().size())
            .boxed()
            .sorted(
                Comparator.comparingLong(train -> comesS.applyAsLong(problem.jobs().get(train))))
            .mapToInt(train -> train)
            .toArray());
  }

  /** Takes the ways of the first trains as they are, and puts others in after them, in turn. */
  public void extend(List<Way> fixed, int[] trains) {
    Way[] ways =
        IntStream.range(0, problem.jobs().size())
            .mapToObj(
                train ->
                    train < fixed.size() ? fixed.get(train) : Way.stub(problem.jobs().get(train)))
            .toArray(Way[]::new);
    builder
        .timeline
        .settle(ways)
        .flatMap(start -> builder.insert(start.ways, trains, start.ways, trains.length, 0))
        .ifPresent(this::offer);
  }

  /** Starts floating trains sooner where that costs nothing. The search must have ended. */
  public void hasten() {
    for (int train = 0; train < problem.jobs().size(); train++) {
      Solution plan = best().orElseThrow();
      if (problem.jobs().get(train).floats && plan.ways[train].isWhole()) {
        builder
            .soonest(plan, train)
            .filter(sooner -> !plan.isBetterThan(sooner))
            .ifPresent(sooner -> best.set(Optional.of(sooner)));
      }
    }
  }

  /** Takes a plan from elsewhere, if it is better. */
  public void offer(Solution plan) {
    best.updateAndGet(
        known -> known.filter(own -> !plan.isBetterThan(own)).or(() -> Optional.of(plan)));
    idleSteps.set(0);
  }

  /**
   * Searches until told to stop, or until the plan is perfect. With one thread and a count for a
   * limit, the result is always the same.
   */
  public void improve(int threads, BooleanSupplier stop) {
    if (best().isPresent()) {
      List<CompletableFuture<Void>> others =
          IntStream.range(1, threads)
              .mapToObj(
                  seed ->
                      CompletableFuture.runAsync(
                          () -> anneal(seed, stop), task -> new Thread(task, "search").start()))
              .toList();
      anneal(0, stop);
      others.forEach(CompletableFuture::join);
    }
  }

  private void anneal(int seed, BooleanSupplier stop) {
    SplittableRandom random = new SplittableRandom(seed);
    Annealer annealer = new Annealer(new Builder(problem, random), random);
    long aloneCost = Arrays.stream(builder.aloneCosts).filter(cost -> cost > 0).sum();
    for (int round = 0; !isPerfect(); round++) {
      Solution plan = best().orElseThrow();
      int steps =
          STEPS_PER_TRAIN * problem.jobs().size() * Math.min(1 + round, 8) / (round == 0 ? 4 : 1);
      double heat =
          HEAT
              * Math.exp(random.nextDouble(-1, 1))
              * (round == 0 ? 0.1 : 1)
              * Math.max(1, plan.cost() - aloneCost)
              / problem.jobs().size();
      for (int step = 0; step < steps; step++) {
        if (stop.getAsBoolean()) {
          return;
        }
        idleSteps.incrementAndGet();
        plan = annealer.step(plan, heat * Math.pow(0.05, (double) step / steps));
        if (plan.isBetterThan(best().orElseThrow())) {
          offer(plan);
          steps = isPerfect() ? 0 : steps;
        }
      }
    }
  }
}
