package io.speedhold.timetable.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.timetable.internal.Deadline;
import io.speedhold.timetable.internal.dispatch.PaperInsertion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our search beside the steps of Liu and Dessouky, on the same days. */
class PaperStepsTest {
  /** The paper's k on its small network. */
  private static final int ROUTES = Integer.getInteger("routes", 2);

  private static final int MOST_FREIGHT = Integer.getInteger("freight", 4);

  @Test
  void theSearchBeatsThePapersInsertionOnACrowdedDay() throws IOException {
    String small = Files.readString(Networks.EXAMPLES.resolve("small.json"));
    for (int freight = 4; freight <= MOST_FREIGHT; freight += 2) {
      Network network =
          Networks.parse(
              small.replace(
                  "\"count\": 4",
                  "\"earliest\": \"9:10\", \"latest\": \"9:10\", \"count\": " + freight / 2));
      DayPlanner planner = new DayPlanner(network);
      long papersS =
          PaperInsertion.of(
                  planner.problem(),
                  planner.passengerPhase(Deadline.in(600)),
                  planner.freightOrder(),
                  ROUTES)
              .cost();
      long oursS = Networks.plan(network).plan().objectiveS();
      System.out.printf("%d freight trains: %d s, by the paper %d s%n", freight, oursS, papersS);

      assertThat(oursS).isLessThan(papersS);
    }
  }

  /** The paper's genetic search stops at this bound, since nothing can pass it. */
  @ParameterizedTest
  @ValueSource(strings = {"small.json", "large.json"})
  void theLeastEarlinessIsThatOfATrainAlone(String file) {
    Network network = NetworkFile.read(Networks.EXAMPLES.resolve(file));
    List<Demand> passengers =
        network.demands().stream().filter(demand -> !demand.freight()).toList();

    assertThat(passengers.stream().mapToLong(own -> earlinessS(network, List.of(own))).min())
        .hasValue(earlinessS(network, passengers));
  }

  private static long earlinessS(Network network, List<Demand> demands) {
    return Networks.plan(
            new Network(
                network.name(),
                network.segments(),
                demands,
                network.headwayS(),
                network.bufferS(),
                network.allowance(),
                network.endS(),
                network.origin()))
        .plan()
        .runs()
        .stream()
        .flatMapToLong(DayPlan.Run::earlinessS)
        .min()
        .orElseThrow();
  }
}
