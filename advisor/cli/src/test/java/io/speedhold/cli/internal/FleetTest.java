package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.speedhold.cab.internal.Cab;
import io.speedhold.cab.internal.Duty;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.hal.Screen;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Fault;
import io.speedhold.sim.internal.Landscape;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.Regulator;
import io.speedhold.timetable.internal.Server;
import io.speedhold.timetable.internal.separation.Corridor;
import io.speedhold.timetable.internal.separation.FleetFile;
import io.speedhold.timetable.internal.separation.Optimiser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four Glasgow trains as four cabs with typical drivers, on a broker, under signals. */
class FleetTest {
  private static final Path FILE = Cli.ROOT.resolve("examples/glasgow-edinburgh/fleet.json");
  private static final Topics TOPICS = new Topics("");

  @TempDir Path folder;

  private record Result(
      int entriesAtDanger, int stopsAtSignals, double energyJPerKg, double lastLateS) {}

  /** One train, its link, and the version that its cab has. */
  private static final class Service {
    final Simulation run;
    final Uplink uplink;
    final List<Duty> mail = new ArrayList<>();
    final Set<Double> stoodAtM = new HashSet<>();
    Screen screen;

    Service(Corridor corridor, Journey journey, List<Fault> faults, Broker broker) {
      run =
          new Simulation(
              new Simulation.Setup(
                  new Trip(corridor.track(), corridor.runners().get(0).train(), journey),
                  DriverKind.TYPICAL,
                  faults,
                  journey.name().hashCode()));
      uplink =
          new Uplink(
              Optional.of(
                  new CabLink.Setup(
                      broker,
                      TOPICS,
                      new Envelope("0000", "0000", journey.name()),
                      ZoneOffset.UTC,
                      run.duty.train(),
                      "en",
                      Optional.empty())));
      uplink.tell(
          new CabLink.Situation(
              journey.name(), Optional.of(run.bench.utc()), Optional.empty(), Optional.empty()));
      awaitNews();
    }

    void awaitNews() {
      Cli.await(() -> mail.addAll(uplink.news()));
    }

    double positionM() {
      return run.bench.state().positionM();
    }
  }

  private volatile Instant now;

  @Test
  void theCommandWritesJourneysThatCostWhatItSays() {
    Path example = FILE.resolveSibling("fleet-table7.json");
    JsonNode result =
        Cli.run(
                "timetable",
                "optimise",
                example,
                "--json",
                "--out",
                folder,
                "--svg",
                folder.resolve("graph.svg"))
            .json();
    double energyKwh =
        Stream.of("T1", "T2", "T3", "T4")
            .mapToDouble(
                name ->
                    Cli.run(
                            "plan",
                            "--json",
                            "--track",
                            FILE.resolveSibling("track.json"),
                            "--train",
                            FILE.resolveSibling("train.json"),
                            "--journey",
                            folder.resolve(name + ".json"))
                        .json()
                        .get("energyKWh")
                        .asDouble())
            .sum();
    assertThat(result.get("energyKWh").asDouble())
        .isCloseTo(energyKwh, within(0.01))
        .isCloseTo(5029.605, within(0.1));
    assertThat(folder.resolve("graph.svg")).content().contains("Falkirk High", "T4");
  }

