package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.speedhold.model.TrainState;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.StatusReport;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.Server;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Other railways' journeys, and UIC's schema if SFERA_XSD names its file. */
@Tag("conformance")
class SferaConformanceTest {
  private static final Path SAMPLES = Cli.SHARED.resolve("data/sfera");

  @TempDir Path folder;

  static Stream<Path> journeys() throws IOException {
    return Stream.concat(
        Files.list(SAMPLES)
            .filter(Files::isDirectory)
            .filter(path -> !path.endsWith("messages"))
            .sorted(),
        Stream.of(SAMPLES.resolve("messages/SFERA_G2B_Reply_JP_request_9232.xml")));
  }

  @ParameterizedTest
  @MethodSource("journeys")
  void aRealJourneyIsImportedAndDriven(Path path) throws IOException {
    Cli cli = Cli.run("import", "sfera", path, "--out", folder);
    assertThat(cli.err()).contains("are assumed");
    JsonNode plan = Cli.on(folder, "plan", "--json").json();
    JsonNode run = Cli.on(folder, "sim", "--json").json();
    assertThat(run.get("advisedAboveLimitS").asDouble()).isZero();
    assertThat(run.get("timingPoints")).hasSameSizeAs(plan.get("timingPoints"));
    JsonNode expected =
        Cli.parse(Files.readString(SAMPLES.resolve("expected.json")))
            .path(path.getFileName().toString());
    Trip trip =
        Trip.read(
            folder.resolve("track.json"),
            folder.resolve("train.json"),
            folder.resolve("journey.json"));
    assertThat(trip.track().lengthM())
        .isEqualTo(expected.path("totalLengthM").asDouble(trip.track().lengthM()));
    Set<String> rows =
        trip.journey().points().stream()
            .map(
                point ->
                    point.positionM()
                        + " "
                        + point.isStop()
                        + " "
                        + trip.journey()
                            .origin()
                            .orElseThrow()
                            .plusSeconds((long) Math.min(1e6, point.latestS()))
                            .toInstant())
            .collect(Collectors.toSet());
    Set<String> wanted = new HashSet<>();
    for (JsonNode point : expected.path("timingPoints")) {
      String place =
          point.get("positionM").asDouble() + " " + point.get("kind").asText().equals("stop") + " ";
      if (!wanted.isEmpty() || point.get("departure").isNull()) {
        wanted.add(place + point.get("latestArrival").asText(point.get("plannedArrival").asText()));
      }
      if (!point.get("departure").isNull()) {
        wanted.add(place + point.get("departure").asText());
      }
    }
    assertThat(rows).isEqualTo(expected.isMissingNode() ? rows : wanted);
  }

  /** Listens in while a cab and a server say everything that they can say. */
  @Test
  void allThatIsWrittenValidates() throws Exception {
    assumeTrue(System.getenv("SFERA_XSD") != null, "SFERA_XSD does not name the schema");
    Validator validator =
        SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
            .newSchema(new File(System.getenv("SFERA_XSD")))
            .newValidator();
    List<String> messages = converse();
    for (String message : messages) {
      validator.validate(new StreamSource(new StringReader(message)));
    }
    assertThat(String.join("", messages))
        .contains(
            "DAS_HandshakeRequest",
            "DAS_HandshakeAcknowledgement",
            "DAS_HandshakeReject",
            "JP_Request",
            "SP_Request",
            "TC_Request",
            "<SegmentProfile ",
            "<TrainCharacteristics ",
            "Unavailable",
            "G2B_EventPayload",
            "ASR",
            "LowAdhesion",
            "AdvisedSpeed",
            "NoAdvicePresentedToDriver",
            "JP_ChangeReason",
            "TimingPointEstimation",
            "PositionSpeed",
            "SessionTermination",
            "G2B_Error",
            "B2G_Error",
            "result=\"OK\"",
            "earliestAfterStartS");
  }

  private List<String> converse() throws IOException {
    List<String> heard = new CopyOnWriteArrayList<>();
    Instant now = Instant.parse("2026-03-02T07:20:00.123Z");
    Topics topics = new Topics("");
    TrainId train = new TrainId("0000", "2F14", LocalDate.parse("2026-03-02"));
    Envelope envelope = new Envelope("0000", "0000", "TMS");
    try (EmbeddedBroker broker = new EmbeddedBroker(0);
        Server server =
            new Server(
                new Server.Setup(
                    folder.resolve("t.db"), broker.broker(), topics, envelope, false, () -> now));
        Session tap = new Session(broker.broker(), "tap", 1000, recorder(heard))) {
      tap.listen(Set.of("#"));
      tap.start();
      Cli.await(() -> tap.isConnected() && server.isLinked());
      server.publish(
          Change.of(
              Stream.of("track.json", "train.json", "journey.json", "timetable.csv")
                  .map(
                      name ->
                          new Change.Document(
                              name,
                              Resources.text("hills/" + name)
                                  .replace("\"07:25:40\", null, null", "null, 10, 100")))
                  .toList()));
      try (CabLink cab =
          new CabLink(
              new CabLink.Setup(
                  broker.broker(),
                  topics,
                  new Envelope("0000", "0000", "cab"),
                  ZoneOffset.UTC,
                  Resources.example().train(),
                  "en",
                  Optional.empty()))) {
        cab.update(
            new CabLink.Situation(
                "2F14",
                Optional.of(now),
                Optional.of(new TrainState(1234.5, 20, 0)),
                Optional.of(new StatusReport.Forecast(6800, now))));
        Cli.await(() -> cab.poll().isPresent());
        server.publish(everyKindOfRestriction());
        for (String request : List.of("StatusReportRequest", "ForceDrivingModeChange")) {
          tap.publish(
              topics.toBoard(train, "cab").get(0),
              ("<SFERA_G2B_RequestMessage probe=''><G2B_Request><"
                      + request
                      + "/></G2B_Request></SFERA_G2B_RequestMessage>")
                  .getBytes(StandardCharsets.UTF_8));
        }
        for (String message : List.of("<probe", "<probe><DAS_HandshakeRequest/></probe>")) {
          tap.publish(topics.toGround(train, "probe"), message.getBytes(StandardCharsets.UTF_8));
        }
        Cli.await(
            () ->
                Stream.of("B2G_Error", "DAS_HandshakeReject", "LowAdhesion")
                    .allMatch(String.join("", heard)::contains));
      }
      Cli.await(() -> String.join("", heard).contains("result=\"OK\""));
    }
    return heard.stream().filter(message -> message.startsWith("<?xml")).toList();
  }

  private static Change everyKindOfRestriction() {
    String table =
        "[[restrictions]]\nid = '%s'\nkind = '%1$s'\nfrom_m = 10.5\nto_m = 99\nspeed_kmh = 42.5\nreason = 'A <b> & c'\n";
    return Change.of(
        List.of(
            new Change.Document(
                "r.toml",
                Stream.of("limit", "advised speed", "low adhesion", "no advice")
                    .map(table::formatted)
                    .collect(Collectors.joining()))));
  }

  private static Session.Party recorder(List<String> heard) {
    return (topic, payload) -> heard.add(new String(payload, StandardCharsets.UTF_8));
  }
}
