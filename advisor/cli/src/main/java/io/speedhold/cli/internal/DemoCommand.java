package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.display.Page;
import io.speedhold.cab.internal.display.TerminalDisplay;
import io.speedhold.cab.internal.display.Wording;
import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.hal.Display;
import io.speedhold.hal.Screen;
import io.speedhold.strategy.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows the whole product on the hilly example. */
@Command(
    description =
        "Runs a broker, a server and a simulated train, with the cab display in a browser.",
    sortOptions = false,
    footer = "%nExample:%n  speedhold demo --factor 30 --report run.html")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Callable<Integer> {
  private static final int USUAL_PORT = 8080;

  @Spec CommandSpec spec;

  @Option(
      names = "--factor",
      paramLabel = "N",
      description = "Run this many times faster than real time; 10 by default.")
  double factor = 10;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Serve the display on this port; by default 8080, or a free one.")
  @Nullable Integer port;

  @Option(names = "--language", paramLabel = "CODE", description = "en (the default) or de.")
  String language = "en";

  @Option(names = "--mph", description = "Show miles per hour.")
  boolean mph;

  @Option(
      names = "--report",
      paramLabel = "F",
      description = "Write a report of the run to this HTML file.")
  @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Simulation.Setup setup =
        new Simulation.Setup(Resources.example(), DriverKind.TYPICAL, List.of(), 1);
    Simulation run = new Simulation(setup);
    try (Page page = page();
        DemoGround ground = new DemoGround(run)) {
      BenchPanel panel = new BenchPanel(page.site(), factor);
      spec.commandLine()
          .getOut()
          .printf(
              "Cab display:       %s%nWith bench panel:  %1$sbench%nControl page:      %2$s%n%n",
              page.site().uri(), ground.uri());
      Display terminal = new TerminalDisplay(err, new Wording(language, mph), Main.isTerminal());
      Pacer pacer = new Pacer();
      while (!run.bench.isOver() && pacer.await(Cab.CYCLE_S / panel.factor())) {
        panel.steer(run);
        Screen screen = run.step(run.advance(page, ground.news(run), ground.uplink.health()));
        if (screen.status().time().isPresent()) {
          ground.uplink.tell(screen);
        }
        page.show(screen);
        terminal.show(screen);
      }
    }
    err.println();
    // The others are judged on the line as it came to be.
    Trip trip = new Trip(run.tally.route.track(), setup.trip().train(), setup.trip().journey());
    Outcome outcome =
        Outcome.of(
            new Simulation.Setup(trip, setup.driver(), List.of(), setup.seed()),
            run,
            new Planner(trip.route()).plan(trip.journey()));
    if (report != null) {
      TextFile.write(report, OutcomeText.html(outcome));
    }
    spec.commandLine().getOut().println(OutcomeText.tables(outcome, List.of()));
    return 0;
  }

  private Page page() throws IOException {
    try {
      factor = BenchPanel.checked(factor);
      return page(port == null ? USUAL_PORT : port);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    } catch (BindException taken) {
      if (port != null) {
        throw taken;
      }
      return page(0);
    }
  }

  private Page page(int number) throws IOException {
    return new Page(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), number),
        new Wording(language, mph));
  }
}
