package io.speedhold.hal;

import java.util.List;

/** What the driver can press. */
@FunctionalInterface
public interface Buttons {
  /** What a press asks for. */
  enum Action {
    SELECT_TRAIN,
    NEXT_TRAIN,
    TOGGLE_NIGHT,
    TOGGLE_SOUND
  }

  /** One press. Only {@code SELECT_TRAIN} has a train number; for the others it is empty. */
  record Press(Action action, String trainNumber) {}

  /** The presses since the last call, oldest first. */
  List<Press> poll();
}
