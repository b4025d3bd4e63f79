package io.speedhold.sfera.internal.mqtt;

import io.speedhold.sfera.internal.SferaException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/**
 * Keeps a connection to a broker up, and runs a party on one thread of its own. Both queues are
 * bounded and drop rather than block, so a party must be able to make good a lost message.
 */
public final class Session implements AutoCloseable {
  private static final long TICK_MS = 1000;
  private static final long FIRST_PAUSE_MS = 250;
  private static final long LONGEST_PAUSE_MS = 30_000;

  /** A connection that has lasted this long has worked, and the next one is tried at once. */
  private static final double STEADY_S = 5;

  private static final long MOST_INBOX_BYTES = 24 << 20;

  /** One end of the link. Its calls never overlap. */
  public interface Party {
    /** A new connection stands, and nothing from the former one will come. */
    default void connected() {}

    /** A message has come. An exception is logged, and the message dropped. */
    void received(String topic, byte[] payload);

    /** Called after each message, and once a second, while connected. */
    default void tick() {}

    /** The last chance to publish. */
    default void leaving() {}
  }

  @SuppressWarnings(
      "ArrayRecordComponent") // Nobody else holds the array, and copying it would double the
  // memory.
  private record Letter(String topic, byte[] payload) {}

  /** Paho prints a stack trace for each lost connection. This reference keeps the setting alive. */
  private static final java.util.logging.Logger PAHO_LOG =
      java.util.logging.Logger.getLogger("org.eclipse.paho");

  static {
    PAHO_LOG.setLevel(java.util.logging.Level.OFF);
  }

  private static final Letter NUDGE = new Letter("", new byte[0]);

  private final Broker broker;
  private final String id;
  private final Party party;
  private final BlockingQueue<Letter> inbox;
  private final BlockingQueue<Letter> outbox;
  private final AtomicLong inboxBytes = new AtomicLong();
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread thread = new Thread(this::keepUp, "mqtt");
  private volatile Set<String> topics = Set.of();
  private volatile boolean connected;
  private volatile Optional<String> fault = Optional.empty();
  private boolean speaksFive = true;
  private double complainedS = Double.NEGATIVE_INFINITY;

  /** Each queue holds so many messages. */
  public Session(Broker broker, String id, int capacity, Party party) {
    this.broker = broker;
    this.id = id;
    this.party = party;
    inbox = new LinkedBlockingQueue<>(capacity);
    outbox = new LinkedBlockingQueue<>(capacity);
  }

  /** Seconds on the monotonic clock. */
  public static double nowS() {
    return System.nanoTime() / 1e9;
  }

  /** Connects in the background. */
  public void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Sets the topics. They are subscribed to before anything more is sent. */
  public void listen(Set<String> wanted) {
    topics = Set.copyOf(wanted);
  }

  /** Queues a message, and drops the oldest if there is no room. */
  public void publish(String topic, byte[] payload) {
    while (!outbox.offer(new Letter(topic, payload))) {
      outbox.poll();
    }
    if (!Thread.currentThread().equals(thread)) {
      nudge();
    }
  }

  /** Makes the party tick now. */
  public void nudge() {
    if (inbox.isEmpty()) {
      inbox.offer(NUDGE);
    }
  }

  /** Waits until the outbox is empty or the link is down, for a few seconds at the most. */
  public void awaitSent() {
    for (int i = 0; i < 500 && connected && !outbox.isEmpty(); i++) {
      LockSupport.parkNanos(10_000_000);
    }
  }

  /** Whether it is connected and subscribed. */
  public boolean isConnected() {
    return connected;
  }

  /** Why it is not connected, once that is known. */
  public Optional<String> fault() {
    return fault;
  }

