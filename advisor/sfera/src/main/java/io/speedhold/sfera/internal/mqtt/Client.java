package io.speedhold.sfera.internal.mqtt;

import java.io.IOException;

/**
 * One connection with a clean session, which is never reconnected. Paho's own reconnect, its files
 * on disk, and its resending with topic aliases all have faults, and a new client avoids them.
 */
interface Client {
  /** Every wait ends after this long. */
  int TIMEOUT_S = 10;

  int KEEP_ALIVE_S = 15;

  void connect() throws IOException;

  boolean isConnected();

  /** How many messages may be on their way at once. */
  int window();

  void subscribe(String topic) throws IOException;

  void unsubscribe(String topic) throws IOException;

  void publish(String topic, byte[] payload) throws IOException;

  /** How many messages the broker has yet to acknowledge. */
  int underWay();

  /** Ends its threads, whatever state it is in. */
  void close();

  /** Names the deepest cause, which is the one that an installer can act on. */
  static IOException failure(Exception e) {
    Throwable cause = e;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new IOException(cause.getMessage() == null ? e.getMessage() : cause.getMessage(), e);
  }
}
