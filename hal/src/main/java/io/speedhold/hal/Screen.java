package io.speedhold.hal;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that a display can show in one cycle.
 *
 * @param notice always present if there is no advice
 * @param advice the present instruction
 * @param next the one after it
 * @param motion empty while the position is unknown
 * @param forecast for the next timing point
 * @param outlook the line ahead; empty without a plan
 */
public record Screen(
    Optional<Notice> notice,
    Optional<Advice> advice,
    Optional<Advice> next,
    Optional<Motion> motion,
    Optional<Forecast> forecast,
    Outlook outlook,
    Status status) {
  /**
   * An instruction, its speed, and how soon and how far ahead it comes; both 0 for the present one.
   */
  public record Advice(Instruction instruction, double speedMps, double inS, double inM) {}

  /** Where the train is taken to be. The true position lies within the bound 95 % of the time. */
  public record Motion(double positionM, double speedMps, double boundM) {}

  /**
   * When the train will be at a timing point.
   *
   * @param due the time in the point's window that is nearest to the expected one; empty if it has
   *     no times
   * @param lateS negative if early
   */
  public record Forecast(
      String name,
      double inM,
      Optional<OffsetDateTime> due,
      OffsetDateTime expected,
      double lateS) {}

  /** The line ahead, in rising order of position. */
  public record Outlook(List<Sample> samples, List<Landmark> landmarks) {
    /** Shows nothing. */
    public static final Outlook NONE = new Outlook(List.of(), List.of());

    public Outlook {
      samples = List.copyOf(samples);
      landmarks = List.copyOf(landmarks);
    }
  }

  /** The plan and the line at one position. */
  public record Sample(double positionM, double plannedMps, double limitMps, double heightM) {}

  /** A timing point in the outlook. */
  public record Landmark(double positionM, String name, boolean stop) {}

  /** The state of a device or link. */
  public enum Health {
    NOT_FITTED,
    GOOD,
    LOST
  }

  /**
   * The quiet part of the display.
   *
   * @param trainNumber empty until one is chosen
   * @param trainNumbers those that have a journey on board
   * @param time in the journey's zone; empty until the clock is trusted
   * @param change present for a while after the timetable has changed, with the reason if there is
   *     one
   * @param standing whether the driver may pick a train
   * @param chime true for a moment before the instruction changes, and when advice is withdrawn
   */
  public record Status(
      String trainNumber,
      List<String> trainNumbers,
      Optional<OffsetDateTime> time,
      Health gnss,
      Health link,
      OptionalDouble timetableAgeS,
      Optional<String> change,
      boolean standing,
      boolean night,
      boolean muted,
      boolean chime) {
    public Status {
      trainNumbers = List.copyOf(trainNumbers);
    }
  }
}
