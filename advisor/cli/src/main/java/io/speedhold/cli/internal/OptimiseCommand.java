package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.timetable.internal.NoTimetableException;
import io.speedhold.timetable.internal.Regulator;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.FleetFile;
import io.speedhold.timetable.internal.separation.Optimiser;
import io.speedhold.timetable.internal.separation.Risk;
import io.speedhold.timetable.internal.separation.Schedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Least-energy times for trains that follow each other. */
@Command(
    name = "optimise",
    description = "Chooses least-energy times for a fleet, safely separated.",
    sortOptions = false,
    footer =
        "%nExample:%n  speedhold timetable optimise examples/glasgow-edinburgh/fleet.json --out fleet")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class OptimiseCommand implements Callable<Integer> {
  private static final int TRIALS = 20_000;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "F", description = "The fleet file.")
  Path file;

  @Option(names = "--out", paramLabel = "DIR", description = "Write a journey file for each train.")
  Optional<Path> folder = Optional.empty();

  @Option(names = "--svg", paramLabel = "F", description = "Draw the train graph.")
  Optional<Path> svg = Optional.empty();

  @Option(
      names = "--constant-speed",
      description = "Use one steady speed in each section, not realistic strategies.")
  boolean steady;

  @Option(
      names = "--scatter",
      paramLabel = "S",
      description = "Give the chance of a violation, if an hour's run scatters by so many seconds.")
  Optional<Double> scatterS = Optional.empty();

  @Option(
      names = "--risk",
      paramLabel = "P",
      description = "With --scatter: use the least buffer that keeps the chance this low.")
  Optional<Double> risk = Optional.empty();

  @Option(names = "--publish", description = "Send the journeys to the timetable server.")
  boolean publish;

  @Mixin ServerOptions server;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!scatterS.map(value -> value > 0 && value <= 3600).orElse(risk.isEmpty())
        || risk.filter(value -> !(value > 0 && value < 1)).isPresent()) {
      throw new BadInputException(
          "give --scatter above 0 and up to 3600 s, and --risk only with it, between 0 and 1");
    }
    Corridor corridor = FleetFile.read(file);
    Function<Corridor, Schedule> optimiser = steady ? Optimiser::steady : Optimiser::realistic;
    Optional<Double> scatter = scatterS.map(value -> value / 60);
    Schedule schedule =
        risk.isEmpty()
            ? optimiser.apply(corridor)
            : Risk.leastBuffer(corridor, optimiser, scatter.orElseThrow(), risk.get());
    folder
        .filter(unused -> schedule.converged())
        .ifPresent(
            place ->
                PlanFolder.write(
                    place,
                    schedule.runs().stream()
                        .collect(
                            Collectors.toMap(
                                run -> run.journey().name(), run -> ModelWriter.of(run.journey()))),
                    spec.commandLine().getErr()));
    svg.ifPresent(place -> TextFile.write(place, FleetGraph.svg(schedule)));
    Optional<Risk> chance = scatter.map(value -> new Risk(schedule, value));
    spec.commandLine().getOut().println(json ? json(schedule, chance) : tables(schedule, chance));
    if (!schedule.converged()) {
      throw new NoTimetableException(
          "no times were found that keep every rule, so no journeys are written; allow more time, or fix fewer times");
    }
    if (publish) {
      PrintWriter err = spec.commandLine().getErr();
      Node receipt = ServerOptions.receipt(server.publish(Regulator.change(schedule)), err);
      err.println("Published; " + receipt.items("trains").size() + " trains have a new version.");
    }
    return 0;
  }

  private static String json(Schedule schedule, Optional<Risk> chance) {
    IntFunction<String> name = train -> schedule.runs().get(train).journey().name();
    return Json.indented(
        root -> {
          root.put("energyKWh", schedule.energyJ() / Words.J_PER_KWH)
              .put("energyJPerKg", schedule.energyJPerKg())
              .put("bufferS", schedule.corridor().bufferS())
              .put("converged", schedule.converged());
          chance.ifPresent(
              own ->
                  root.put("risk", own.closedForm())
                      .put("riskMonteCarlo", own.monteCarlo(TRIALS, 1)));
          root.objects(
              "trains",
              schedule.runs(),
              (train, run) ->
                  train
                      .put("name", run.journey().name())
                      .put("energyKWh", run.energyJ() / Words.J_PER_KWH)
                      .objects(
                          "signals",
                          schedule.corridor().signalsM(),
                          (signal, atM) ->
                              signal
                                  .put("positionM", atM)
                                  .put("timeS", run.timeS().applyAsDouble(atM))));
          root.objects(
              "violations",
              schedule.violations(),
              (item, gap) ->
                  item.put("leader", name.apply(gap.segment().leader()))
                      .put("follower", name.apply(gap.segment().follower()))
                      .put("fromM", gap.segment().fromM())
                      .put("toM", gap.segment().toM())
                      .put("gapS", gap.gapS(), 2));
        });
  }

  private static String tables(Schedule schedule, Optional<Risk> chance) {
    Corridor corridor = schedule.corridor();
    TextTable times =
        new TextTable(
            Stream.concat(
                    Stream.of("Signal"),
                    schedule.runs().stream().map(run -> ">" + run.journey().name()))
                .toArray(String[]::new));
    BiConsumer<String, Function<Schedule.Entry, String>> row =
        (label, cell) ->
            times.add(
                Stream.concat(Stream.of(label), schedule.runs().stream().map(cell))
                    .toArray(String[]::new));
    corridor
        .signalsM()
        .forEach(
            atM ->
                row.accept(
                    corridor.place(atM),
                    run -> Words.clock(run.journey(), run.timeS().applyAsDouble(atM))));
    row.accept("kWh", run -> Words.kwh(run.energyJ()));
    TextTable violations = new TextTable("Follower", "Leader", "Segment", ">Gap s", "");
    schedule
        .violations()
        .forEach(
            gap ->
                violations.add(
                    corridor.runners().get(gap.segment().follower()).name(),
                    corridor.runners().get(gap.segment().leader()).name(),
                    corridor.place(gap.segment().fromM())
                        + " to "
                        + corridor.place(gap.segment().toM()),
                    Words.fixed(gap.gapS(), 1),
                    gap.gapS() < -0.1 ? "occupied" : "within the buffer"));
    return times
        + "\n\n"
        + (schedule.violations().isEmpty()
            ? "Every segment is clear "
                + Words.fixed(corridor.bufferS(), 0)
                + " s before the next train enters."
            : violations + "\n")
        + "\n"
        + chance
            .map(
                own ->
                    "Chance of a violation: "
                        + Words.fixed(own.closedForm(), 5)
                        + " ("
                        + Words.fixed(own.monteCarlo(TRIALS, 1), 5)
                        + " in "
                        + TRIALS
                        + " trials)\n")
            .orElse("")
        + (schedule.converged()
            ? ""
            : "The search gave up: these times may break a rule, or not be the best.\n")
        + Words.kwh(schedule.energyJ())
        + " kWh, "
        + Words.fixed(schedule.energyJPerKg(), 2)
        + " J/kg";
  }
}
