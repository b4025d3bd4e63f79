package io.speedhold.timetable.internal.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A freight train's k least congested routes, as in section 4.2.2 of Liu and Dessouky. */
final class PaperRoutes {
  private static final int TARDINESS_WEIGHT = 10;

  private record Path(long weightS, int[] operations) {
    Path then(int operation, long addedS) {
      int[] longer = Arrays.copyOf(operations, operations.length + 1);
      longer[operations.length] = operation;
      return new Path(weightS + addedS, longer);
    }
  }

  private PaperRoutes() {}

  static List<int[]> best(Problem problem, Solution plan, int train, int count) {
    Job job = problem.jobs().get(train);
    long[] congestionS = congestionS(problem, plan);
    List<List<Path>> paths =
        Stream.<List<Path>>generate(ArrayList::new).limit(job.operations.length).toList();
    paths.get(0).add(new Path(0, new int[] {0}));
    for (int from = 0; from < job.exit(); from++) {
      for (int to : job.successors[from]) {
        long addedS =
            job.operations[to].durationS()
                + entered(job, from, to).mapToLong(resource -> congestionS[resource]).sum();
        lightest(paths.get(from), count).forEach(path -> paths.get(to).add(path.then(to, addedS)));
      }
    }
    return lightest(paths.get(job.exit()), count).map(Path::operations).toList();
  }

  /** Equations 23 to 25, by resource. */
  private static long[] congestionS(Problem problem, Solution plan) {
    long[] sumsS = new long[problem.resources()];
    for (int train = 0; train < plan.ways.length; train++) {
      Job job = problem.jobs().get(train);
      Way way = plan.ways[train];
      long freeS = way.startS;
      for (int i = 1; i < way.length(); i++) {
        freeS =
            Math.max(
                freeS + job.operations[way.operation(i - 1)].durationS(),
                job.operations[way.operation(i)].earliestS());
        long weightS =
            way.timeS(i) - freeS + (job.floats ? 0 : TARDINESS_WEIGHT * tardinessS(job, way, i));
        entered(job, way.operation(i - 1), way.operation(i))
            .forEach(resource -> sumsS[resource] += weightS);
      }
    }
    return sumsS;
  }

  /** At the next call. */
  private static long tardinessS(Job job, Way way, int step) {
    return IntStream.range(step, way.length())
        .filter(i -> !job.operations[way.operation(i)].penalties().isEmpty())
        .limit(1)
        .mapToLong(i -> job.operations[way.operation(i)].cost(way.timeS(i)))
        .sum();
  }

  private static IntStream entered(Job job, int from, int to) {
    return Arrays.stream(job.resources[to])
        .filter(resource -> Arrays.stream(job.resources[from]).noneMatch(held -> held == resource));
  }

  private static Stream<Path> lightest(List<Path> paths, int count) {
    return paths.stream().sorted(Comparator.comparingLong(Path::weightS)).limit(count);
  }
}
