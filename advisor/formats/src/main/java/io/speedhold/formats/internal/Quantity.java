package io.speedhold.formats.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A kind of physical quantity, and the units that a file may give it in. */
enum Quantity {
  LENGTH("m", 1, "km", 1e3, "ft", 0.3048, "mi", 1609.344),
  AREA("m^2", 1),
  MASS("kg", 1, "t", 1e3),
  SHARE("%", 0.01, "-", 1),
  SLOPE("permil", 1e-3, "‰", 1e-3, "%", 0.01, "-", 1),
  TIME("s", 1, "min", 60, "h", 3600),
  SPEED("km/h", 1 / 3.6, "m/s", 1, "mph", 0.44704),
  ACCELERATION("m/s^2", 1),
  FORCE("kN", 1e3, "N", 1),
  POWER("kW", 1e3, "W", 1, "MW", 1e6),
  FORCE_PER_SPEED("kN/(km/h)", 3600, "N/(m/s)", 1, "N/(km/h)", 3.6, "kN/(m/s)", 1e3),
  FORCE_PER_SPEED_SQUARED(
      "kN/(km/h)^2", 12_960, "N/(m/s)^2", 1, "N/(km/h)^2", 12.96, "kN/(m/s)^2", 1e3),
  ANGLE("deg", 1),
  TEXT();

  @SuppressWarnings("ImmutableEnumChecker") // Never changed after construction.
  private final Map<String, Double> factors = new LinkedHashMap<>();

  Quantity(Object... unitsAndFactors) {
    for (int i = 0; i < unitsAndFactors.length; i += 2) {
      factors.put((String) unitsAndFactors[i], ((Number) unitsAndFactors[i + 1]).doubleValue());
    }
  }

  /** What turns a value in the unit that a node names into SI. */
  double factor(Node unit) {
    String name = unit.text().replace(" ", "").replace("²", "^2");
    for (Map.Entry<String, Double> known : factors.entrySet()) {
      if (known.getKey().equalsIgnoreCase(name)) {
        return known.getValue();
      }
    }
    throw unit.wrong("give one of " + String.join(", ", factors.keySet()));
  }

  /** Reads {"unit": …, "value": …}. */
  double read(Node field) {
    return field.get("value").number() * factor(field.get("unit"));
  }

  double read(Node document, String key, double otherwise) {
    Optional<Node> field = document.find(key);
    return field.isEmpty()
            || (field.get().find("value").isEmpty() && field.get().children.size() == 2)
        ? otherwise
        : read(field.get());
  }
}
