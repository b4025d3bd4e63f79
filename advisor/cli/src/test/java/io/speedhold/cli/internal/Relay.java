package io.speedhold.cli.internal;

import io.speedhold.sfera.internal.mqtt.Broker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A radio link to a port on loopback, which a test can cut, or make refuse MQTT 5 as an old broker
 * does.
 */
final class Relay implements AutoCloseable {
  volatile boolean onlyVersionThree;
  volatile boolean swallows;

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();

  Relay(int port) throws IOException {
    spawn(
        () -> {
          while (true) {
            Socket near = listener.accept();
            spawn(() -> join(near, port));
          }
        });
  }

  Broker broker() {
    return Broker.open(URI.create("tcp://127.0.0.1:" + listener.getLocalPort()));
  }

  void cut() throws IOException {
    for (Socket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }

  private Void join(Socket near, int port) throws IOException {
    try (near;
        Socket far = new Socket(InetAddress.getLoopbackAddress(), port)) {
      sockets.add(near);
      byte[] head = near.getInputStream().readNBytes(9);
      if (onlyVersionThree && head[8] == 5) {
        near.getOutputStream().write(new byte[] {0x20, 2, 0, 1});
        return null;
      }
      far.getOutputStream().write(head);
      spawn(
          () -> {
            try (near) {
              byte[] buffer = new byte[8192];
              for (int count = far.getInputStream().read(buffer);
                  count > 0;
                  count = far.getInputStream().read(buffer)) {
                near.getOutputStream().write(buffer, 0, swallows ? 0 : count);
              }
            }
            return null;
          });
      near.getInputStream().transferTo(far.getOutputStream());
      return null;
    }
  }

  /** A task ends with its socket, and that is no news. */
  private static void spawn(Callable<Void> task) {
    Thread thread = new Thread(new java.util.concurrent.FutureTask<>(task), "relay");
    thread.setDaemon(true);
    thread.start();
  }
}
