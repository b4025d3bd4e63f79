package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Takes a few trains that are in each other's way out of the plan, and puts them back in another
 * order. One thread's.
 */
final class Annealer {
  private static final int MOST_TRAINS = 7;

  /** A train may push others back by about so many operations' time. */
  private static final double PUSH_OPERATIONS = 2.5;

  private final Builder builder;
  private final SplittableRandom random;
  private final List<Job> jobs;

  /** The mean time of an operation, which sets how far trains may push each other. */
  private final double typicalS;

  Annealer(Builder builder, SplittableRandom random) {
    this.builder = builder;
    this.random = random;
    jobs = builder.problem.jobs();
    typicalS =
        jobs.stream()
            .flatMap(job -> Arrays.stream(job.operations))
            .mapToLong(Operation::durationS)
            .filter(durationS -> durationS > 0)
            .average()
            .orElse(1);
  }

  /** Returns a neighbour of a plan, or the plan itself if the neighbour is too much worse. */
  Solution step(Solution plan, double temperature) {
    int[] trains = choose(plan);
    Way[] ways = plan.ways.clone();
    Way first = plan.ways[trains[0]];
    // The start of a way may keep its priority, so that two trains can each go first somewhere.
    long kept =
        first.isWhole() && random.nextInt(3) == 0
            ? first.moments[random.nextInt(first.length())]
            : 0;
    for (int train : trains) {
      ways[train] = ways[train].upTo(kept, jobs.get(train));
    }
    for (int i = trains.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int train = trains[other];
      trains[other] = trains[i];
      trains[i] = train;
    }
    long mostPushS =
        random.nextInt(10) > 0
            ? (long) (typicalS * PUSH_OPERATIONS * Math.exp(random.nextDouble(-1.5, 1.5)))
            : 0;
    double mostCost = plan.cost() - temperature * Math.log(1 - random.nextDouble());
    return builder
        .timeline
        .settle(ways)
        .flatMap(rest -> builder.insert(rest.ways, trains, plan.ways, plan.missing, mostPushS))
        .filter(
            next ->
                next.missing < plan.missing
                    || (next.missing == plan.missing
                        && (next.cost() <= mostCost
                            || (plan.missing > 0 && temperature > 0 && random.nextInt(4) == 0))))
        .orElse(plan);
  }

  private int[] choose(Solution plan) {
    int first = random.nextInt(jobs.size());
    for (int tries = plan.missing > 0 ? 2 * jobs.size() : random.nextBoolean() ? 20 : 0;
        tries > 0 && !suffers(plan, first);
        tries--) {
      first = random.nextInt(jobs.size());
    }
    int[] trains = new int[1 + random.nextInt(1 + random.nextInt(MOST_TRAINS))];
    trains[0] = first;
    int count = 1;
    for (int tries = 0; count < trains.length && tries < 4 * trains.length; tries++) {
      int train = related(plan, trains[random.nextInt(count)]);
      if (Arrays.stream(trains, 0, count).noneMatch(known -> known == train)) {
        trains[count++] = train;
      }
    }
    return Arrays.copyOf(trains, count);
  }

  private boolean suffers(Solution plan, int train) {
    return plan.missing > 0
        ? !plan.ways[train].isWhole()
        : plan.costs[train] > builder.aloneCosts[train];
  }

  /** One that waits for a train, is waited for by it, or uses a resource next to it. */
  private int related(Solution plan, int train) {
    int found = -1;
    int seen = 0;
    for (int i = random.nextBoolean() ? 0 : plan.waits.length; i < plan.waits.length; i++) {
      found = plan.waits[i] == train && random.nextInt(++seen) == 0 ? plan.waits[i ^ 1] : found;
    }
    if (found >= 0) {
      return found;
    }
    Job job = jobs.get(train);
    Way way = plan.ways[train];
    int step = random.nextInt(way.isWhole() ? way.length() : job.operations.length);
    int[] resources = job.resources[way.isWhole() ? way.operations[step] : step];
    if (resources.length == 0) {
      return train;
    }
    Bookings.Diary diary = builder.bookings.diaries[resources[random.nextInt(resources.length)]];
    int at =
        diary.next(
                way.isWhole()
                    ? way.moments[step]
                    : Moment.of(
                        Math.max(
                            job.operations[step].earliestS(),
                            job.soonestExitS[0] - job.toGoS[step])))
            + (random.nextBoolean() ? 1 : random.nextInt(2) - 1);
    return at >= 0 && at < diary.size ? diary.train[at] : train;
  }
}
