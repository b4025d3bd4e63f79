package io.speedhold.hal;

import java.util.List;

/** A satellite receiver. */
@FunctionalInterface
public interface Gnss {
  /** The fixes that have arrived since the last call, oldest first. */
  List<Fix> poll();
}
