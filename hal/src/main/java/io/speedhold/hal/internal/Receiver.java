package io.speedhold.hal.internal;

import io.speedhold.hal.Clock;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Gnss;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/**
 * A live receiver, read by a thread of its own. A lost one is reported, and opened again when it is
 * back.
 */
public final class Receiver implements Gnss, AutoCloseable {
  private static final int RETRY_MS = 1000;

  /** A port that stays silent for this long is opened again. */
  private static final double SILENCE_S = 10;

  private final Port port;
  private final Clock clock;
  private final BlockingQueue<Fix> fixes = new ArrayBlockingQueue<>(64);
  private final Thread reader = new Thread(this::keepReading, "gnss");
  private volatile Optional<String> fault = Optional.empty();
  private volatile boolean closed;

  private Receiver(Port port, Clock clock) {
    this.port = port;
    this.clock = clock;
  }

  /** Starts to read NMEA from a serial port. */
  public static Receiver serial(Path device, int baud, Clock clock) {
    return start(new SerialLine(device, baud), clock);
  }

  /** Starts to read from gpsd. */
  public static Receiver gpsd(String host, int port, Clock clock) {
    return start(new GpsdSocket(host, port), clock);
  }

  static Receiver start(Port port, Clock clock) {
    Receiver receiver = new Receiver(port, clock);
    receiver.reader.setDaemon(true);
    receiver.reader.start();
    return receiver;
  }

  @Override
  public List<Fix> poll() {
    List<Fix> arrived = new ArrayList<>();
    fixes.drainTo(arrived);
    return arrived;
  }

  /** What keeps the receiver from being read, with the remedy. */
  public Optional<String> fault() {
    return fault;
  }

  @Override
  public void close() {
    closed = true;
    reader.interrupt();
    try {
      reader.join(3000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepReading() {
    while (!closed) {
      try (Port.Connection connection = port.open()) {
        read(connection);
      } catch (IOException e) {
        Optional<String> now = Optional.of(port + ": " + e.getMessage());
        if (!now.equals(fault) && !closed) {
          Logger.warn("GNSS {}", now.get());
        }
        fault = now;
      }
      LockSupport.parkNanos(RETRY_MS * 1_000_000L);
    }
  }

  private void read(Port.Connection connection) throws IOException {
    FixDecoder decoder = port.decoder();
    byte[] buffer = new byte[1024];
    double heardS = clock.monotonicS();
    while (!closed) {
      int count = connection.read(buffer);
      double nowS = clock.monotonicS();
      if (count < 0 || nowS - heardS > SILENCE_S) {
        throw new IOException("nothing arrives; check the receiver and its cable");
      }
      if (count > 0) {
        heardS = nowS;
        if (fault.isPresent()) {
          Logger.info("GNSS {} is back", port);
        }
        fault = Optional.empty();
      }
      for (Fix fix : decoder.feed(buffer, count, nowS)) {
        while (!fixes.offer(WeekRollover.correct(fix))) {
          fixes.poll();
        }
      }
    }
  }
}
