package io.speedhold.hal.internal;

import io.speedhold.hal.Fix;
import java.util.List;

/** Turns a receiver's bytes into fixes. Bytes that it cannot read are skipped. */
public interface FixDecoder {
  /**
   * Takes bytes that arrived at a time on the monotonic clock, and returns the fixes that they
   * complete.
   */
  List<Fix> feed(byte[] bytes, int length, double receivedS);

  /** Returns what is left when the input ends. */
  default List<Fix> finish() {
    return List.of();
  }
}
