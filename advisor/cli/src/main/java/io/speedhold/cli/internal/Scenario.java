package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Settings;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TomlFile;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.sim.internal.Fault;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A bench test in a file: a run, its faults, and what is expected of it. */
record Scenario(Simulation.Setup setup, List<Function<Outcome, Verdict>> expectations) {
  /** Whether one expectation was met. */
  record Verdict(String expected, String found, boolean met) {}

  private static final Map<String, ToDoubleFunction<Outcome>> CEILINGS =
      new TreeMap<>(
          Map.of(
              "late_s", Outcome::latestS,
              "early_s", Outcome::earliestS,
              "energy_kwh", outcome -> outcome.energyJ() / Words.J_PER_KWH,
              "changes_per_minute", outcome -> outcome.run().tally.changesPerMinute(),
              "position_error_m", outcome -> outcome.run().tally.positionErrorM(100)));

  private static final String ADVICE = "advice";
  private static final String NO_ADVICE = "none";

  static Scenario read(Path file) {
    Node root =
        TomlFile.read(file)
            .only(
                "version", "track", "train", "journey", "driver", "seed", "faults", "advice",
                "at_most", "expect");
    List<Function<Outcome, Verdict>> expectations = new ArrayList<>();
    expectations.add(
        outcome -> atMost("advised above a limit, s", 0, outcome.run().tally.advisedAboveLimitS()));
    root.find("at_most")
        .map(table -> table.only(CEILINGS.keySet().toArray(new String[0])))
        .ifPresent(
            table ->
                CEILINGS.forEach(
                    (key, figure) ->
                        table
                            .find(key)
                            .map(node -> node.number(-1e9, 1e9))
                            .ifPresent(
                                most ->
                                    expectations.add(
                                        outcome ->
                                            atMost(key, most, figure.applyAsDouble(outcome))))));
    root.items("expect").forEach(node -> expectations.add(stretch(node)));
    return new Scenario(
        new Simulation.Setup(
            Trip.read(
                root.get("track").path(), root.get("train").path(), root.get("journey").path()),
            root.find("driver")
                .map(node -> node.build(() -> DriverKind.parse(node.text())))
                .orElse(DriverKind.TYPICAL),
            root.items("faults").stream()
                .map(node -> node.build(() -> Fault.parse(node.text())))
                .toList(),
            root.find("seed").map(node -> node.whole(0, Integer.MAX_VALUE)).orElse(1),
            AdviceTable.read(root, Settings.USUAL)),
        expectations);
  }

  List<Verdict> judge(Outcome outcome) {
    return expectations.stream().map(expectation -> expectation.apply(outcome)).toList();
  }

  private static Verdict atMost(String name, double most, double found) {
    return new Verdict(
        name + " at most " + Words.fixed(most, 1), Words.fixed(found, 2), found <= most);
  }

  private static Function<Outcome, Verdict> stretch(Node node) {
    node.only("from_m", "to_m", "always", "once", "never");
    double fromM = node.get("from_m").number(0, 1e7);
    double toM = node.get("to_m").number(fromM, 1e7);
    List<String> given =
        Stream.of("always", "once", "never").filter(key -> node.find(key).isPresent()).toList();
    if (given.size() != 1) {
      throw node.fault("give exactly one of always, once and never");
    }
    String how = given.get(0);
    String word =
        node.get(how)
            .choice(
                Stream.of(
                        Stream.of(ADVICE, NO_ADVICE),
                        Stream.of(Instruction.values()),
                        Stream.of(Notice.values()))
                    .flatMap(words -> words)
                    .map(Object::toString)
                    .toArray(String[]::new));
    String expected =
        "%s %s from %s to %s m".formatted(how, word, Words.fixed(fromM, 0), Words.fixed(toM, 0));
    return outcome -> {
      List<Tally.Moment> moments =
          outcome.run().tally.moments.stream()
              .filter(
                  moment ->
                      moment.truth().positionM() >= fromM && moment.truth().positionM() <= toM)
              .toList();
      // One moment settles it: one that shows the word, or for "always" one that does not.
      Optional<Tally.Moment> witness =
          moments.stream()
              .filter(moment -> shows(moment, word) != how.equals("always"))
              .findFirst();
      String found =
          moments.isEmpty()
              ? "the train was never there"
              : witness
                  .map(
                      moment ->
                          moment
                                  .advice()
                                  .map(advice -> advice.instruction().name())
                                  .orElse(NO_ADVICE)
                              + moment.notice().map(notice -> ", " + notice).orElse("")
                              + " at "
                              + Words.fixed(moment.truth().positionM(), 0)
                              + " m")
                  .orElse(how.equals("always") ? "always" : "never");
      return new Verdict(
          expected, found, !moments.isEmpty() && witness.isPresent() == how.equals("once"));
    };
  }

  private static boolean shows(Tally.Moment moment, String word) {
    return word.equals(moment.advice().isPresent() ? ADVICE : NO_ADVICE)
        || moment.advice().filter(advice -> advice.instruction().name().equals(word)).isPresent()
        || moment.notice().filter(notice -> notice.name().equals(word)).isPresent();
  }
}
