package io.speedhold.sim.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The faults of a run. More can be added while it goes on. */
final class Faults {
  private final List<Fault> all;

  Faults(List<Fault> faults) {
    all = new ArrayList<>(faults);
  }

  void add(Fault fault) {
    all.add(fault);
  }

  List<Fault> of(Fault.Kind kind) {
    return all.stream().filter(fault -> fault.kind() == kind).toList();
  }

  /** The size of the last fault of a kind that holds at a position. */
  OptionalDouble at(Fault.Kind kind, double positionM) {
    OptionalDouble size = OptionalDouble.empty();
    for (Fault fault : all) {
      if (fault.kind() == kind && positionM >= fault.fromM() && positionM < fault.toM()) {
        size = OptionalDouble.of(fault.size());
      }
    }
    return size;
  }

  /** One plus the percentage of a fault at a position. */
  double factor(Fault.Kind kind, double positionM, double usualPercent) {
    return 1 + at(kind, positionM).orElse(usualPercent) / 100;
  }
}
