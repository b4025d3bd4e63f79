package io.speedhold.benchmarks.internal;

import io.speedhold.sfera.internal.JourneyStore;
import io.speedhold.sfera.internal.Run;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.EmbeddedBroker;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Measures a packaged cab from outside, on Linux: with a receiver, a server, a viewer and a
 * recording.
 */
public final class CabLoad {
  private static final int STARTS = 20;
  private static final int RUNNING_S = 300;
  private static final int KILLS = 200;
  private static final double LONGEST_START_S = 30;

  private final String launcher;
  private final Server server;
  private final Path folder;
  private final Path online;
  private final Path offline;

  private CabLoad(String launcher, Server server, Path online, Path offline) {
    this.launcher = launcher;
    this.server = server;
    this.online = online;
    this.offline = offline;
    folder = online.resolveSibling("state");
  }

  /** The arguments are the launcher, and "footprint" or "kill". */
  public static void main(String[] args) throws IOException {
    System.setProperty("tinylog.level", "off");
    Path folder = Files.createTempDirectory("speedhold-load");
    try (EmbeddedBroker broker = new EmbeddedBroker(0);
        Server server =
            HillsServer.start(folder, broker.broker(), Instant.parse("2026-03-02T07:15:00Z"));
        Sky sky = new Sky();
        ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server.publish(
          Change.of(
              Stream.of("track.json", "train.json", "journey.json")
                  .map(HillsServer::document)
                  .toList()));
      CabLoad load =
          new CabLoad(
              args[0],
              server,
              config(folder.resolve("online.toml"), sky, broker.broker().toString()),
              config(
                  folder.resolve("offline.toml"), sky, "tcp://127.0.0.1:" + deaf.getLocalPort()));
      try (CabProcess cab = new CabProcess(args[0], load.online)) {
        cab.firstAdviceS();
        HillsServer.await(() -> load.storedVersion() > 0);
      }
      if (args[1].equals("kill")) {
        load.kill();
      } else {
        load.footprint();
      }
    }
  }

  private static Path config(Path file, Sky sky, String broker) throws IOException {
    return Files.writeString(
        file,
        """
        train = {file = '%s', number = '2F14'}
        gnss.source = 'gpsd://127.0.0.1:%d'
        display.port = 0
        recording.folder = 'recordings'
        link = {broker = '%s', device = 'cab', store = 'state', zone = 'UTC'}
        """
            .formatted(
                HillsServer.HILLS.resolve("train.json").toAbsolutePath(), sky.port(), broker));
  }

  private void footprint() throws IOException {
    double[] startsS = new double[STARTS];
    for (int i = 0; i < STARTS; i++) {
      try (CabProcess cab = new CabProcess(launcher, offline)) {
        startsS[i] = cab.firstAdviceS();
      }
    }
    Arrays.sort(startsS);
    System.out.printf(
        Locale.ROOT,
        "first advice without a link: median %.2f s, at most %.2f s%n",
        startsS[STARTS / 2],
        startsS[STARTS - 1]);
    try (CabProcess cab = new CabProcess(launcher, online)) {
      cab.firstAdviceS();
      double beganS = cab.cpuS();
      for (int minute = 0; minute < RUNNING_S / 60; minute++) {
        server.publish(HillsServer.limit(100 - minute));
        HillsServer.pause(60);
      }
      System.out.printf(
          Locale.ROOT,
          "%d s with a change each minute: %.2f %% of a core, at most %.0f MB resident%n",
          RUNNING_S,
          100 * (cab.cpuS() - beganS) / RUNNING_S,
          cab.peakMb());
    }
  }

  /** The cab is killed while changes pour in, and must then advise with no server to ask. */
  private void kill() throws IOException {
    Random random = new Random(1);
    long version = storedVersion();
    int changes = 0;
    int renewed = 0;
    int torn = 0;
    for (int kill = 1; kill <= KILLS; kill++) {
      // Every other kill waits for the first write, or most would come before the link is up.
      boolean whileWriting = kill % 2 == 0;
      double endS = Session.nowS() + (whileWriting ? LONGEST_START_S : random.nextDouble(0.3, 3));
      CabProcess victim = new CabProcess(launcher, online);
      try (victim) {
        while (Session.nowS() < endS) {
          server.publish(HillsServer.limit(60 + changes++ % 40));
          HillsServer.pause(random.nextDouble(0.01));
          if (whileWriting && storedVersion() > version) {
            whileWriting = false;
            endS = Session.nowS() + random.nextDouble(0.5);
          }
        }
      }
      torn += Files.exists(folder.resolve("journey.part")) ? 1 : 0;
      if (storedVersion() < version) {
        throw new IllegalStateException("kill " + kill + " has lost the journey");
      }
      renewed += storedVersion() > version ? 1 : 0;
      version = storedVersion();
      try (CabProcess cab = new CabProcess(launcher, offline)) {
        cab.firstAdviceS();
      }
      if (kill % 20 == 0) {
        System.out.printf(
            Locale.ROOT,
            "%d kills, and advice after each; %d came after a new version was stored, and %d found one half written%n",
            kill,
            renewed,
            torn);
      }
    }
  }

  /** 0 unless the store holds a whole journey. */
  private long storedVersion() {
    HillsRun hills = HillsRun.read();
    return new JourneyStore(folder)
        .load()
        .map(kept -> Run.read(kept.profiles(), hills.train(), "en"))
        .filter(run -> run.journey().points().size() == hills.journey().points().size())
        .map(Run::version)
        .orElse(0L);
  }
}
