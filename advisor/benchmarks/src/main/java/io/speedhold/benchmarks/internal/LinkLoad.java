package io.speedhold.benchmarks.internal;

import io.speedhold.model.Train;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures the link against a Mosquitto of its own on loopback: one change to a fleet, and one cab
 * through many reconnects.
 */
public final class LinkLoad {
  private static final int CABS = 1000;
  private static final int CHANGES = 5;
  private static final int RECONNECTS = 200;
  private static final int IDLE_S = 20;
  private static final Instant NOW = Instant.parse("2026-03-02T12:30:00Z");

  private final Broker broker;
  private final Path folder;
  private final Train train = HillsRun.read().train();

  private LinkLoad(Broker broker, Path folder) {
    this.broker = broker;
    this.folder = folder;
  }

  /** Runs from the project's root, and needs mosquitto. The argument is "fleet" or "reconnect". */
  public static void main(String[] args) throws IOException {
    System.setProperty("tinylog.level", "off");
    Path folder = Files.createTempDirectory("speedhold-load");
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path config =
        Files.writeString(
            folder.resolve("conf"),
            "listener "
                + port
                + " 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\nmax_queued_messages 100000\n");
    Process mosquitto =
        new ProcessBuilder("/usr/sbin/mosquitto", "-c", config.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      new LinkLoad(Broker.open(URI.create("tcp://127.0.0.1:" + port)), folder)
          .run(args.length > 0 && args[0].equals("fleet"));
    } finally {
      mosquitto.destroy();
    }
  }

  private void run(boolean fleet) throws IOException {
    try (Server server = HillsServer.start(folder, broker, NOW)) {
      String timetable =
          IntStream.range(0, CABS)
              .mapToObj(
                  "%d,2026-03-02,Aldermoor,,12:30%n,,Birkfell,12:36,12:37%n,,Eskwick,12:53,%n"
                      ::formatted)
              .collect(Collectors.joining("", "train,date,station,arrival,departure\n", ""));
      server.publish(
          Change.of(
              List.of(
                  HillsServer.document("track.json"),
                  HillsServer.document("train.json"),
                  new Change.Document("load.csv", timetable))));
      HillsServer.await(server::isLinked);
      if (fleet) {
        fanOut(server);
      } else {
        reconnect();
      }
    }
  }

  /** A second client with the cab's name makes the broker drop the cab. */
  private void reconnect() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    try (CabLink cab = cab(0)) {
      HillsServer.await(cab::isUp);
      HillsServer.pause(2);
      int before = threads.getThreadCount();
      for (int i = 0; i < RECONNECTS; i++) {
        try (CabLink twin = cab(0)) {
          HillsServer.await(() -> twin.isUp() && !cab.isUp());
        }
        HillsServer.await(cab::isUp);
      }
      HillsServer.pause(5);
      LongSupplier cpuNanos =
          () -> Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum();
      long beganNanos = cpuNanos.getAsLong();
      HillsServer.pause(IDLE_S);
      System.out.printf(
          Locale.ROOT,
          "%d reconnects: %d threads before, %d after; cab and server then use %.2f %% of a core%n",
          RECONNECTS,
          before,
          threads.getThreadCount(),
          (cpuNanos.getAsLong() - beganNanos) / 1e7 / IDLE_S);
    }
  }

  private void fanOut(Server server) {
    List<CabLink> cabs = IntStream.range(0, CABS).mapToObj(this::cab).toList();
    arrivalsS(cabs, 1, 120);
    for (int change = 1; change <= CHANGES; change++) {
      HillsServer.pause(3);
      Change limit = HillsServer.limit(100 - change);
      CompletableFuture<Server.Receipt> receipt =
          CompletableFuture.supplyAsync(
              () -> {
                try {
                  return server.publish(limit);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      double[] arrivalsS = arrivalsS(cabs, change + 1, 10);
      System.out.printf(
          Locale.ROOT,
          "change %d to %d trains: %d lost, median %.2f s, 99th percentile %.2f s%n",
          change,
          receipt.join().versions().size(),
          Arrays.stream(arrivalsS).filter(Double::isInfinite).count(),
          arrivalsS[CABS / 2],
          arrivalsS[(int) Math.ceil(0.99 * CABS) - 1]);
    }
  }

  /** How long each cab takes to deliver a version, in rising order. */
  private static double[] arrivalsS(List<CabLink> cabs, long version, double patienceS) {
    double beganS = Session.nowS();
    double[] arrivalsS = new double[cabs.size()];
    Arrays.fill(arrivalsS, Double.POSITIVE_INFINITY);
    while (Arrays.stream(arrivalsS).anyMatch(Double::isInfinite)
        && Session.nowS() - beganS < patienceS) {
      HillsServer.pause(0.01);
      for (int i = 0; i < arrivalsS.length; i++) {
        if (cabs.get(i)
            .poll()
            .filter(delivery -> delivery.run().version() == version)
            .isPresent()) {
          arrivalsS[i] = Session.nowS() - beganS;
        }
      }
    }
    Arrays.sort(arrivalsS);
    return arrivalsS;
  }

  private CabLink cab(int number) {
    CabLink cab =
        new CabLink(
            new CabLink.Setup(
                broker,
                new Topics(""),
                new Envelope("0000", "0000", "cab-" + number),
                ZoneOffset.UTC,
                train,
                "en",
                Optional.empty()));
    cab.update(
        new CabLink.Situation(
            String.valueOf(number), Optional.of(NOW), Optional.empty(), Optional.empty()));
    return cab;
  }
}
