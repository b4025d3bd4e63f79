package io.speedhold.timetable.internal.dispatch;

import java.util.Arrays;
import java.util.stream.Stream;

/** When each resource is taken, and by whom. */
final class Bookings {
  /** One resource's bookings, in order and without overlaps. */
  static final class Diary {
    long[] from = new long[8];
    long[] left = new long[8];

    /** With the release time. */
    long[] until = new long[8];

    int[] train = new int[8];
    int size;

    /** The first booking whose train has not left before a moment. */
    int next(long moment) {
      int low = 0;
      for (int high = size; low < high; ) {
        int middle = (low + high) >>> 1;
        if (left[middle] < moment) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    void add(int owner, long fromMoment, long leftMoment, long untilMoment) {
      int at = size;
      while (at > 0 && from[at - 1] > fromMoment) {
        at--;
      }
      if (at > 0 && train[at - 1] == owner && until[at - 1] >= fromMoment) {
        left[at - 1] = leftMoment;
        until[at - 1] = Math.max(until[at - 1], untilMoment);
        return;
      }
      if (size == from.length) {
        from = Arrays.copyOf(from, 2 * size);
        left = Arrays.copyOf(left, 2 * size);
        until = Arrays.copyOf(until, 2 * size);
        train = Arrays.copyOf(train, 2 * size);
      }
      for (int i = size++; i > at; i--) {
        copy(i - 1, i);
      }
      from[at] = fromMoment;
      left[at] = leftMoment;
      until[at] = untilMoment;
      train[at] = owner;
    }

    void remove(int owner) {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (train[i] != owner) {
          copy(i, kept++);
        }
      }
      size = kept;
    }

    private void copy(int source, int target) {
      from[target] = from[source];
      left[target] = left[source];
      until[target] = until[source];
      train[target] = train[source];
    }
  }

  final Diary[] diaries;
  private final Problem problem;
  private final Way[] booked;

  Bookings(Problem problem) {
    this.problem = problem;
    diaries = Stream.generate(Diary::new).limit(problem.resources()).toArray(Diary[]::new);
    booked = new Way[problem.jobs().size()];
    Arrays.fill(booked, Way.NONE);
  }

  /** Makes the bookings those of some ways. Only the trains whose ways differ cost any work. */
  void set(Way[] ways) {
    for (int train = 0; train < ways.length; train++) {
      if (!ways[train].equals(booked[train])) {
        cancel(train);
      }
    }
    for (int train = 0; train < ways.length; train++) {
      if (!ways[train].equals(booked[train])) {
        book(train, ways[train]);
      }
    }
  }

  void cancel(int train) {
    for (int operation : booked[train].operations) {
      if (operation != Way.CUT) {
        for (int resource : problem.jobs().get(train).resources[operation]) {
          diaries[resource].remove(train);
        }
      }
    }
    booked[train] = Way.NONE;
  }

  void book(int train, Way way) {
    Job job = problem.jobs().get(train);
    for (int i = 0; i < way.length() && way.operations[i] != Way.CUT; i++) {
      int[] resources = job.resources[way.operations[i]];
      long left = i + 1 < way.length() ? way.moments[i + 1] : Moment.NEVER;
      for (int j = 0; j < resources.length; j++) {
        diaries[resources[j]].add(
            train, way.moments[i], left, Moment.after(left, job.releasesS[way.operations[i]][j]));
      }
    }
    booked[train] = way;
  }
}
