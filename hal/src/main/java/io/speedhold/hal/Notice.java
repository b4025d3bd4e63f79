package io.speedhold.hal;

/** Why advice is withdrawn or less sure, the most pressing first. Later releases may add more. */
public enum Notice {
  NO_JOURNEY(true),
  CLOCK_UNTRUSTED(true),
  TIMETABLE_STALE(true),
  ARRIVED(true),
  OFF_ROUTE(true),
  NO_POSITION(true),
  POSITION_UNCERTAIN(true),
  NO_ADVICE_ZONE(true),
  /** The driver brakes or stands where the plan does not, as for a signal. */
  FOLLOW_SIGNALS(true),
  NO_PLAN(true),
  GNSS_LOST(false),
  ODOMETER_FAULT(false),
  LINK_LOST(false);

  private final boolean withdraws;

  Notice(boolean withdraws) {
    this.withdraws = withdraws;
  }

  /** Whether there is no advice while this holds. */
  public boolean withdraws() {
    return withdraws;
  }
}
