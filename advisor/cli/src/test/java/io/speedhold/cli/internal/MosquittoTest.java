package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.formats.internal.TomlFile;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.JourneyStore;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.XmlText;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cabs and servers on a real broker. */
@Tag("interop")
class MosquittoTest {
  private static final Instant NOW = Instant.parse("2026-03-02T07:20:00Z");
  private static final Topics TOPICS = new Topics("");
  private static final TrainId TRAIN = new TrainId("0000", "2F14", LocalDate.parse("2026-03-02"));
  private static final String OPEN = "allow_anonymous true";

  @TempDir Path folder;

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private int kmh = 100;

  /** A cab's link, and the version that it last delivered. */
  private final class Train {
    final CabLink link;
    long version;

    Train(Broker broker, String device, String number) {
      link =
          keep(
              new CabLink(
                  new CabLink.Setup(
                      broker,
                      TOPICS,
                      new Envelope("0000", "0000", device),
                      ZoneOffset.UTC,
                      Resources.example().train(),
                      "en",
                      Optional.of(new JourneyStore(folder.resolve(device))))));
      link.update(
          new CabLink.Situation(
              number, Optional.of(NOW.plusSeconds(6 * 3600)), Optional.empty(), Optional.empty()));
    }

    long version() {
      link.poll().ifPresent(delivery -> version = delivery.run().version());
      return version;
    }

    Train reaches(long wanted) {
      Cli.await(() -> version() == wanted && link.isUp());
      return this;
    }
  }

  /** Someone else on the broker, who notes what comes. */
  private final class Peer implements Session.Party {
    final List<String> heard = new CopyOnWriteArrayList<>();
    final Session session;

    Peer(Broker broker, String name, String... topics) {
      session = keep(new Session(broker, name, 100, this));
      session.listen(Set.of(topics));
      session.start();
      Cli.await(() -> session.isConnected() || session.fault().isPresent());
    }

