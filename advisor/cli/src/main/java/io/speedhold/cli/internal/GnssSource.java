package io.speedhold.cli.internal;

import io.speedhold.hal.Clock;
import io.speedhold.hal.internal.Receiver;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where fixes come from: gpsd://HOST:PORT, a serial device, or a log file. */
record GnssSource(Optional<InetSocketAddress> gpsd, Path path, int baud) {
  private static final Pattern GPSD = Pattern.compile("gpsd(?:://([\\w.-]+)(?::(\\d{1,5}))?/?)?");

  /** A relative path is taken from the given folder. */
  static GnssSource parse(String text, UnaryOperator<Path> resolve, int baud) {
    Matcher gpsd = GPSD.matcher(text);
    if (gpsd.matches()) {
      return new GnssSource(
          Optional.of(
              InetSocketAddress.createUnresolved(
                  gpsd.group(1) == null ? "127.0.0.1" : gpsd.group(1),
                  gpsd.group(2) == null ? 2947 : Integer.parseInt(gpsd.group(2)))),
          Path.of(""),
          baud);
    }
    if (text.contains("://") || baud < 300) {
      throw new IllegalArgumentException(
          "\""
              + text
              + "\" at "
              + baud
              + " baud is no GNSS source; give gpsd://HOST:PORT, a serial device with its rate, or a log file");
    }
    return new GnssSource(Optional.empty(), resolve.apply(Path.of(text)), baud);
  }

  /**
   * A device may be unplugged now and come later, so anything in /dev that is not a plain file
   * counts as one.
   */
  boolean isLog() {
    return gpsd.isEmpty()
        && (Files.isRegularFile(path)
            || Files.isDirectory(path)
            || (!Files.exists(path) && !path.toAbsolutePath().startsWith("/dev")));
  }

  Receiver receiver(Clock clock) {
    return gpsd.map(address -> Receiver.gpsd(address.getHostString(), address.getPort(), clock))
        .orElseGet(() -> Receiver.serial(path, baud, clock));
  }
}
