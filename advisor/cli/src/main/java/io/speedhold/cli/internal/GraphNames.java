package io.speedhold.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds room for the trains' names in a graph, so that none covers another. All is in pixels. */
final class GraphNames {
  private static final double LETTER_WIDTH = 9;
  private static final double LINE_HEIGHT = 14;
  private static final double STEP = 4;

  record Point(double x, double y) {}

  /** A name by the middle of its baseline, with the point of its line that it stands beside. */
  record Name(String text, String colour, Point at, Optional<Point> beside) {
    private boolean covers(Name other) {
      return Math.abs(at.x - other.at.x) < halfWidth(text) + halfWidth(other.text)
          && Math.abs(at.y - other.at.y) < LINE_HEIGHT;
    }
  }

  private final List<Name> names = new ArrayList<>();

  /**
   * Names a line at its start, or else at the first room along it. With no room, it has no name.
   */
  void add(String text, String colour, List<Point> line) {
    Point start = line.get(0);
    boolean down = start.y < line.get(line.size() - 1).y;
    if (place(
        new Name(text, colour, new Point(start.x, start.y + (down ? -8 : 16)), Optional.empty()))) {
      return;
    }
    for (int i = 1; i < line.size(); i++) {
      Point from = line.get(i - 1);
      Point to = line.get(i);
      int steps = (int) Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / STEP);
      for (int step = 1; step <= steps; step++) {
        Point on =
            new Point(
                from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps);
        Point at = new Point(on.x + STEP + halfWidth(text), on.y + 4);
        if (place(new Name(text, colour, at, Optional.of(on)))) {
          return;
        }
      }
    }
  }

  List<Name> all() {
    return List.copyOf(names);
  }

  /** Keeps the name if there is room for it. */
  private boolean place(Name name) {
    return names.stream().noneMatch(name::covers) && names.add(name);
  }

  private static double halfWidth(String text) {
    return LETTER_WIDTH * text.length() / 2;
  }
}
