package io.speedhold.benchmarks.internal;

import io.speedhold.formats.internal.TextFile;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.Change;
import io.speedhold.timetable.internal.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the benchmarks that need a timetable server share. They run from the project's root. */
final class HillsServer {
  static final Path HILLS = Path.of("examples/hills");

  private HillsServer() {}

  static Server start(Path folder, Broker broker, Instant now) throws IOException {
    return new Server(
        new Server.Setup(
            folder.resolve("load.db"),
            broker,
            new Topics(""),
            new Envelope("0000", "0000", "TMS"),
            false,
            () -> now));
  }

  static Change.Document document(String name) {
    return new Change.Document(name, TextFile.read(HILLS.resolve(name)));
  }

  /** A change that gives every train a new version. */
  static Change limit(int speedKmh) {
    return Change.of(
        List.of(
            new Change.Document(
                "load.toml",
                "[[restrictions]]\nid = 'a'\nfrom_m = 2000\nto_m = 2500\nspeed_kmh = "
                    + speedKmh)));
  }

  static void await(BooleanSupplier condition) {
    double beganS = Session.nowS();
    while (!condition.getAsBoolean()) {
      if (Session.nowS() - beganS > 60) {
        throw new IllegalStateException("nothing has happened for a minute");
      }
      pause(0.002);
    }
  }

  static void pause(double seconds) {
    LockSupport.parkNanos((long) (seconds * 1e9));
  }
}
