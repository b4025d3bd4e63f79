package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Puts trains into a plan, one at a time. One thread's. */
final class Builder {
  /** How many starting times a floating train tries, unless one costs it nothing. */
  private static final int STARTS = 40;

  /**
   * A second's push costs about this share of a second's delay, since most trains have some slack.
   */
  private static final double PUSH_SHARE = 0.6;

  final Problem problem;
  final Bookings bookings;
  final Timeline timeline;

  /** By train: its cost with nobody in its way; -1 if it cannot run even then. */
  final long[] aloneCosts;

  private final double pushPrice;
  private final Router router;
  private final SplittableRandom random;

  Builder(Problem problem, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    pushPrice =
        PUSH_SHARE
            * problem.jobs().stream()
                .flatMap(job -> Arrays.stream(job.operations))
                .flatMap(operation -> operation.penalties().stream())
                .mapToLong(Operation.Penalty::perSecond)
                .filter(price -> price > 0)
                .average()
                .orElse(1);
    bookings = new Bookings(problem);
    timeline = new Timeline(problem);
    router = new Router(problem, bookings, random);
    aloneCosts =
        problem.jobs().stream()
            .mapToLong(job -> router.find(job, Router.Request.plain(0)).map(job::cost).orElse(-1L))
            .toArray();
  }

  /**
   * Gives some trains new ways, in turn. One that finds none is left out.
   *
   * @param former a plan whose ways suggest where to start and what to vary
   * @param mostMissing the attempt is given up if more trains than this find no way
   * @param mostPushS how far each may push the others back
   */
  Optional<Solution> insert(
      Way[] given, int[] trains, Way[] former, int mostMissing, long mostPushS) {
    Way[] ways = given.clone();
    bookings.set(ways);
    int missing = 0;
    for (int i = 0; i < trains.length; i++) {
      int train = trains[i];
      Job job = problem.jobs().get(train);
      bookings.cancel(train);
      long rankStep = Math.max(1, Moment.GAP >> Math.min(30, i + 2));
      int shunned =
          former[train].isWhole() && random.nextInt(4) == 0
              ? former[train].operations[random.nextInt(former[train].length())]
              : -1;
      long fromS =
          job.floats ? floating(train, former[train]).map(way -> way.startS).orElse(0L) : 0;
      Optional<Way> way =
          router.find(
              job,
              new Router.Request(
                  fromS,
                  job.floats ? 1 : rankStep,
                  shunned,
                  mostPushS,
                  pushPrice * Math.exp(random.nextDouble(-1, 1))));
      if (way.isEmpty() && ++missing > mostMissing) {
        return Optional.empty();
      }
      ways[train] = way.orElse(ways[train].upTo(0, job));
      if (mostPushS == 0) {
        bookings.book(train, ways[train]);
      } else if (i + 1 < trains.length) {
        Optional<Solution> settled = timeline.settle(ways);
        if (settled.isEmpty()) {
          return settled;
        }
        ways = settled.get().ways;
        bookings.set(ways);
      }
    }
    return timeline.settle(ways);
  }

  /** Returns a plan with one train on the way that arrives first, if that starts sooner. */
  Optional<Solution> soonest(Solution plan, int train) {
    Way[] ways = plan.ways.clone();
    bookings.set(ways);
    bookings.cancel(train);
    return router
        .find(problem.jobs().get(train), Router.Request.plain(0))
        .filter(way -> way.startS < plan.ways[train].startS)
        .flatMap(
            way -> {
              ways[train] = way;
              return timeline.settle(ways);
            });
  }

  private Optional<Way> floating(int train, Way former) {
    Job job = problem.jobs().get(train);
    long firstS = job.operations[0].earliestS();
    long lastS =
        Math.max(
            firstS,
            Math.min(
                job.operations[0].latestS(), job.operations[job.exit()].latestS() - job.toGoS[0]));
    Optional<Way> best = Optional.empty();
    for (int i = 0;
        i < (firstS == lastS ? 1 : STARTS)
            && best.map(job::cost).orElse(Long.MAX_VALUE) > aloneCosts[train];
        i++) {
      long fromS =
          i == STARTS - 1
              ? firstS
              : i == 1 && former.isWhole() ? former.timeS(0) : random.nextLong(firstS, lastS + 1);
      best =
          Stream.concat(best.stream(), router.find(job, Router.Request.plain(fromS)).stream())
              .min(Comparator.comparingLong(job::cost));
    }
    return best;
  }
}
