package io.speedhold.timetable.internal.separation;

/** No timetable keeps the trains apart within their end times. */
public final class NoTimetableException extends RuntimeException {
  NoTimetableException(String message) {
    super(message);
  }
}