  @Override
  public void close() {
    closing.countDown();
    inbox.offer(NUDGE);
    try {
      thread.join(2000);
      thread.interrupt();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepUp() {
    long pauseMs = FIRST_PAUSE_MS;
    try {
      do {
        double beganS = nowS();
        boolean stood = useOneConnection();
        pauseMs =
            stood && nowS() - beganS > STEADY_S
                ? FIRST_PAUSE_MS
                : Math.min(stood ? 4 * FIRST_PAUSE_MS : LONGEST_PAUSE_MS, pauseMs * 3 / 2);
        // The jitter keeps a fleet from returning all at once.
      } while (!closing.await(
          ThreadLocalRandom.current().nextLong(pauseMs / 2, pauseMs), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether the broker let it in. */
  private boolean useOneConnection() throws InterruptedException {
    Client client = null;
    try {
      client = open();
      serve(client);
    } catch (IOException | RuntimeException e) {
      Optional<String> cause = Optional.of(String.valueOf(e.getMessage()));
      if (!cause.equals(fault)) {
        Logger.warn("No link to {}: {}", broker, cause.get());
      }
      fault = cause;
    } finally {
      connected = false;
      if (client != null) {
        client.close();
      }
    }
    return client != null;
  }

  /** Tries the version of MQTT that last worked, then the other. */
  private Client open() throws IOException {
    try {
      return open(speaksFive);
    } catch (IOException first) {
      try {
        Client client = open(!speaksFive);
        speaksFive = !speaksFive;
        return client;
      } catch (IOException second) {
        first.addSuppressed(second);
        throw first;
      }
    }
  }

  private Client open(boolean five) throws IOException {
    Client client =
        five ? new Mqtt5(broker, id, this::arrive) : new Mqtt3(broker, id, this::arrive);
    try {
      client.connect();
      return client;
    } catch (IOException e) {
      client.close();
      throw e;
    }
  }

  /** Runs on Paho's thread, which must never wait. */
  private void arrive(String topic, byte[] payload) {
    if (inboxBytes.addAndGet(payload.length) > MOST_INBOX_BYTES
        || !inbox.offer(new Letter(topic, payload))) {
      inboxBytes.addAndGet(-payload.length);
    }
  }

  private void serve(Client client) throws IOException, InterruptedException {
    Set<String> subscribed = new HashSet<>();
    outbox.clear();
    party.connected();
    while (closing.getCount() > 0) {
      if (!client.isConnected()) {
        throw new IOException("the connection is lost");
      }
      guard(party::tick);
      Set<String> wanted = topics;
      for (String topic : wanted) {
        if (subscribed.add(topic)) {
          client.subscribe(topic);
        }
      }
      flush(client);
      for (String topic : List.copyOf(subscribed)) {
        if (!wanted.contains(topic) && subscribed.remove(topic)) {
          client.unsubscribe(topic);
        }
      }
      if (!connected) {
        Logger.info("Linked to {}", broker);
      }
      connected = true;
      fault = Optional.empty();
      Letter letter = inbox.poll(TICK_MS, TimeUnit.MILLISECONDS);
      if (letter != null && !letter.topic().isEmpty()) {
        inboxBytes.addAndGet(-letter.payload().length);
        guard(() -> party.received(letter.topic(), letter.payload()));
      }
    }
    party.leaving();
    flush(client);
    drain(client, 0);
  }

  private void flush(Client client) throws IOException {
    for (Letter letter = outbox.poll(); letter != null; letter = outbox.poll()) {
      drain(client, client.window() - 1);
      client.publish(letter.topic(), letter.payload());
    }
  }

  private static void drain(Client client, int mostUnderWay) throws IOException {
    double beganS = nowS();
    while (client.underWay() > mostUnderWay) {
      if (!client.isConnected()
          || nowS() - beganS > Client.TIMEOUT_S
          || Thread.currentThread().isInterrupted()) {
        throw new IOException("the broker does not acknowledge");
      }
      LockSupport.parkNanos(nowS() - beganS < 0.05 ? 100_000 : 10_000_000);
    }
  }

  /** One bad message must not end the link, nor many fill the log. */
  private void guard(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      if (nowS() - complainedS > 1) {
        Logger.warn(
            "A message is dropped: {}",
            e instanceof SferaException ? e.getMessage() : e.toString());
      }
      complainedS = nowS();
    }
  }
}
