package io.speedhold.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Tells systemd that a loop is going round. It has no timer, so a loop that hangs falls silent.
 * Java 17 has no Unix datagram sockets, so systemd-notify carries the words.
 */
final class Watchdog {
  /** So many signs of life go into the time that systemd allows, since one may be slow. */
  private static final int SIGNS = 3;

  private final List<String> command;
  private final double periodS;
  private double sentS = Double.NEGATIVE_INFINITY;
  private boolean failing;
  private @Nullable Process messenger;

  /** Takes its orders from the environment, and does nothing outside systemd. */
  Watchdog() {
    this(System.getenv(), "systemd-notify");
  }

  Watchdog(Map<String, String> environment, String program) {
    // Readiness goes with every sign, so one that is lost does no harm.
    command =
        environment.containsKey("NOTIFY_SOCKET")
            ? List.of(program, "--ready", "WATCHDOG=1")
            : List.of();
    String allowed = environment.getOrDefault("WATCHDOG_USEC", "");
    periodS =
        allowed.matches("\\d{1,18}")
            ? Long.parseLong(allowed) / 1e6 / SIGNS
            : Double.POSITIVE_INFINITY;
  }

  /** Call after each whole turn of the loop. It never waits. */
  void feed(double nowS) {
    if (command.isEmpty() || nowS - sentS < periodS || !isIdle()) {
      return;
    }
    sentS = nowS;
    try {
      messenger = new ProcessBuilder(command).inheritIO().start();
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        Logger.error("systemd cannot be told that the service runs: {}", e.getMessage());
      }
      failing = true;
    }
  }

  boolean isIdle() {
    return messenger == null || !messenger.isAlive();
  }
}
