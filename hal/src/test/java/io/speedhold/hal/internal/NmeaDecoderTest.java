package io.speedhold.hal.internal;

import static io.speedhold.hal.internal.Nmea.decode;
import static io.speedhold.hal.internal.Nmea.feed;
import static io.speedhold.hal.internal.Nmea.gga;
import static io.speedhold.hal.internal.Nmea.rmc;
import static io.speedhold.hal.internal.Nmea.sentence;
import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Gnss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NmeaDecoderTest {
  @Test
  void joinsTheSentencesOfOneTimeStamp() {
    assertThat(decode(gga(5, 1) + rmc(5)))
        .containsExactly(
            new Fix(
                7,
                Optional.of(Instant.parse("2026-03-02T12:00:05Z")),
                48.5,
                11.25,
                OptionalDouble.of(10 * (1852.0 / 3600)),
                3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GNRMC,120000,A,3330.0,S,07015.0,W,0,,020326,,,D,V",
        "BDRMC,120000,A,3330.0,S,07015.0,W,,,020326,,",
        "GAGGA,120000,3330.0,S,07015.0,W,4,,,,,,,,,x,y",
        "GLGLL,3330.0,S,07015.0,W,120000,A",
        "GNGNS,120000,3330.0,S,07015.0,W,NRN,9,0.9,,,,"
      })
  void takesAnyTalkerAndEmptyOrExtraFields(String body) {
    assertThat(decode(sentence(body)))
        .singleElement()
        .extracting(Fix::latitudeDeg, Fix::longitudeDeg)
        .containsExactly(-33.5, -70.25);
  }

  @Test
  void aBlankSpeedIsAbsentAndNotZero() {
    assertThat(decode(sentence("GPRMC,120000,A,4830,N,01115,E,,,020326,,,A")).get(0).speedMps())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GPRMC,120000,V,4830,N,01115,E,0,0,020326,,",
        "GPRMC,120000,V,,,,,,,,,,N",
        "GPRMC,120000,A,,,,,,,020326,,,A",
        "GPRMC,120000,A,0000.000,N,00000.000,E,0,0,020326,,,A",
        "GPRMC,120000,A,4830,N,01115,E,0,0,020326,,,E",
        "GPRMC,120000,A,4830,N,01115,E,0,0,020326,,,M",
        "GPRMC,120000,A,4830,N,01115,E,0,0,020326,,,S",
        "GPRMC,120000,A,4830,N,01115,E,0,0,020326,,,N",
        "GPRMC,120000,A,4870,N,01115,E,0,0,020326,,,A",
        "GPRMC,120000,A,9130,N,01115,E,0,0,020326,,,A",
        "GPRMC,120000,A,4830,,01115,E,0,0,020326,,,A",
        "PGRMC,120000,A,4830,N,01115,E,0,0,020326,,,A",
        "GNGNS,120000,4830,N,01115,E,EN,9,0.9,,,,"
      })
  void refusesWhatIsVoidOrNotMeasured(String body) {
    assertThat(decode(sentence(body))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "2, 1", "5, 1", "6, 0", "7, 0", "8, 0"})
  void theQualityCountsEvenBesideAGoodRmc(int quality, int fixes) {
    assertThat(decode(rmc(0) + gga(0, quality))).hasSize(fixes);
  }

  @Test
  void findsSentencesAmongBinaryAndBrokenOnes() {
    String binary = "\u00b5b\u0001$\u0007\u005c\u005c*\u0000\u00ff";
    String text =
        binary
            + rmc(0).strip()
            + binary
            + rmc(1).substring(0, 30)
            + rmc(2)
            + rmc(3).replace("4830", "4831")
            + rmc(4).replaceAll("\\*..", "")
            + "$"
            + "9".repeat(5000)
            + rmc(5);
    assertThat(decode(text))
        .extracting(fix -> fix.time().orElseThrow().getEpochSecond() % 60)
        .containsExactly(0L, 2L, 5L);
  }

  @Test
  void givesAFixAsSoonAsItsUsualSentencesAreIn() {
    FixDecoder decoder = new NmeaDecoder();
    feed(decoder, rmc(0) + gga(0, 1) + rmc(1) + gga(1, 1) + rmc(2));
    assertThat(feed(decoder, gga(2, 1))).hasSize(1);
    assertThat(feed(decoder, rmc(3))).isEmpty();
  }

  @Test
  void carriesTheDateOverMidnight() {
    String text =
        sentence("GPRMC,235959,A,4830,N,01115,E,0,0,311226,,")
            + sentence("GPGGA,000000,4830,N,01115,E,1,08,1,,,,,,");
    assertThat(decode(text).get(1).time()).contains(Instant.parse("2027-01-01T00:00:00Z"));
  }

  @ParameterizedTest
  @CsvSource({
    "2007-05-07T10:00:00Z, 2026-12-21T10:00:00Z",
    "1987-09-21T10:00:00Z, 2026-12-21T10:00:00Z",
    "2031-01-01T00:00:00Z, 2031-01-01T00:00:00Z"
  })
  void correctsAWeekRollover(Instant given, Instant meant) {
    assertThat(
            WeekRollover.correct(new Fix(0, Optional.of(given), 1, 1, OptionalDouble.empty(), 1))
                .time())
        .contains(meant);
  }

  @Test
  void survivesGarbledFieldsAndReadsOn() {
    Random random = new Random(1);
    String[] bodies = {
      "GPRMC,120000.00,A,4830.000,N,01115.000,E,10.0,,020326,,,A",
      "GPGGA,120000,4830,N,01115,E,1,08,1.5,,,,,,",
      "GPZDA,120000,02,03,2026,,",
      "GPVTG,1,T,,M,10.0,N,,K,A"
    };
    String letters = "0123456789.,,,-+eENSW*$ \u0000\u00ff";
    for (int i = 0; i < 20_000; i++) {
      StringBuilder body = new StringBuilder(bodies[i % bodies.length]);
      for (int k = random.nextInt(5); k >= 0; k--) {
        int at = random.nextInt(body.length());
        body.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(letters.charAt(random.nextInt(letters.length())))
                .repeat(1 + random.nextInt(3)));
      }
      List<Fix> fixes = decode(sentence(body.toString()) + rmc(1799));
      assertThat(fixes.get(fixes.size() - 1).latitudeDeg()).isEqualTo(48.5);
    }
  }

  @Test
  void readsGpsdReportsOncePerTimeAndOnlyIfMeasured() {
    String report =
        "{\"class\":\"TPV\",\"mode\":%d,\"status\":%d,\"time\":\"2026-03-02T12:00:0%dZ\",\"lat\":48.5,\"lon\":11.25,\"speed\":3}\r\n";
    String text =
        "{\"class\":\"SKY\",\"satellites\":[{\"PRN\":1}]}\n{broken\n"
            + report.formatted(3, 1, 0)
            + report.formatted(3, 1, 0)
            + report.formatted(1, 1, 1)
            + report.formatted(3, 5, 2)
            + report.formatted(2, 2, 3).replace("48.5", "480")
            + report.formatted(2, 2, 4);
    assertThat(feed(new GpsdDecoder(), text))
        .extracting(fix -> fix.time().orElseThrow().getEpochSecond() % 60)
        .containsExactly(0L, 4L);
  }

  @Test
  void playsALogAtThePaceOfItsTimeStamps(@TempDir Path folder) throws IOException {
    double[] nowS = {100};
    Clock clock =
        new Clock() {
          @Override
          public double monotonicS() {
            return nowS[0];
          }

          @Override
          public Instant utc() {
            return Instant.EPOCH;
          }
        };
    Gnss log =
        new NmeaLog(Files.writeString(folder.resolve("log"), rmc(0) + rmc(1) + rmc(5)), clock);
    nowS[0] = 104;
    assertThat(log.poll()).extracting(Fix::receivedS).containsExactly(100.0, 101.0);
    nowS[0] = 105;
    assertThat(log.poll()).extracting(Fix::receivedS).containsExactly(105.0);
  }
}
