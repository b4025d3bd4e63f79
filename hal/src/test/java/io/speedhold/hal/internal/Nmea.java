package io.speedhold.hal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.hal.Fix;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Writes sentences for tests. */
final class Nmea {
  private Nmea() {}

  static String sentence(String body) {
    return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (sum, next) -> sum ^ next));
  }

  /** A good fix at 48.5 N, 11.25 E and 10 knots, so many seconds after noon. */
  static String rmc(int second) {
    return sentence(
        "GPRMC,12%02d%02d.00,A,4830.000,N,01115.000,E,10.0,,020326,,,A"
            .formatted(second / 60, second % 60));
  }

  static String gga(int second, int quality) {
    return sentence(
        "GPGGA,1200%02d.00,4830.000,N,01115.000,E,%d,08,1.5,500,M,46,M,,"
            .formatted(second, quality));
  }

  static List<Fix> feed(FixDecoder decoder, String text) {
    return decoder.feed(text.getBytes(StandardCharsets.ISO_8859_1), text.length(), 7);
  }

  static List<Fix> decode(String text) {
    FixDecoder decoder = new NmeaDecoder();
    return Stream.concat(feed(decoder, text).stream(), decoder.finish().stream()).toList();
  }

  /** Does something again and again until a condition holds, for half a minute at the most. */
  static void repeat(Callable<?> action, BooleanSupplier done) throws Exception {
    for (int i = 0; i < 300 && !done.getAsBoolean(); i++) {
      action.call();
      Thread.sleep(100);
    }
    assertThat(done.getAsBoolean()).isTrue();
  }
}
