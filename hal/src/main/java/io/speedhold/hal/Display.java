package io.speedhold.hal;

/** Something that shows advice: a page, a terminal, lamps. */
@FunctionalInterface
public interface Display {
  /** Replaces what is shown. Called in every cycle, whether or not anything has changed. */
  void show(Screen screen);
}
