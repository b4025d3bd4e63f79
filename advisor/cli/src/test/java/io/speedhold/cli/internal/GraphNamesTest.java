package io.speedhold.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.speedhold.cli.internal.GraphNames.Name;
import io.speedhold.cli.internal.GraphNames.Point;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GraphNamesTest {
  private final GraphNames names = new GraphNames();

  @Test
  void trainsFarApartAreNamedOutsideTheirStarts() {
    names.add("down", "red", List.of(new Point(100, 40), new Point(150, 560)));
    names.add("up", "red", List.of(new Point(300, 560), new Point(350, 40)));

    assertEquals(
        List.of(
            new Name("down", "red", new Point(100, 32), Optional.empty()),
            new Name("up", "red", new Point(300, 576), Optional.empty())),
        names.all());
  }

  @Test
  void trainsInAFlightAreNamedOneBelowTheOtherOnTheirOwnLines() {
    for (int train = 0; train < 4; train++) {
      names.add("FE0" + train, "red", List.of(new Point(7 * train, 40), new Point(7 * train, 560)));
    }

    List<Name> all = names.all();
    for (int train = 1; train < 4; train++) {
      assertEquals(7 * train, all.get(train).beside().orElseThrow().x());
      assertTrue(all.get(train).at().y() - all.get(train - 1).at().y() >= 12);
    }
  }

  @Test
  void aNameWithNoRoomIsLeftOut() {
    List<Point> standing = List.of(new Point(100, 40), new Point(100, 40));
    names.add("first", "red", standing);
    names.add("second", "red", standing);

    assertEquals(List.of("first"), names.all().stream().map(Name::text).toList());
  }
}
