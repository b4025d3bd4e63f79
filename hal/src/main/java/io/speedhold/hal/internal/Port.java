package io.speedhold.hal.internal;

import java.io.Closeable;
import java.io.IOException;

/** Where a receiver's bytes come from. */
interface Port {
  /** An open port. */
  interface Connection extends Closeable {
    /**
     * Waits a second at the most, and returns how many bytes came; negative when the other end is
     * gone.
     */
    int read(byte[] buffer) throws IOException;
  }

  /** Opens the port. The message of a failure names the cause and the remedy. */
  Connection open() throws IOException;

  /** A new decoder for what comes through. */
  FixDecoder decoder();
}
