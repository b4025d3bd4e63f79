package io.speedhold.cli.internal;

import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Shows that long work goes on. Work that is soon over shows nothing. */
final class Ticker implements AutoCloseable {
  private static final int PERIOD_S = 5;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile Supplier<String> state = () -> "working";

  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it.
  Ticker(PrintWriter err) {
    AtomicInteger seconds = new AtomicInteger();
    timer.scheduleAtFixedRate(
        () -> err.println(seconds.addAndGet(PERIOD_S) + " s: " + state.get()),
        PERIOD_S,
        PERIOD_S,
        TimeUnit.SECONDS);
  }

  void follow(Supplier<String> news) {
    state = news;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
