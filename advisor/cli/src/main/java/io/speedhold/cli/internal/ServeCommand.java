package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TomlFile;
import io.speedhold.hal.Clock;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.LineControl;
import io.speedhold.timetable.internal.Regulator;
import io.speedhold.timetable.internal.Server;
import io.speedhold.timetable.internal.meets.LineFile;
import io.speedhold.timetable.internal.separation.FleetFile;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The timetable server. */
@Command(
    name = "serve",
    description = "Holds the timetable and answers the cabs, until it is stopped.",
    sortOptions = false,
    footer = "%nExample:%n  speedhold timetable serve --config examples/server/server.toml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  static final int USUAL_PORT = 8081;

  @Spec CommandSpec spec;

  @Option(
      names = "--config",
      paramLabel = "F",
      description = "The configuration file; without one, all is on loopback.")
  @Nullable Path file;

  @Option(
      names = "--database",
      paramLabel = "F",
      description = "The SQLite file; timetable.db by default.")
  @Nullable Path database;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The control page's port; 8081 by default.")
  @Nullable Integer port;

  @Option(
      names = "--broker-port",
      paramLabel = "N",
      description = "The embedded broker's port; 1883 by default.")
  int brokerPort = 1883;

  @Option(
      names = "--fleet",
      paramLabel = "F",
      description =
          "Publish this fleet's best times, and optimise them again when a train is late.")
  List<Path> fleets = new ArrayList<>();

  @Option(
      names = "--single-line",
      paramLabel = "F",
      description =
          "Propose this line's meets on the control page, and plan them again as trains report.")
  Optional<Path> singleLine = Optional.empty();

  @Option(
      names = "--auto-accept",
      description = "Send the best meet plan without waiting for the dispatcher.")
  boolean automatic;

  @Override
  @SuppressWarnings("try") // The shutdown guard is only there to be closed.
  public Integer call() throws IOException {
    Optional<Node> root =
        Optional.ofNullable(file)
            .map(own -> TomlFile.read(own).only("version", "database", "control", "link"));
    Optional<Node> control =
        root.flatMap(node -> node.find("control"))
            .map(node -> node.only("address", "port", "token_file"));
    Function<String, Optional<Node>> value = key -> control.flatMap(node -> node.find(key));
    int ownPort =
        port != null
            ? port
            : value.apply("port").map(node -> node.whole(0, 65_535)).orElse(USUAL_PORT);
    if (Math.min(ownPort, brokerPort) < 0 || Math.max(ownPort, brokerPort) > 65_535) {
      throw new BadInputException("a port is out of range; give one from 0 to 65535");
    }
    InetSocketAddress address =
        new InetSocketAddress(
            value.apply("address").map(CabConfig::address).orElse("127.0.0.1"), ownPort);
    Optional<String> token = value.apply("token_file").map(node -> LinkTable.secret(node.path()));
    if (token.isEmpty() && !address.getAddress().isLoopbackAddress()) {
      throw value
          .apply("address")
          .orElseThrow()
          .wrong("off loopback, changes need credentials, so add token_file");
    }
    LinkTable link = LinkTable.of(root, "shared");
    Optional<Broker> broker = link.broker();
    Path store =
        database != null
            ? database
            : root.flatMap(node -> node.find("database"))
                .map(Node::path)
                .orElse(Path.of("timetable.db"));
    try (Shutdown unused = new Shutdown();
        EmbeddedBroker embedded = broker.isEmpty() ? new EmbeddedBroker(brokerPort) : null;
        Server server =
            new Server(
                new Server.Setup(
                    store,
                    embedded == null ? broker.orElseThrow() : embedded.broker(),
                    link.topics(),
                    link.envelope(false),
                    link.find("shared").map(Node::flag).orElse(false),
                    Instant::now));
        ControlSite site = new ControlSite(server, address, token)) {
      List<Runnable> reviews = planners(server, site);
      spec.commandLine()
          .getOut()
          .printf(
              "Broker:       %s%nControl page: %s%n",
              embedded == null ? broker.orElseThrow() : embedded.broker(), site.uri());
      repeat(reviews);
    }
    return 0;
  }

  /** Starts what plans while trains run, and returns its reviews. */
  private List<Runnable> planners(Server server, ControlSite site) throws IOException {
    List<Runnable> reviews = new ArrayList<>();
    for (Path fleet : fleets) {
      reviews.add(new Regulator(server, FleetFile.read(fleet))::review);
    }
    if (singleLine.isPresent()) {
      LineControl control = new LineControl(server, LineFile.read(singleLine.get()), automatic);
      control.review();
      site.add(control);
      reviews.add(control::review);
    }
    return reviews;
  }

  /** Runs until the thread is interrupted. */
  private static void repeat(List<Runnable> reviews) {
    Watchdog watchdog = new Watchdog();
    watchdog.feed(Clock.SYSTEM.monotonicS());
    for (Pacer pacer = new Pacer(); pacer.await(Regulator.PERIOD_S); ) {
      reviews.forEach(Runnable::run);
      watchdog.feed(Clock.SYSTEM.monotonicS());
    }
    Thread.interrupted();
  }
}
