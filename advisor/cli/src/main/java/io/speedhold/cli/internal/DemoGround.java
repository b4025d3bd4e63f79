package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Duty;
import io.speedhold.hal.Clock;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The demo's broker, server and link. In mid-run it publishes a restriction, as a controller would.
 */
final class DemoGround implements AutoCloseable {
  private static final double PUBLISH_AT_M = 9000;
  private static final double PATIENCE_S = 30;
  private static final String COMPANY = "0000";

  final Uplink uplink;

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final Server server;
  private final ControlSite site;
  private volatile Instant now;
  private boolean published;

  DemoGround(Simulation run) throws IOException {
    now = run.bench.utc();
    Path database = Files.createTempFile("speedhold-demo", ".db");
    database.toFile().deleteOnExit();
    Path.of(database + "-journal").toFile().deleteOnExit();
    EmbeddedBroker broker = new EmbeddedBroker(0);
    closers.push(broker::close);
    server =
        new Server(
            new Server.Setup(
                database,
                broker.broker(),
                new Topics(""),
                new Envelope(COMPANY, COMPANY, "TMS"),
                false,
                () -> now));
    closers.push(server::close);
    site =
        new ControlSite(
            server, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Optional.empty());
    closers.push(site::close);
    publish("track.json", "train.json", "journey.json", "timetable.csv");
    await(server::isLinked);
    uplink =
        new Uplink(
            Optional.of(
                new CabLink.Setup(
                    broker.broker(),
                    new Topics(""),
                    new Envelope(COMPANY, COMPANY, "demo-cab"),
                    ZoneOffset.UTC,
                    run.duty.train(),
                    "en",
                    Optional.empty())));
    closers.push(uplink::close);
    uplink.tell(
        new CabLink.Situation(
            run.duty.trainNumber(), Optional.of(now), Optional.empty(), Optional.empty()));
  }

  URI uri() {
    return site.uri();
  }

  /**
   * What has come over the link. Simulated time stands still while an awaited journey is on its
   * way.
   */
  List<Duty> news(Simulation run) throws IOException {
    now = run.bench.utc();
    boolean publishes = !published && run.bench.state().positionM() > PUBLISH_AT_M;
    if (publishes) {
      published = true;
      publish("restriction.toml");
    }
    List<Duty> news = new ArrayList<>(uplink.news());
    if (publishes || run.bench.monotonicS() == 0) {
      await(() -> news.addAll(uplink.news()) || !news.isEmpty());
    }
    return news;
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }

  private void publish(String... names) throws IOException {
    server.publish(
        Change.of(
            Stream.of(names)
                .map(name -> new Change.Document(name, Resources.text("hills/" + name)))
                .toList()));
  }

  private static void await(BooleanSupplier condition) throws IOException {
    double endS = Clock.SYSTEM.monotonicS() + PATIENCE_S;
    for (Pacer pacer = new Pacer(); !condition.getAsBoolean(); ) {
      if (!pacer.await(0.005) || Clock.SYSTEM.monotonicS() > endS) {
        throw new IOException("the demo's cab and server do not find each other on loopback");
      }
    }
  }
}
