package io.speedhold.cli.internal;

import io.speedhold.cab.internal.display.TerminalDisplay;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.hal.Display;
import io.speedhold.sim.internal.Fault;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the cab loop on the simulated bench. */
@Command(
    description = "Drives a simulated train under the real cab loop, faster than real time.",
    sortOptions = false,
    footer = "%nExample:%n  speedhold sim --scenario examples/scenarios/long-outage.toml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @ArgGroup(exclusive = false)
  @Nullable TripOptions files;

  @Option(
      names = "--scenario",
      paramLabel = "F",
      description = "Take the run from this file instead, and check what it expects.")
  @Nullable Path scenarioFile;

  @Option(
      names = "--driver",
      paramLabel = "KIND",
      description = "ideal, typical (the default), cruise or flat-out.")
  @Nullable String driver;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Sets the noise of the sensors and the driver; 1 by default.")
  @Nullable Long seed;

  @Option(
      names = "--fault",
      paramLabel = "SPEC",
      description = "Such as gnss-outage:14000-19000; may be repeated. See docs/bench.md.")
  List<String> faults = new ArrayList<>();

  @Option(names = "--trace", paramLabel = "F", description = "Write every cycle to this CSV file.")
  @Nullable Path trace;

  @Option(names = "--report", paramLabel = "F", description = "Write a report to this HTML file.")
  @Nullable Path report;

  @Option(
      names = "--record",
      paramLabel = "F",
      description = "Record the cab's inputs to this file, for replay.")
  @Nullable Path recording;

  @Option(names = "--watch", description = "Print each change of advice on standard error.")
  boolean watch;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  boolean json;

  @Override
  public Integer call() {
    Scenario scenario = scenario();
    double endM = scenario.setup().trip().journey().destination().positionM();
    scenario.setup().faults().stream()
        .filter(fault -> fault.fromM() > endM)
        .forEach(
            fault ->
                spec.commandLine()
                    .getErr()
                    .println(
                        "The fault at "
                            + Words.fixed(fault.fromM(), 0)
                            + " m lies beyond the end of the journey, and has no effect."));
    StringBuilder recorded = new StringBuilder();
    Display display =
        watch
            ? new TerminalDisplay(spec.commandLine().getErr(), new Wording("en", false), false)
            : unused -> {};
    Outcome outcome =
        Outcome.simulate(
            scenario.setup(),
            run -> {
              recorded.append(RecordingFormat.header(run.settings)).append('\n');
              return (inputs, screen) -> {
                display.show(screen);
                if (recording != null) {
                  recorded.append(RecordingFormat.cycle(inputs, screen)).append('\n');
                }
              };
            });
    if (trace != null) {
      TextFile.write(trace, outcome.run().tally.csv());
    }
    if (report != null) {
      TextFile.write(report, OutcomeText.html(outcome));
    }
    if (recording != null) {
      TextFile.write(recording, recorded.toString());
    }
    List<Scenario.Verdict> verdicts = scenario.judge(outcome);
    spec.commandLine()
        .getOut()
        .println(
            json ? OutcomeText.json(outcome, verdicts) : OutcomeText.tables(outcome, verdicts));
    return verdicts.stream().allMatch(Scenario.Verdict::met) ? 0 : Main.FAILED;
  }

  /** Options add to a scenario's faults, and replace its driver and seed. */
  private Scenario scenario() {
    Scenario given;
    if (files != null && scenarioFile == null) {
      given =
          new Scenario(
              new Simulation.Setup(files.read(), DriverKind.TYPICAL, List.of(), 1), List.of());
    } else if (files == null && scenarioFile != null) {
      given = Scenario.read(scenarioFile);
    } else {
      throw new BadInputException(
          "give either --track, --train and --journey, or --scenario; see speedhold sim --help");
    }
    Simulation.Setup setup = given.setup();
    try {
      return new Scenario(
          new Simulation.Setup(
              setup.trip(),
              driver == null ? setup.driver() : DriverKind.parse(driver),
              Stream.concat(setup.faults().stream(), faults.stream().map(Fault::parse)).toList(),
              seed == null ? setup.seed() : seed,
              setup.settings()),
          given.expectations());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
