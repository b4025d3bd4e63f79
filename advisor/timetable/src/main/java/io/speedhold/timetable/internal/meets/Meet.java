package io.speedhold.timetable.internal.meets;

/**
 * Two opposing trains and the siding at which they pass each other. The names are in alphabetical
 * order.
 */
public record Meet(String one, String other, String siding) {
  public Meet {
    if (one.compareTo(other) > 0) {
      String first = other;
      other = one;
      one = first;
    }
  }

  boolean involves(String train) {
    return one.equals(train) || other.equals(train);
  }

  boolean hasTrainsOf(Meet meet) {
    return one.equals(meet.one) && other.equals(meet.other);
  }
}
