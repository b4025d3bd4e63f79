package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.internal.NmeaLog;
import io.speedhold.hal.internal.Receiver;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a receiver's fixes. */
@Command(
    name = "gnss",
    description = "Prints each usable fix of a receiver or a log.",
    sortOptions = false,
    footer = "%nExample:%n  speedhold device gnss gpsd://127.0.0.1:2947 --seconds 10")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GnssCommand implements Callable<Integer> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      description = "A serial device, gpsd://HOST:PORT, or an NMEA log file.")
  String text;

  @Option(names = "--baud", paramLabel = "N", description = "The serial rate; 9600 by default.")
  int baud = 9600;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop listening to a receiver after this long.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(names = "--json", description = "Print a line of JSON for each fix.")
  boolean json;

  private long count;

  @Override
  public Integer call() throws IOException {
    GnssSource source;
    try {
      source = GnssSource.parse(text, path -> path, baud);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    if (source.isLog()) {
      try {
        NmeaLog.read(source.path(), this::print);
      } catch (IOException e) {
        throw BadInputException.of(source.path(), e);
      }
    } else {
      listen(source);
    }
    if (count == 0) {
      spec.commandLine()
          .getErr()
          .println(
              "There was no usable fix. Check the rate, the aerial, and that the receiver speaks NMEA 0183.");
    }
    return count == 0 && !source.isLog() ? Main.FAILED : 0;
  }

  private void listen(GnssSource source) throws IOException {
    double endS = Clock.SYSTEM.monotonicS() + seconds;
    try (Receiver receiver = source.receiver(Clock.SYSTEM)) {
      for (Pacer pacer = new Pacer();
          Clock.SYSTEM.monotonicS() < endS
              && !spec.commandLine().getOut().checkError()
              && pacer.await(0.05); ) {
        receiver.poll().forEach(this::print);
        // A receiver that has worked may come back; one that never has is an installation fault.
        if (count == 0 && receiver.fault().isPresent()) {
          throw new IOException(receiver.fault().get());
        }
      }
    }
  }

  private void print(Fix fix) {
    count++;
    Optional<String> time = fix.time().map(TIME::format);
    double speedMps = fix.speedMps().orElse(Double.NaN);
    spec.commandLine()
        .getOut()
        .println(
            json
                ? Json.line(
                    line ->
                        line.put("time", time)
                            .put("lat", fix.latitudeDeg(), 9)
                            .put("lon", fix.longitudeDeg(), 9)
                            .put("speedMps", speedMps, 3)
                            .put("accuracyM", fix.accuracyM(), 1))
                : String.format(
                    Locale.ROOT,
                    "%-24s %12.7f %12.7f %6s km/h  ±%.1f m",
                    time.orElse("no date yet"),
                    fix.latitudeDeg(),
                    fix.longitudeDeg(),
                    Words.kmh(speedMps),
                    fix.accuracyM()));
  }
}