  @Test
  void itsTimesArePublishedByTheCommandAndByAServerThatRegulatesThem() {

    try (Running server = Running.server(folder, "--fleet", FILE)) {
      assertThat(
              Cli.run("timetable", "optimise", FILE, "--publish", "--server", server.uri()).err())
          .contains("Published; 0 trains");
      assertThat(
              Cli.run(
                      "timetable",
                      "optimise",
                      FILE,
                      "--publish",
                      "--server",
                      server.uri(),
                      "--scatter",
                      30,
                      "--risk",
                      0.1)
                  .err())
          .contains(
              "Published; 4 trains", "Warning: The track Glasgow_Edinburgh has no coordinates");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[9980, 1500], [34820, 1000]|2|do not rise", "[9980, 50]|3|no times were found"})
  void timesThatCannotBeKeptGiveNoJourneys(String times, int status, String message)
      throws IOException {
    for (String name : List.of("track.json", "train.json")) {
      Files.copy(FILE.resolveSibling(name), folder.resolve(name));
    }
    Path fleet =
        Files.writeString(
            folder.resolve("fleet.json"),
            Files.readString(FILE).replace("\"T1\"", "\"T1\", \"times\": [" + times + "]"));
    Cli result = Cli.run("timetable", "optimise", fleet, "--out", folder.resolve("out"));
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(status);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void noTrainMeetsASignalAtDanger() throws IOException {
    Result result = drive(List.of(), true);
    System.out.println("On time: " + result);
    assertThat(List.of(result.entriesAtDanger(), result.stopsAtSignals())).containsOnly(0);
  }

  @Test
  void whenTheLeaderIsLateItsFollowersSlowDownAndDoNotStop() throws IOException {
    List<Fault> delay = List.of(Fault.parse("signal-stop:24000:180"));
    Result left = drive(delay, false);
    Result regulated = drive(delay, true);
    System.out.println("Left alone: " + left + "\nRegulated: " + regulated);
    assertThat(left.stopsAtSignals()).isPositive();
    assertThat(List.of(regulated.entriesAtDanger(), regulated.stopsAtSignals())).containsOnly(0);
    assertThat(regulated.lastLateS()).isLessThan(10);
  }

  private Result drive(List<Fault> leadersFaults, boolean regulates) throws IOException {
    Corridor read = FleetFile.read(FILE);
    Corridor corridor = read.withTrack(Landscape.withCoordinates(read.track()));
    Instant origin = corridor.origin().orElseThrow().toInstant();
    now = origin;
    List<Service> services = new ArrayList<>();
    try (EmbeddedBroker broker = new EmbeddedBroker(0);
        Server server =
            new Server(
                new Server.Setup(
                    folder.resolve(regulates + ".db"),
                    broker.broker(),
                    TOPICS,
                    new Envelope("0000", "0000", "TMS"),
                    false,
                    () -> now))) {
      Regulator regulator = new Regulator(server, corridor);
      Change limit = idleLimit(corridor.track());
      assertThat(server.publish(limit).versions()).hasSize(4);
      Cli.await(server::isLinked);
      Optimiser.realistic(corridor)
          .runs()
          .forEach(
              run ->
                  services.add(
                      new Service(
                          corridor,
                          run.journey(),
                          services.isEmpty() ? leadersFaults : List.of(),
                          broker.broker())));
      int entries = 0;
      for (int cycle = -50;
          !services.stream().allMatch(service -> service.run.bench.isOver());
          cycle++) {
        now = origin.plusMillis(200L * cycle);
        for (int i = 0; i < services.size(); i++) {
          entries +=
              step(
                      services.get(i),
                      i == 0 ? null : services.get(i - 1),
                      corridor.signalsM(),
                      cycle * Cab.CYCLE_S)
                  ? 1
                  : 0;
        }
        if (regulates && cycle % Math.round(Regulator.PERIOD_S / Cab.CYCLE_S) == 0) {
          regulate(server, regulator, services);
        }
      }
      assertThat(server.publish(limit).versions()).isEmpty();
      services.forEach(service -> service.uplink.close());
      return new Result(
          entries,
          services.stream().mapToInt(service -> service.stoodAtM.size()).sum(),
          services.stream()
              .mapToDouble(
                  service -> service.run.bench.energyJ() / service.run.duty.train().massKg())
              .sum(),
          services.get(3).run.bench.state().timeS() - 5820);
    }
  }

  /** A limit that binds nobody, which retiming must leave in place. */
  private static Change idleLimit(Track track) {
    return Change.of(
        List.of(
            new Change.Document(
                "track.json",
                Json.line(
                    ModelWriter.of(
                        track.withRestrictions(List.of(new Track.Restriction(0, 100, 40))),
                        "Glasgow_Edinburgh")))));
  }

  /** Simulated time stands still until the reports are in and the new times are out. */
  private static void regulate(Server server, Regulator regulator, List<Service> services) {
    for (Service service : services) {
      if (service.screen != null && service.run.bench.hasStarted() && !service.run.bench.isOver()) {
        service.uplink.tell(service.screen);
        String report =
            "{\"t\":"
                + (service.screen.status().time().orElseThrow().toEpochSecond()
                    + Math.round(service.screen.status().time().orElseThrow().getNano() / 1e9))
                + ",";
        int index = services.indexOf(service);
        Cli.await(
            () ->
                Cli.parse(server.state(""))
                    .at("/trains/" + index + "/actual")
                    .toString()
                    .contains(report));
      }
    }
    Set<String> retimed =
        regulator.review().keySet().stream().map(TrainId::number).collect(Collectors.toSet());
    services.stream()
        .filter(service -> retimed.contains(service.run.duty.trainNumber()))
        .forEach(Service::awaitNews);
  }

  /** Returns whether the train has passed a signal at danger. */
  private static boolean step(
      Service service, Service leader, List<Double> signalsM, double timeS) {
    Bench bench = service.run.bench;
    if (bench.isOver() || bench.state().timeS() > timeS + 0.01) {
      return false;
    }
    double dangerM =
        IntStream.range(0, signalsM.size() - 2)
            .filter(
                j ->
                    leader != null
                        && !leader.run.bench.isOver()
                        && signalsM.get(j) >= service.positionM() - 0.1
                        && leader.positionM() <= signalsM.get(j + 2) + 0.1)
            .mapToDouble(signalsM::get)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    bench.signal(dangerM);
    service.screen =
        service.run.step(
            service.run.advance(List::of, List.copyOf(service.mail), Screen.Health.GOOD));
    service.mail.clear();
    if (bench.state().speedMps() == 0
        && Math.abs(service.positionM() - dangerM) < 1
        && service.run.duty.journey().points().stream()
            .noneMatch(point -> point.isStop() && point.positionM() == dangerM)) {
      service.stoodAtM.add(dangerM);
    }
    return service.positionM() > dangerM + 0.1;
  }
}
