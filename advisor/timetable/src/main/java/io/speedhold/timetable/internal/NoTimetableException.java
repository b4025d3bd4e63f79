package io.speedhold.timetable.internal;

/** No timetable keeps the trains apart within their end times. */
public final class NoTimetableException extends RuntimeException {
  /** The message says what stands in the way, and what would help. */
  public NoTimetableException(String message) {
    super(message);
  }
}
