package io.speedhold.timetable.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.NoTimetableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search against the integer solver, and the checker against wrong plans. */
class SolverTest {
  private static final Path CROSSING =
      Path.of(System.getProperty("speedhold.root"), "examples/network/crossing.json");

  @Test
  void theCheaperTrainTakesTheLoop() {
    Problem problem = DisplibFile.read(CROSSING);
    Solution plan = search(problem).best().orElseThrow();

    // The other train is 30 s slower through the loop, at 1 a second.
    assertThat(EventCheck.cost(problem, plan.events())).isEqualTo(30).isEqualTo(plan.cost());
    assertThat(List.of(plan.way(0).operation(1), plan.way(1).operation(1))).containsExactly(1, 2);
  }

  @Test
  void findsTheProvenOptimumOfRandomProblems() {
    int delayed = 0;
    int infeasible = 0;
    int cases = Integer.getInteger("cases", 40);
    for (int seed = 0; seed < cases; seed++) {
      Problem problem = line(new Random(seed));
      ExactModel.Result exact = ExactModel.solve(problem, Optional.empty(), 120, false);
      Solver solver = search(problem);
      Optional<Long> found =
          solver
              .best()
              .filter(Solution::isWhole)
              .map(plan -> EventCheck.cost(problem, plan.events()));

      assertThat(exact.proven()).as("seed %d", seed).isTrue();
      assertThat(found)
          .as("seed %d", seed)
          .isEqualTo(exact.plan().map(plan -> EventCheck.cost(problem, plan.events())));
      delayed += found.isPresent() && !solver.isPerfect() ? 1 : 0;
      infeasible += found.isEmpty() ? 1 : 0;
    }
    assertThat(delayed).isGreaterThan(cases / 2);
    assertThat(infeasible).isPositive();
  }

  @Test
  void twoTrainsCannotSwapPlaces() {
    Problem problem = new Problem(List.of(through(0, 1), through(1, 0)), 2);

    assertThatThrownBy(() -> Repair.solve(problem, new Solver(problem), Deadline.in(0.1)))
        .isInstanceOf(NoTimetableException.class)
        .hasMessageContaining("infeasible");
  }

  /** The first train leaves the resource at second 10, and needs it again from 40 to 50. */
  @ParameterizedTest
  @CsvSource({"25, true", "26, false"})
  void anotherTrainMayComeBetweenTwoVisits(long durationS, boolean fits) {
    Job returning =
        new Job(
            List.of(
                step(0, 10, 0, 5, List.of(1)),
                step(10, 30, 1, 0, List.of(2)),
                step(40, 10, 0, 0, List.of(3)),
                exit(List.of())),
            false);
    Job other = new Job(List.of(step(20, durationS, 0, 0, List.of(1)), exit(List.of())), false);
    ExactModel.Result exact =
        ExactModel.solve(new Problem(List.of(returning, other), 2), Optional.empty(), 120, false);

    assertThat(exact.proven()).isTrue();
    assertThat(exact.plan().isPresent()).isEqualTo(fits);
  }

  /** Each event is time/train/operation. */
  @ParameterizedTest
  @CsvSource({
    "0/0/0 0/1/0 120/0/1 120/1/1, takes a resource that is held",
    "0/0/0 0/1/0 100/0/1, is too soon",
    "0/0/0 5/1/0, is outside its start bounds",
    "0/0/0 0/1/0 120/0/3, is off the route",
    "0/0/0 0/1/0 130/0/1 120/1/2, is out of time order",
    "0/0/0 0/1/0 120/0/1 120/1/2 160/0/3, does not finish"
  })
  void theCheckerNamesTheFault(String events, String fault) {
    assertThatThrownBy(() -> EventCheck.cost(DisplibFile.read(CROSSING), events(events)))
        .hasMessageContaining(fault);
  }

