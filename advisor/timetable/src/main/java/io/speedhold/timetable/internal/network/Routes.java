package io.speedhold.timetable.internal.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * All the routes of one train, as a graph of its places on the network. A place includes the
 * segments under the train's tail, so that it keeps them while it waits.
 */
final class Routes {
  private static final int MOST_STANDS = 50_000;

  /**
   * A train with its head in a segment.
   *
   * @param under that segment, then those behind it that the train covers when its head is at the
   *     end
   * @param calls how many of its calls it has reached
   * @param calling whether the last of those is here
   * @param leaving whether it has called in the segment before
   */
  record Stand(List<Integer> under, int calls, boolean calling, boolean leaving) {
    int head() {
      return under.get(0);
    }
  }

  /** In running order. Only those from which the destination can be reached. */
  final List<Stand> stands;

  final Map<Stand, List<Stand>> next = new HashMap<>();

  private final Network network;
  private final Demand demand;

  Routes(Network network, Demand demand) {
    this.network = network;
    this.demand = demand;
    List<List<Integer>> links = network.links(demand.step());
    Deque<Stand> open = new ArrayDeque<>();
    for (int i = 0; i < links.size(); i++) {
      if (network.segments().get(i).place().equals(demand.origin().place())
          && network.segments().get(i).only() != -demand.step()) {
        open.add(new Stand(List.of(i), 1, true, false));
      }
    }
    Set<Stand> found = new LinkedHashSet<>(open);
    while (!open.isEmpty()) {
      Stand stand = open.poll();
      List<Stand> following =
          isLast(stand)
              ? List.of()
              : links.get(stand.head()).stream().map(segment -> advance(stand, segment)).toList();
      next.put(stand, following);
      following.stream().filter(found::add).forEach(open::add);
      if (found.size() > MOST_STANDS) {
        throw new IllegalArgumentException(
            "the train can lie across the points in too many ways; join short segments");
      }
    }
    Deque<Stand> useful = new ArrayDeque<>();
    for (Stand stand :
        found.stream()
            .sorted(Comparator.comparingInt(own -> -demand.step() * own.head()))
            .toList()) {
      List<Stand> onward = after(stand).stream().filter(next::containsKey).toList();
      if (onward.isEmpty() && !isLast(stand)) {
        next.remove(stand);
      } else {
        next.put(stand, onward);
        useful.push(stand);
      }
    }
    stands = List.copyOf(useful);
  }

  static boolean exist(Network network, Demand demand) {
    return !new Routes(network, demand).stands.isEmpty();
  }

  List<Stand> after(Stand stand) {
    return Objects.requireNonNull(next.get(stand));
  }

  boolean isFirst(Stand stand) {
    return stand.calling() && stand.calls() == 1;
  }

  boolean isLast(Stand stand) {
    return stand.calls() == demand.calls().size();
  }

  private Stand advance(Stand stand, int segment) {
    List<Integer> under = new ArrayList<>(List.of(segment));
    double coveredM = network.segments().get(segment).lengthM();
    for (int i = 0; i < stand.under().size() && coveredM < demand.kind().lengthM(); i++) {
      under.add(stand.under().get(i));
      coveredM += network.segments().get(stand.under().get(i)).lengthM();
    }
    boolean calling =
        network.segments().get(segment).place().equals(demand.calls().get(stand.calls()).place());
    return new Stand(
        List.copyOf(under), stand.calls() + (calling ? 1 : 0), calling, stand.calling());
  }
}
