package io.speedhold.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.formats.internal.TextFile;
import io.speedhold.sfera.internal.mqtt.Broker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Mosquitto on loopback, with a folder of its own. */
final class Mosquitto implements AutoCloseable {
  final int port = freePort();
  final Path folder;

  private Process process;

  /** The lines follow its listener. In them, HERE stands for its folder. */
  Mosquitto(Path folder, String lines) throws IOException {
    this.folder = folder;
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        "user "
            + System.getProperty("user.name")
            + "\nlistener "
            + port
            + " 127.0.0.1\n"
            + lines.replace("HERE", folder.toString())
            + "\n");
    start();
  }

  static int freePort() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a tool in a folder, and expects it to succeed. */
  static void tool(Path folder, String command) throws Exception {
    Process run =
        new ProcessBuilder(command.split(" "))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
  }

  Broker broker() {
    return Broker.open(URI.create("tcp://127.0.0.1:" + port));
  }

  void start() throws IOException {
    process =
        new ProcessBuilder("/usr/sbin/mosquitto", "-c", folder + "/mosquitto.conf")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Cli.await(() -> log().contains("running") || !process.isAlive());
    assertThat(process.isAlive()).as(log()).isTrue();
  }

  String log() {
    return TextFile.read(folder.resolve("log"));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