  @Test
  void theCheckerSeesAReleaseTime() {
    Job job =
        new Job(List.of(step(Operation.NEVER_S, 10, 0, 5, List.of(1)), exit(List.of())), false);
    Problem problem = new Problem(List.of(job, job), 1);

    assertThat(EventCheck.cost(problem, events("0/0/0 10/0/1 15/1/0 25/1/1"))).isZero();
    assertThatThrownBy(() -> EventCheck.cost(problem, events("0/0/0 10/0/1 14/1/0 24/1/1")))
        .hasMessageContaining("before its release");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"successors\": [4]|\"successors\": [2]|:7: trains, item 1, item 4, successors",
        "\"successors\": [4]|\"successors\": [0, 4]|must come after its operation, which is 3",
        "\"successors\": [4]|\"successors\": []|add a successor",
        "\"train\": 1|\"train\": 2|from 0 to 1",
        "\"min_duration\": 70|\"min_duration\": -70|min_duration",
        "\"coeff\": 3|\"coef\": 3|write \"coeff\""
      })
  void aBadProblemIsRefusedWithItsPlace(
      String good, String bad, String message, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("p.json"), Files.readString(CROSSING).replace(good, bad));

    assertThatThrownBy(() -> DisplibFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Solver search(Problem problem) {
    Solver solver = new Solver(problem);
    solver.firstComeFirstServed();
    solver.improve(1, () -> solver.idleSteps() > 5000);
    return solver;
  }

  /** Four trains either way on five blocks of one or two tracks. Some are on the line already. */
  private static Problem line(Random random) {
    int[] tracks = random.ints(5, 1, 3).toArray();
    long releaseS = 15L * random.nextInt(2);
    List<Job> jobs = new ArrayList<>();
    for (int train = 0; train < 4; train++) {
      boolean outward = random.nextBoolean();
      List<Operation> steps = new ArrayList<>();
      steps.add(
          new Operation(
              random.nextInt(100),
              Operation.NEVER_S,
              0,
              List.of(),
              range(1, tracks[outward ? 0 : 4]),
              List.of()));
      long latestS = random.nextInt(3) == 0 ? steps.get(0).earliestS() : Operation.NEVER_S;
      for (int i = 0; i < 5; i++) {
        int block = outward ? i : 4 - i;
        List<Integer> next =
            range(
                steps.size() + tracks[block], i == 4 ? 1 : tracks[outward ? block + 1 : block - 1]);
        for (int track = 0; track < tracks[block]; track++) {
          steps.add(
              step(
                  i == 0 ? latestS : Operation.NEVER_S,
                  20 + random.nextInt(60),
                  2 * block + track,
                  releaseS,
                  next));
        }
      }
      steps.add(
          exit(
              List.of(
                  new Operation.Penalty(
                      250 + random.nextInt(100), 1 + random.nextInt(3), 50L * random.nextInt(2)))));
      jobs.add(new Job(steps, false));
    }
    return new Problem(jobs, 10);
  }

  private static Job through(int first, int second) {
    return new Job(
        List.of(
            step(0, 10, first, 0, List.of(1)),
            step(Operation.NEVER_S, 10, second, 0, List.of(2)),
            exit(List.of())),
        false);
  }

  private static Operation step(
      long latestS, long durationS, int resource, long releaseS, List<Integer> next) {
    return new Operation(
        0, latestS, durationS, List.of(new Operation.Use(resource, releaseS)), next, List.of());
  }

  private static Operation exit(List<Operation.Penalty> penalties) {
    return new Operation(0, Operation.NEVER_S, 0, List.of(), List.of(), penalties);
  }

  private static List<Integer> range(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }

  private static List<Solution.Event> events(String text) {
    return Arrays.stream(text.split(" "))
        .map(event -> Arrays.stream(event.split("/")).mapToInt(Integer::parseInt).toArray())
        .map(parts -> new Solution.Event(parts[0], parts[1], parts[2]))
        .toList();
  }
}
