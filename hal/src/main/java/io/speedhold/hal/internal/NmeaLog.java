package io.speedhold.hal.internal;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Gnss;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A receiver's log file, played at the pace of its time stamps. Its dates stand as written. */
public final class NmeaLog implements Gnss {
  /** A log that is played holds no more fixes than this. */
  private static final int MOST_FIXES = 1_000_000;

  private final Deque<Fix> fixes = new ArrayDeque<>();
  private final Clock clock;
  private double dueS;

  /** Reads the whole file, and starts to play it now. */
  public NmeaLog(Path file, Clock clock) throws IOException {
    this.clock = clock;
    read(
        file,
        fix -> {
          if (fixes.size() == MOST_FIXES) {
            throw new IllegalArgumentException(
                "the log has more than " + MOST_FIXES + " fixes; split it");
          }
          fixes.add(fix);
        });
    dueS = clock.monotonicS();
  }

  /** Hands over every fix in a file, at once. */
  public static void read(Path file, Consumer<Fix> reader) throws IOException {
    FixDecoder decoder = new NmeaDecoder();
    byte[] buffer = new byte[8192];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        decoder.feed(buffer, count, 0).forEach(reader);
      }
    }
    decoder.finish().forEach(reader);
  }

  @Override
  public List<Fix> poll() {
    List<Fix> due = new ArrayList<>();
    while (!fixes.isEmpty() && dueS <= clock.monotonicS()) {
      Fix fix = fixes.remove();
      due.add(
          new Fix(
              dueS,
              fix.time(),
              fix.latitudeDeg(),
              fix.longitudeDeg(),
              fix.speedMps(),
              fix.accuracyM()));
      double gapS =
          fix.time()
              .flatMap(
                  time ->
                      Optional.ofNullable(fixes.peek())
                          .flatMap(Fix::time)
                          .map(next -> Duration.between(time, next).toMillis() / 1e3))
              .orElse(1.0);
      dueS += gapS > 0 && gapS < 3600 ? gapS : 1;
    }
    return due;
  }
}
