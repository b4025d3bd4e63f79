package io.speedhold.sim.internal;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Gnss;
import io.speedhold.hal.internal.FixDecoder;
import io.speedhold.hal.internal.NmeaDecoder;
import io.speedhold.model.Track;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A receiver that measures once a second, and writes NMEA for the real decoder to read. It is blind
 * in tunnels.
 */
final class SimulatedGnss implements Gnss {
  /** Most of the error drifts slowly; the rest is new in every fix. */
  private static final double DRIFT_M = 1.5;

  private static final double DRIFT_S = 60;
  private static final double JITTER_M = 0.5;
  private static final double SPEED_NOISE_MPS = 0.05;
  private static final double LATENCY_S = 0.1;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Track track;
  private final Faults faults;
  private final Random random;
  private final FixDecoder decoder = new NmeaDecoder();
  private final List<Fix> fixes = new ArrayList<>();
  private double aheadM;
  private double leftM;
  private String place = ",,,";
  private String knots = "";
  private String written = "";
  private double measuredS = Double.NEGATIVE_INFINITY;

  SimulatedGnss(Track track, Faults faults, Random random) {
    this.track = track;
    this.faults = faults;
    this.random = random;
    aheadM = DRIFT_M * random.nextGaussian();
    leftM = DRIFT_M * random.nextGaussian();
  }

  void follow(SimulatedTrain train, Clock clock) {
    double ageS = clock.monotonicS() - measuredS;
    if (!written.isEmpty() && ageS > LATENCY_S - 1e-6) {
      fixes.addAll(
          decoder.feed(
              written.getBytes(StandardCharsets.US_ASCII), written.length(), clock.monotonicS()));
      written = "";
    }
    if (ageS > 1 - 1e-6) {
      measuredS = clock.monotonicS();
      written = measure(train, clock.utc());
    }
  }

  @Override
  public List<Fix> poll() {
    List<Fix> arrived = List.copyOf(fixes);
    fixes.clear();
    return arrived;
  }

  private String measure(SimulatedTrain train, Instant utc) {
    double atM = train.positionM;
    String time = TIME.format(utc);
    aheadM = drift(aheadM);
    leftM = drift(leftM);
    if (faults.at(Fault.Kind.GNSS_OUTAGE, atM).isPresent()
        || track.tunnels().stream()
            .anyMatch(tunnel -> atM >= tunnel.fromM() && atM < tunnel.toM())) {
      return sentence("GNRMC," + time + ",V,,,,,,," + DATE.format(utc) + ",,,N")
          + sentence("GNGGA," + time + ",,,,,0,00,,,M,,M,,");
    }
    if (faults.at(Fault.Kind.GNSS_FROZEN, atM).isEmpty()) {
      double jumpM = faults.at(Fault.Kind.MULTIPATH, atM).orElse(0);
      Track.Waypoint seen =
          Landscape.place(
              track.waypoints(),
              atM,
              aheadM + JITTER_M * random.nextGaussian() + jumpM,
              leftM
                  + JITTER_M * random.nextGaussian()
                  + jumpM / 2
                  + faults.at(Fault.Kind.OFF_ROUTE, atM).orElse(0));
      place =
          angle(seen.latitudeDeg(), 4, ",N", ",S")
              + ","
              + angle(seen.longitudeDeg(), 5, ",E", ",W");
      knots =
          decimal(
              Math.round(
                  Math.abs(train.speedMps + SPEED_NOISE_MPS * random.nextGaussian())
                      * 3600
                      / 1.852),
              1,
              3);
    }
    return sentence(
            "GNRMC," + time + ",A," + place + "," + knots + ",," + DATE.format(utc) + ",,,A")
        + sentence("GNGGA," + time + "," + place + ",1,12,0.8,,M,,M,,");
  }

  private double drift(double errorM) {
    double kept = Math.exp(-1 / DRIFT_S);
    return kept * errorM + Math.sqrt(1 - kept * kept) * DRIFT_M * random.nextGaussian();
  }

  private static String angle(double degrees, int digits, String positive, String negative) {
    long units = Math.round(Math.abs(degrees) * 6e6);
    return decimal(units / 6_000_000 * 10_000_000 + units % 6_000_000, digits, 5)
        + (degrees < 0 ? negative : positive);
  }

  private static String decimal(long units, int leastDigits, int decimals) {
    String text = BigDecimal.valueOf(units, decimals).toPlainString();
    return "0".repeat(Math.max(0, leastDigits + 1 + decimals - text.length())) + text;
  }

  private static String sentence(String body) {
    return "$"
        + body
        + "*"
        + HexFormat.of()
            .withUpperCase()
            .toHexDigits((byte) body.chars().reduce(0, (sum, next) -> sum ^ next))
        + "\r\n";
  }
}
