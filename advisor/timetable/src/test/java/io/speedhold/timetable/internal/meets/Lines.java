package io.speedhold.timetable.internal.meets;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Single lines for tests. */
final class Lines {
  static final Path EXAMPLES =
      Path.of(System.getProperty("speedhold.root"), "examples/single-line");

  private Lines() {}

  /** An example, with some texts replaced. */
  static SingleLine example(String name, String... fromAndTo) {
    Path file = EXAMPLES.resolve(name);
    String text = TextFile.read(file);
    for (int i = 0; i < fromAndTo.length; i += 2) {
      assertThat(text).contains(fromAndTo[i]);
      text = text.replace(fromAndTo[i], fromAndTo[i + 1]);
    }
    return LineFile.read(JsonFile.parse(file, text, 0));
  }

  static Proposal plan(SingleLine line) {
    return Proposal.of(line, 3, unused -> true, 600);
  }

  static List<String> sidings(MeetPlan plan) {
    return plan.meets().stream().map(meet -> meet.meet().siding()).toList();
  }

  /** Up to three trains each way, with halts, short sidings, penalties, weights and limits. */
  static SingleLine random(Random random, double spread) {
    int count = 4 + random.nextInt(2);
    List<Siding> sidings =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Siding(
                        "S" + i,
                        5000 * i,
                        random.nextInt(4) == 0 ? 300 : 800,
                        new int[] {0, 1, 1, 1, 1, 2}[random.nextInt(6)],
                        Double.POSITIVE_INFINITY))
            .toList();
    double[] runsS = random.doubles(count, 240, 720).toArray();
    List<Runner> runners = new ArrayList<>();
    for (int train = 0, trains = 3 + random.nextInt(3); train < trains; train++) {
      int step = train % 2 == 0 ? 1 : -1;
      int from = step > 0 ? 0 : count - 1;
      double slowness = 1 + random.nextDouble() / 2;
      List<Runner.Leg> legs =
          IntStream.range(0, count - 1)
              .mapToObj(
                  leg -> {
                    double runS = slowness * runsS[step > 0 ? leg : count - 2 - leg];
                    return new Runner.Leg(
                        new Estimate(runS, spread * runS),
                        Optional.empty(),
                        leg == count - 2
                            ? Runner.Penalty.NONE
                            : new Runner.Penalty(random.nextInt(40), random.nextInt(90)));
                  })
              .toList();
      double readyS = 2400 * random.nextDouble();
      runners.add(
          new Runner(
              "T" + train,
              new Runner.Stock("", 100 + random.nextInt(500), Optional.empty()),
              1 + random.nextInt(3),
              from,
              step,
              Runner.Start.YARD,
              Estimate.exact(readyS),
              legs,
              new Runner.Limits(
                  readyS + 2400,
                  random.nextInt(5) == 0 ? readyS + 4500 : Double.POSITIVE_INFINITY,
                  Double.POSITIVE_INFINITY)));
    }
    return new SingleLine(sidings, runners, 60, 180, List.of(), Optional.empty(), Optional.empty());
  }
}
