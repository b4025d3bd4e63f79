package io.speedhold.timetable.internal.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds one train's cheapest way among the others: A* over all routes and all places in the orders.
 * It may take a gap that is too short, and pay for pushing the next train back. Each label then has
 * two moments: when the train will really be there, and a rank among the others' present events,
 * which rules out a deadlock.
 */
final class Router {
  /**
   * How to look for a way. Equally good routes are chosen among at random.
   *
   * @param fromS the train starts no sooner
   * @param rankStep how far apart its events are within a second
   * @param shunned an operation to go round, or -1
   * @param mostPushS how far it may push another train; above 0, the way must be settled before use
   * @param pushPrice what a second of that is guessed to cost
   */
  record Request(long fromS, long rankStep, int shunned, long mostPushS, double pushPrice) {
    static Request plain(long fromS) {
      return new Request(fromS, 1, -1, 0, 0);
    }
  }

  /** The train at the start of an operation, in one gap. */
  private static final class Label implements Comparable<Label> {
    final int operation;
    final @Nullable Label before;
    long moment;
    long rank;

    /** The rank at which the gap ends. */
    long gapEnd = Moment.NEVER;

    /** To leave after this is to push the follower. */
    long leaveBy = Moment.NEVER;

    int follower = -1;
    int pushed = -1;
    long pushedS;
    long cost;
    long bound;
    long tie;
    @Nullable Label sibling;

    Label(int operation, @Nullable Label before) {
      this.operation = operation;
      this.before = before;
    }

    @Override
    public int compareTo(Label other) {
      return bound != other.bound ? Long.compare(bound, other.bound) : Long.compare(tie, other.tie);
    }
  }

  private final Bookings bookings;
  private final SplittableRandom random;
  private final PriorityQueue<Label> open = new PriorityQueue<>();
  private final @Nullable Label[] labels;

  Router(Problem problem, Bookings bookings, SplittableRandom random) {
    this.bookings = bookings;
    this.random = random;
    labels =
        new Label[problem.jobs().stream().mapToInt(job -> job.operations.length).max().orElse(0)];
  }

  Optional<Way> find(Job job, Request request) {
    Arrays.fill(labels, 0, job.operations.length, null);
    open.clear();
    enter(job, request, 0, new Label(-1, null), Moment.of(request.fromS()));
    for (Label label = open.poll(); label != null; label = open.poll()) {
      if (label.operation == job.exit()) {
        return Optional.of(way(job, request, label));
      }
      int[] successors = job.successors[label.operation];
      int first = successors.length > 1 ? random.nextInt(successors.length) : 0;
      for (int i = 0; i < successors.length; i++) {
        int next = successors[(first + i) % successors.length];
        if (next != request.shunned() || successors.length == 1) {
          enter(
              job,
              request,
              next,
              label,
              Moment.after(label.moment, job.operations[label.operation].durationS()));
        }
      }
    }
    return Optional.empty();
  }

  /** Adds a label for each gap in which the operation can start after a moment. */
  private void enter(Job job, Request request, int index, Label before, long after) {
    Operation operation = job.operations[index];
    int[] resources = job.resources[index];
    long push = Moment.of(request.mostPushS());
    long last = Math.min(before.leaveBy + push, Moment.of(operation.latestS() + 1) - 1);
    long soonest = Math.max(after, Moment.of(operation.earliestS())) + request.rankStep();
    for (long rank = Math.max(before.rank + 1, soonest - push);
        rank < before.gapEnd && soonest <= last; ) {
      Label label = new Label(index, before);
      label.moment = soonest;
      long nextRank = Moment.NEVER;
      for (int j = 0; j < resources.length; j++) {
        Bookings.Diary diary = bookings.diaries[resources[j]];
        int next = diary.next(rank);
        label.moment =
            next == 0
                ? label.moment
                : Math.max(label.moment, diary.until[next - 1] + request.rankStep());
        if (next < diary.size && diary.from[next] < label.gapEnd) {
          label.gapEnd = diary.from[next];
          nextRank = diary.left[next];
        }
        if (next < diary.size
            && Moment.before(diary.from[next], job.releasesS[index][j]) < label.leaveBy) {
          label.leaveBy = Moment.before(diary.from[next], job.releasesS[index][j]);
          label.follower = diary.train[next];
        }
      }
      label.rank = Math.max(rank, label.moment - push);
      if (label.moment <= last
          && label.rank < Math.min(before.gapEnd, label.gapEnd)
          && (index == job.exit()
              ? label.gapEnd == Moment.NEVER
              : Moment.after(label.moment, operation.durationS()) < label.leaveBy + push)) {
        charge(label, before, request.pushPrice());
        offer(job, label);
      }
      soonest = label.moment;
      rank = nextRank + 1;
    }
  }

  /** Pushing the same train again costs only what is added. */
  private static void charge(Label label, Label before, double pushPrice) {
    long pushS = Moment.timeS(label.moment) - Moment.timeS(before.leaveBy);
    long addedS = pushS - (before.follower == before.pushed ? before.pushedS : 0);
    label.cost = before.cost + (addedS > 0 ? (long) (pushPrice * (double) addedS) : 0);
    label.pushed = addedS > 0 ? before.follower : before.pushed;
    label.pushedS = addedS > 0 ? pushS : before.pushedS;
  }

  private void offer(Job job, Label label) {
    label.cost += job.operations[label.operation].cost(Moment.timeS(label.moment));
    for (Label known = labels[label.operation]; known != null; known = known.sibling) {
      if (known.gapEnd == label.gapEnd
          && known.leaveBy >= label.leaveBy
          && known.moment <= label.moment
          && known.cost <= label.cost) {
        return;
      }
    }
    label.sibling = labels[label.operation];
    labels[label.operation] = label;
    long exitS =
        Math.max(
            Moment.timeS(label.moment) + job.toGoS[label.operation],
            job.soonestExitS[label.operation]);
    if (exitS <= job.operations[job.exit()].latestS()) {
      label.bound =
          label.cost + (label.operation == job.exit() ? 0 : job.operations[job.exit()].cost(exitS));
      // Of equals, the one that is furthest on comes first.
      label.tie =
          (exitS << 24) + (Math.min(job.toGoS[label.operation], 0xffff) << 8) + random.nextInt(256);
      open.add(label);
    }
  }

  /** A floating train waits before it starts rather than on its way. */
  private static Way way(Job job, Request request, Label exit) {
    List<Label> back = new ArrayList<>();
    for (Label label = exit; label.before != null; label = label.before) {
      back.add(label);
    }
    int[] operations = new int[back.size()];
    long[] ranks = new long[back.size()];
    long latestS = Moment.timeS(exit.moment);
    for (int i = back.size() - 1; i >= 0; i--) {
      Label label = back.get(back.size() - 1 - i);
      Operation operation = job.operations[label.operation];
      operations[i] = label.operation;
      ranks[i] = label.rank;
      latestS =
          Math.min(
              operation.latestS(),
              i == back.size() - 1
                  ? latestS
                  : Math.min(latestS, Moment.timeS(label.leaveBy)) - operation.durationS());
      latestS = Math.max(latestS, Moment.timeS(label.moment));
    }
    for (int i = 0; job.floats && request.mostPushS() == 0 && i < ranks.length; i++) {
      ranks[i] =
          Math.max(
              ranks[i],
              1
                  + (i == 0
                      ? Moment.of(latestS)
                      : Moment.after(ranks[i - 1], job.operations[operations[i - 1]].durationS())));
    }
    return new Way(operations, ranks, latestS);
  }
}