    @Override
    public void received(String topic, byte[] payload) {
      heard.add(topic + " " + new String(payload, StandardCharsets.UTF_8));
    }
  }

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable thing : open) {
      thing.close();
    }
  }

  private <T extends AutoCloseable> T keep(T thing) {
    open.push(thing);
    return thing;
  }

  private Server server(Broker broker, String name, boolean shared, String... files)
      throws IOException {
    Server server =
        keep(
            new Server(
                new Server.Setup(
                    folder.resolve(name + ".db"),
                    broker,
                    TOPICS,
                    new Envelope("0000", "0000", name),
                    shared,
                    () -> NOW)));
    server.publish(
        Change.of(
            Stream.concat(Stream.of("track.json", "train.json"), Stream.of(files))
                .map(file -> new Change.Document(file, Resources.text("hills/" + file)))
                .toList()));
    Cli.await(server::isLinked);
    return server;
  }

  private Server server(Broker broker) throws IOException {
    return server(broker, "TMS", false, "journey.json", "timetable.csv");
  }

  private void change(Server server) throws IOException {
    server.publish(
        Change.of(
            List.of(
                new Change.Document(
                    "r.toml",
                    "[[restrictions]]\nid = 'a'\nfrom_m = 2000\nto_m = 2500\nspeed_kmh = "
                        + kmh--))));
  }

  @Test
  void everyCabEndsOnTheNewestTimetable() throws IOException {
    Mosquitto mosquitto = keep(new Mosquitto(folder, OPEN));
    Relay radio = keep(new Relay(mosquitto.port));
    Server server = server(mosquitto.broker());
    Train first = new Train(radio.broker(), "cab-1", "2F14").reaches(1);
    Train second = new Train(mosquitto.broker(), "cab-2", "1E20").reaches(1);

    mosquitto.close();
    Cli.await(() -> !first.link.isUp() && !server.isLinked());
    change(server);
    mosquitto.start();
    List.of(first, second).forEach(train -> train.reaches(2));

    server.close();
    Server restarted = server(mosquitto.broker());
    change(restarted);
    List.of(first, second).forEach(train -> train.reaches(3));

    radio.swallows = true;
    change(restarted);
    second.reaches(4);
    assertThat(first.version()).isEqualTo(3);
    radio.swallows = false;
    radio.cut();
    first.reaches(4);

    first.link.close();
    change(restarted);
    radio.swallows = true;
    Train rebooted = new Train(radio.broker(), "cab-1", "2F14");
    assertThat(rebooted.version()).isEqualTo(4);
    radio.swallows = false;
    radio.cut();
    rebooted.reaches(5);
  }

  @Test
  void serversShareABroker() throws IOException {
    Broker broker = keep(new Mosquitto(folder, OPEN)).broker();
    Server north = server(broker, "north", true, "journey.json");
    server(broker, "south", true, "timetable.csv");
    Train first = new Train(broker, "cab-1", "2F14").reaches(1);
    Train second = new Train(broker, "cab-2", "1E20").reaches(1);
    change(north);
    first.reaches(2);
    assertThat(second.version()).isOne();
  }

  @Test
  void rubbishAndOversizedMessagesDisplaceNothingAndRequestsAreAnswered() throws IOException {
    Broker broker = keep(new Mosquitto(folder, OPEN)).broker();
    Server server = server(broker);
    Train train = new Train(broker, "cab-1", "2F14").reaches(1);
    Peer ground = new Peer(broker, "peer", TOPICS.toGround(TRAIN, "cab-1"));
    ground.session.publish(
        TOPICS.events(TRAIN), "<SFERA_G2B_EventMessage><oops".getBytes(StandardCharsets.UTF_8));
    ground.session.publish(TOPICS.events(TRAIN), new byte[XmlText.MAX_BYTES + 5000]);
    for (String request :
        List.of("StatusReportRequest", "ForceDrivingModeChange", "SessionTerminationRequest")) {
      ground.session.publish(
          TOPICS.toBoard(TRAIN, "cab-1").get(0),
          "<SFERA_G2B_RequestMessage><G2B_Request><%s/></G2B_Request></SFERA_G2B_RequestMessage>"
              .formatted(request)
              .getBytes(StandardCharsets.UTF_8));
    }
    Cli.await(
        () ->
            ground.heard.stream().filter(message -> message.contains("B2G_ReplyMessage")).count()
                == 3);
    assertThat(String.join("", ground.heard))
        .containsSubsequence(
            "<B2G_ReplyPayload><B2G_StatusReport>",
            "B2G_Error",
            "<B2G_ReplyPayload><SessionTermination");
    assertThat(train.link.poll()).isEmpty();
    change(server);
    train.reaches(2);
  }

  @Test
  void aBrokerWithOnlyVersionThreeWillDo() throws IOException {
    Mosquitto mosquitto = keep(new Mosquitto(folder, OPEN));
    Relay old = keep(new Relay(mosquitto.port));
    old.onlyVersionThree = true;
    Server server = server(old.broker());
    Train train = new Train(old.broker(), "cab-1", "2F14").reaches(1);
    change(server);
    train.reaches(2);
    assertThat(mosquitto.log()).contains("as cab-1 (p2").doesNotContain("(p5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ssl", "wss"})
  void tlsChecksTheBrokersNameAndTakesAClientCertificate(String scheme) throws Exception {
    for (String name : List.of("broker", "cab")) {
      Mosquitto.tool(
          folder,
          "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -keyout %s.key -out %1$s.pem -subj /CN=%1$s -addext subjectAltName=DNS:localhost"
              .formatted(name));
    }
    int port = Mosquitto.freePort();
    Mosquitto mosquitto =
        keep(
            new Mosquitto(
                folder,
                OPEN
                    + "\nlistener "
                    + port
                    + " 127.0.0.1\n"
                    + (scheme.equals("wss") ? "protocol websockets\nsocket_domain ipv4\n" : "")
                    + "cafile HERE/cab.pem\ncertfile HERE/broker.pem\nkeyfile HERE/broker.key\nrequire_certificate true"));
    server(mosquitto.broker());
    BiFunction<String, String, Broker> secure =
        (host, more) ->
            LinkTable.of(
                    Optional.of(
                        TomlFile.parse(
                            folder.resolve("cab.toml"),
                            "[link]\nbroker = '%s://%s:%d'\nca_file = 'broker.pem'\n%s"
                                .formatted(scheme, host, port, more))))
                .broker()
                .orElseThrow();
    String identity = "certificate_file = 'cab.pem'\nkey_file = 'cab.key'";
    new Train(secure.apply("localhost", identity), "cab-1", "2F14").reaches(1);
    assertThat(new Peer(secure.apply("127.0.0.1", identity), "cab-2").session.fault().orElseThrow())
        .contains("No subject alternative names matching IP address 127.0.0.1");
    assertThat(new Peer(secure.apply("localhost", ""), "cab-3").session.fault()).isPresent();
  }

  @Test
  void aBrokerWithOnlyWebSocketsWillDo() throws IOException {
    int port = Mosquitto.freePort();
    keep(
        new Mosquitto(
            folder,
            OPEN + "\nlistener " + port + " 127.0.0.1\nprotocol websockets\nsocket_domain ipv4"));
    Broker broker = Broker.open(URI.create("ws://127.0.0.1:" + port));
    Server server = server(broker);
    Train train = new Train(broker, "cab-1", "2F14").reaches(1);
    change(server);
    train.reaches(2);
  }

  @Test
  void underTheShippedRulesACabSpeaksOnlyForItself() throws Exception {
    Files.writeString(folder.resolve("passwords"), "TMS:secret\ncab-1:secret\ncab-2:secret\n");
    Mosquitto.tool(folder, "mosquitto_passwd -U passwords");
    Mosquitto mosquitto =
        keep(
            new Mosquitto(
                folder,
                "password_file HERE/passwords\nacl_file "
                    + Cli.ROOT.resolve("examples/server/mosquitto.acl")));
    BiFunction<String, String, Broker> login =
        (user, password) ->
            new Broker(
                mosquitto.broker().uri(),
                Optional.of(user),
                Optional.of(password),
                Optional.empty());
    Server server = server(login.apply("TMS", "secret"));
    Train train = new Train(login.apply("cab-1", "secret"), "cab-1", "2F14").reaches(1);
    Peer ground = new Peer(login.apply("TMS", "secret"), "watcher", "90940/4/B2G/#");
    Peer board = new Peer(login.apply("cab-1", "secret"), "listener", "90940/4/#");
    Peer other = new Peer(login.apply("cab-2", "secret"), "cab-2", "90940/4/#");
    Stream.concat(
            TOPICS.toBoard(TRAIN, "cab-1").stream(), Stream.of(TOPICS.toGround(TRAIN, "cab-1")))
        .forEach(topic -> other.session.publish(topic, "forged".getBytes(StandardCharsets.UTF_8)));
    other.session.publish(TOPICS.toGround(TRAIN, "cab-2"), "own".getBytes(StandardCharsets.UTF_8));
    Cli.await(() -> ground.heard.stream().anyMatch(message -> message.endsWith("cab-2 own")));
    change(server);
    train.reaches(2);
    Cli.await(() -> !board.heard.isEmpty());
    assertThat(String.join("", ground.heard) + String.join("", board.heard))
        .doesNotContain("forged");
    assertThat(other.heard).noneMatch(message -> message.contains("/cab-1 "));
    assertThat(
            new Peer(login.apply("cab-2", "guess"), "cab-9").session.fault().orElseThrow()
                + login.apply("cab-2", "guess"))
        .doesNotContain("guess");
  }

  @Test
  void reconnectingLeavesNoThreadsBehind() throws IOException {
    Mosquitto mosquitto = keep(new Mosquitto(folder, OPEN));
    Relay radio = keep(new Relay(mosquitto.port));
    server(mosquitto.broker());
    Train train = new Train(radio.broker(), "cab-1", "2F14").reaches(1);
    LongSupplier threads =
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains("cab-1"))
                .count();
    long before = threads.getAsLong();
    for (int round = 2; round < 12; round++) {
      radio.cut();
      int connections = round;
      Cli.await(
          () -> mosquitto.log().split("as cab-1", -1).length > connections && train.link.isUp());
    }
    Cli.await(() -> threads.getAsLong() == before);
    assertThat(before).isPositive();
  }
}
