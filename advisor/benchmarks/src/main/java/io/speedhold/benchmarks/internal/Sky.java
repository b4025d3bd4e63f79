package io.speedhold.benchmarks.internal;

import io.speedhold.hal.Fix;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Driver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Stands in for gpsd on loopback. Each client gets the hilly example's fixes, one a second, from a
 * random point in its first minutes.
 */
final class Sky implements AutoCloseable {
  private final ServerSocket socket = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final List<Fix> fixes = new ArrayList<>();
  private final Random random = new Random(1);

  Sky() throws IOException {
    for (Bench bench = HillsRun.read().bench(Driver.cruise(), 1);
        !bench.isOver();
        bench.advance()) {
      fixes.addAll(bench.gnss().poll());
    }
    next();
  }

  int port() {
    return socket.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void next() {
    Thread thread = new Thread(this::serve, "sky");
    thread.setDaemon(true);
    thread.start();
  }

  private void serve() {
    try (Socket client = socket.accept()) {
      next();
      int first = random.nextInt(120);
      // A receiver does not wait for the cab, so its first fix comes at any time within a second.
      double beganS = Session.nowS() + random.nextDouble();
      for (Fix fix : fixes.subList(first, fixes.size())) {
        HillsServer.pause(beganS + fix.receivedS() - fixes.get(first).receivedS() - Session.nowS());
        client
            .getOutputStream()
            .write(
                String.format(
                        Locale.ROOT,
                        "{\"class\":\"TPV\",\"mode\":3,\"time\":\"%s\",\"lat\":%.7f,\"lon\":%.7f,\"speed\":%.2f,\"eph\":4}\n",
                        fix.time().orElseThrow(),
                        fix.latitudeDeg(),
                        fix.longitudeDeg(),
                        fix.speedMps().orElseThrow())
                    .getBytes(StandardCharsets.US_ASCII));
      }
    } catch (IOException gone) {
      // The cab has been killed, or the benchmark is over.
    }
  }
}
