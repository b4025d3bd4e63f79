package io.speedhold.cli.internal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tinylog.Logger;

/**
 * Turns a signal to stop into an interrupt of the thread that made this, and gives that thread time
 * to close its devices.
 */
final class Shutdown implements AutoCloseable {
  private static final int GRACE_S = 5;

  private final CountDownLatch done = new CountDownLatch(1);

  Shutdown() {
    Thread worker = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker), "shutdown"));
  }

  @Override
  public void close() {
    done.countDown();
  }

  private void stop(Thread worker) {
    if (done.getCount() == 0) {
      return;
    }
    worker.interrupt();
    try {
      if (!done.await(GRACE_S, TimeUnit.SECONDS)) {
        Logger.warn("Stopping without a clean close");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
