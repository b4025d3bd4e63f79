package io.speedhold.timetable.internal.meets;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Branch and bound on the weighted expected delay, breadth first. Ever wider beams find better
 * plans and raise the bound, until one holds all that is worth trying.
 */
final class Search {
  /** Wider beams take more memory than a small server has. */
  static final int WIDEST_BEAM = 32_768;

  /** A last search of this size takes no short cuts, and so tries every plan of a small line. */
  private static final int THOROUGH_NODES = 5000;

  private final Traffic root;
  private final BooleanSupplier timeIsUp;
  private Optional<Traffic> best = Optional.empty();
  private double boundS;
  private boolean complete;

  Search(SingleLine line, BooleanSupplier timeIsUp) {
    root = new Traffic(line);
    this.timeIsUp = timeIsUp;
  }

  /** Follows the local rule, and leaves it only to keep a constraint or to avoid a lock-up. */
  Optional<MeetPlan> firstComeFirstServed() {
    complete = dive(false, () -> best.isPresent()) && best.isEmpty();
    return best.map(MeetPlan::of);
  }

  /** Returns the best plan that it finds with beams of up to some width. */
  Optional<MeetPlan> run(int widest) {
    for (int width = 1; !complete && width <= widest; width *= 8) {
      double droppedS = beam(width);
      boundS = Math.max(boundS, droppedS);
      complete = droppedS >= limitS();
    }
    if (widest == WIDEST_BEAM) {
      int[] nodes = {0};
      dive(true, () -> ++nodes[0] > THOROUGH_NODES);
    }
    return best.map(MeetPlan::of);
  }

  /** Whether every plan has been tried or ruled out. */
  boolean isComplete() {
    return complete;
  }

  /** No plan has less weighted delay. */
  double boundS() {
    return Math.max(0, complete ? limitS() : Math.min(limitS(), boundS));
  }

  /** Returns the least bound of the nodes that it had to leave. */
  private double beam(int width) {
    TreeMap<Integer, List<Traffic>> byMoves =
        new TreeMap<>(Map.of(0, new ArrayList<>(List.of(root))));
    double droppedS = Double.POSITIVE_INFINITY;
    while (!byMoves.isEmpty()) {
      Map.Entry<Integer, List<Traffic>> stage = byMoves.pollFirstEntry();
      stage.getValue().sort(Comparator.comparingDouble(node -> node.boundS));
      Dominance dominance = new Dominance();
      int room = width;
      for (Traffic node : stage.getValue()) {
        // The narrowest beam is quick and always ends, so that there is a plan to show.
        if (room == 0 || (width > 1 && timeIsUp.getAsBoolean())) {
          droppedS = Math.min(droppedS, node.boundS);
          break;
        }
        if (node.boundS < limitS() && dominance.admits(node)) {
          room--;
          Branching.of(node, false)
              .forEach(
                  child -> {
                    if (isOpen(child)) {
                      byMoves.computeIfAbsent(child.moves, unused -> new ArrayList<>()).add(child);
                    }
                  });
        }
      }
    }
    return droppedS;
  }

  /** Depth first. Returns false if the time has run out. */
  private boolean dive(boolean thorough, BooleanSupplier enough) {
    Deque<Traffic> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty() && !enough.getAsBoolean()) {
      if (timeIsUp.getAsBoolean()) {
        return false;
      }
      Traffic node = open.pop();
      List<Traffic> children = isOpen(node) ? Branching.of(node, thorough) : List.of();
      for (int i = children.size() - 1; i >= 0; i--) {
        open.push(children.get(i));
      }
    }
    return true;
  }

  /** Whether a node is worth branching on. A better plan is taken note of. */
  private boolean isOpen(Traffic node) {
    if (node.boundS < limitS() && node.isOver()) {
      best = Optional.of(node);
    }
    return node.boundS < limitS();
  }

  private double limitS() {
    return best.isEmpty() ? Double.POSITIVE_INFINITY : best.get().boundS;
  }
}
