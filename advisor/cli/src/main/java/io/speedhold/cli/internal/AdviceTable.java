package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Settings;
import io.speedhold.formats.internal.Node;
import java.util.Optional;
import java.util.function.Function;

/** Reads the [advice] table, which configurations and scenarios share. */
final class AdviceTable {
  private AdviceTable() {}

  /** Returns the settings with what the document's table changes. */
  static Settings read(Node document, Settings base) {
    Optional<Node> table =
        document
            .find("advice")
            .map(
                node ->
                    node.only(
                        "reaction_s",
                        "brake_percent",
                        "brake_advice",
                        "least_hold_kmh",
                        "tolerance_s"));
    Function<String, Optional<Node>> value = key -> table.flatMap(node -> node.find(key));
    return new Settings(
        base.trainNumber(),
        base.pulseM(),
        base.latencyS(),
        base.systemClock(),
        value.apply("reaction_s").map(node -> node.number(0, 10)).orElse(base.reactionS()),
        value
            .apply("brake_percent")
            .map(node -> node.number(30, 95) / 100)
            .orElse(base.brakeShare()),
        value.apply("brake_advice").map(Node::flag).orElse(base.brakeAdvice()),
        value
            .apply("least_hold_kmh")
            .map(node -> node.number(0, 200) / 3.6)
            .orElse(base.leastHoldMps()),
        value.apply("tolerance_s").map(node -> node.number(0.5, 30)).orElse(base.toleranceS()));
  }
}
