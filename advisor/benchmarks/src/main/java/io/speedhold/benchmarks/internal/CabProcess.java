package io.speedhold.benchmarks.internal;

import io.speedhold.sfera.internal.mqtt.Session;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A cab in a process of its own, with a viewer on its display. */
final class CabProcess implements AutoCloseable {
  private final double startedS = Session.nowS();
  private final Process process;
  private volatile double advisedS = Double.NaN;

  CabProcess(String launcher, Path config) throws IOException {
    process =
        new ProcessBuilder(launcher, "cab", "--config", config.toString())
            .redirectError(ProcessBuilder.Redirect.appendTo(config.resolveSibling("log").toFile()))
            .start();
    Thread viewer = new Thread(this::view, "viewer");
    viewer.setDaemon(true);
    viewer.start();
  }

  /** Waits until the display shows advice, and returns how long after the start that was. */
  double firstAdviceS() {
    HillsServer.await(() -> !Double.isNaN(advisedS));
    return advisedS - startedS;
  }

  double cpuS() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** The most that has been resident at one time. */
  double peakMb() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .sum();
  }

  /** Kills it, with no chance to tidy up. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void view() {
    try {
      String first = process.inputReader(StandardCharsets.UTF_8).readLine();
      if (first != null) {
        watch(
            URI.create(first.substring(first.indexOf("http"))),
            () -> advisedS = Double.isNaN(advisedS) ? Session.nowS() : advisedS);
      }
    } catch (IOException gone) {
      // It was killed while it started.
    }
  }

  /**
   * Reads a display's screens as a browser does, until it is gone, and tells of each that has
   * advice.
   */
  static void watch(URI display, Runnable advised) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                display.resolve("events").toURL().openStream(), StandardCharsets.UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.contains("\"advice\":")) {
          advised.run();
        }
      }
    } catch (IOException gone) {
      // The cab has ended.
    }
  }
}
