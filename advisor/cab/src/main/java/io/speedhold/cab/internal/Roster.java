package io.speedhold.cab.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The duties on board, and which train the driver has picked. */
final class Roster {

  private static final Pattern TRAIN_NUMBER = Pattern.compile("[^\\p{C}]{1,40}");

  private final Map<String, Duty> duties = new LinkedHashMap<>();
  private String picked;

  Roster(String picked) {
    this.picked = picked;
  }

  String picked() {
    return picked;
  }

  List<String> numbers() {
    return List.copyOf(duties.keySet());
  }

  Optional<Duty> duty() {
    return Optional.ofNullable(duties.get(picked));
  }

  void add(List<Duty> arrived) {
    for (Duty duty : arrived) {
      duties.put(duty.trainNumber(), duty);
      if (duties.size() > Cab.MOST_DUTIES) {
        duties.remove(numbers().get(numbers().get(0).equals(picked) ? 1 : 0));
      }
    }
    if (picked.isEmpty() && duties.size() == 1) {
      picked = numbers().get(0);
    }
  }

  /** A number without a duty can be picked too, since its journey may come over the link. */
  void pick(String number) {
    if (TRAIN_NUMBER.matcher(number.strip()).matches()) {
      picked = number.strip();
    }
  }

  void pickNext() {
    if (!duties.isEmpty()) {
      picked = numbers().get((numbers().indexOf(picked) + 1) % duties.size());
    }
  }
}
