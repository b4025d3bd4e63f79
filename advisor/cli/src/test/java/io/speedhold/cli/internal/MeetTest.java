package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.speedhold.model.TrainState;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.LineControl;
import io.speedhold.timetable.internal.Server;
import io.speedhold.timetable.internal.meets.LineFile;
import io.speedhold.timetable.internal.meets.SingleLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A single line from the command, on the server, and with simulated cabs. */
class MeetTest {
  static final Path DALE = Cli.ROOT.resolve("examples/single-line/dale.json");
  private static final Path KRAFT = DALE.resolveSibling("kraft.json");

  @TempDir Path folder;

  @Test
  void theThesisCaseHasItsMeetsAndItsDelay() {
    JsonNode result =
        Cli.run("timetable", "meet", KRAFT, "--json", "--svg", folder.resolve("graph.svg")).json();
    assertThat(result.get("meets").findValuesAsText("siding")).containsExactly("B", "D", "C");
    assertThat(result.get("totalDelayS").asDouble()).isEqualTo(876);
    assertThat(result.at("/alternatives/0/totalDelayS").asDouble()).isGreaterThan(876);
    assertThat(folder.resolve("graph.svg")).content().contains("<polyline", ">E<");
    assertThat(Cli.run("timetable", "meet", KRAFT, "--pin", "1, 3, D").out())
        .containsPattern("D +3 +1 ");
    Cli.run("timetable", "meet", KRAFT, "--pin", "1,2,D")
        .isRefused("--pin 1,2,D", "opposite directions");
    Cli.run("timetable", "meet", KRAFT, "--pin", "1,3,D", "--pin", "3,1,C")
        .isRefused("--pin: ", "two sidings");
    Cli.run("timetable", "meet", KRAFT, "--out", folder).isRefused("journeys need a \"track\"");
  }

  @Test
  void theServerSendsNothingUntilTheDispatcherAccepts() throws IOException, InterruptedException {
    try (Running server = Running.server(folder, "--single-line", DALE)) {
      assertThat(get(server.uri().resolve("state")).get("trains")).isEmpty();
      int best = get(server.uri().resolve("meets")).at("/offers/0/plan").asInt();
      assertThat(
              post(server.uri(), "{\"action\": \"reject\", \"plan\": " + best + "}").statusCode())
          .isEqualTo(200);
      assertThat(post(server.uri(), "{\"action\": \"accept\", \"plan\": " + best + "}").body())
          .contains("no longer on offer");
      assertThat(get(server.uri().resolve("state")).get("trains")).isEmpty();
      int next = get(server.uri().resolve("meets")).at("/offers/0/plan").asInt();
      assertThat(post(server.uri(), "{\"action\": \"accept\", \"plan\": " + next + "}").body())
          .contains("\"accepted\":true");
      assertThat(
              get(server.uri().resolve("state?line=Dale_line-back"))
                  .get("trains")
                  .findValuesAsText("number"))
          .containsExactly("6F02", "2D04", "6F06");
    }
  }

  @Test
  void theFilesOfAPlanCanBePublishedAndKept() throws IOException {
    assertThat(Cli.run("timetable", "meet", DALE, "--out", folder.resolve("out")).status())
        .isZero();
    try (Running server = Running.server(folder)) {
      Cli result = server.publish(folder.resolve("out"));
      assertThat(result.json().get("trains")).hasSize(6);
      assertThat(result.err()).isEmpty();
    }
  }

  @Test
  void aCabsReportsMoveTheOtherTrainsTimesAndTeachTheServer() throws IOException {
    SingleLine line = LineFile.read(DALE);
    Instant origin = line.origin().orElseThrow().toInstant();
    AtomicReference<Instant> now = new AtomicReference<>(origin);
    try (EmbeddedBroker broker = new EmbeddedBroker(0);
        Server server =
            new Server(
                new Server.Setup(
                    folder.resolve("t.db"),
                    broker.broker(),
                    new Topics(""),
                    new Envelope("0000", "0000", "TMS"),
                    false,
                    now::get));
        Uplink cab =
            new Uplink(
                Optional.of(
                    new CabLink.Setup(
                        broker.broker(),
                        new Topics(""),
                        new Envelope("0000", "0000", "cab"),
                        ZoneOffset.UTC,
                        Resources.example().train(),
                        "en",
                        Optional.empty())))) {
      LineControl control = new LineControl(server, line, true);
      control.review();
      cab.tell(
          new CabLink.Situation("2D01", Optional.of(origin), Optional.empty(), Optional.empty()));
      Cli.await(() -> !cab.news().isEmpty());
      for (int report = 0; report < 4; report++) {
        now.set(origin.plusSeconds(60 + 120L * report));
        cab.tell(
            new CabLink.Situation(
                "2D01",
                Optional.of(now.get()),
                Optional.of(new TrainState(2500 * report, report == 0 ? 0 : 21, 0)),
                Optional.empty()));
        String seen = "\"m\":" + 2500.0 * report + "}]";
        Cli.await(() -> server.state("Dale_line").contains(seen));
      }
      control.review();
      assertThat(control.view().line().runners().get(0).from()).isEqualTo(1);
      Cli.await(() -> !cab.news().isEmpty());
    }
    assertThat(new String(Files.readAllBytes(folder.resolve("t.db")), StandardCharsets.ISO_8859_1))
        .contains("Regional_unitDalefootAshrigg2D01");
  }

  @Test
  void simulatedCabsUseLessEnergyWithThePlan() {
    SingleLine line = LineFile.read(DALE);
    SingleLine pair =
        new SingleLine(
            line.sidings(),
            line.runners().subList(0, 2),
            line.switchS(),
            line.headwayS(),
            List.of(),
            line.origin(),
            line.railway());
    LineTrial trial = LineTrial.run(pair, 1, new PrintWriter(new StringWriter()));
    LineDay.Result planned = trial.under(LineDay.Regime.PLANNED).get(0);
    assertThat(planned.energyJ())
        .isLessThan(trial.under(LineDay.Regime.UNADVISED).get(0).energyJ());
    assertThat(planned.delayS()).isLessThan(900);
  }

  private static JsonNode get(URI address) throws IOException {
    try (InputStream in = address.toURL().openStream()) {
      return Cli.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  private static HttpResponse<String> post(URI server, String body)
      throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(server.resolve("meets"))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
