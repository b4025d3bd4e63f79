package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.Times;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.Constraint;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeSet;

/** A constraint on a line, for the trains that run there between two times. */
record Restriction(String id, String line, Constraint constraint, Instant from, Instant until) {
  /** A train may be this late, and so meet a restriction that begins after its last time. */
  private static final Duration LATENESS = Duration.ofHours(2);

  private static final Map<String, Constraint.Kind> KINDS =
      Map.of(
          "limit",
          Constraint.Kind.LIMIT,
          "advised speed",
          Constraint.Kind.ADVISED_SPEED,
          "low adhesion",
          Constraint.Kind.LOW_ADHESION,
          "no advice",
          Constraint.Kind.NO_ADVICE);

  /** Reads a [[restrictions]] table, given the line that it is on. */
  static Restriction read(Node node, String line, Track track) {
    Constraint.Kind kind =
        node.find("kind")
            .map(
                word ->
                    KINDS.get(word.choice(new TreeSet<>(KINDS.keySet()).toArray(new String[0]))))
            .orElse(Constraint.Kind.LIMIT);
    double fromM = node.get("from_m").number(0, track.lengthM());
    double speedMps =
        kind == Constraint.Kind.LIMIT || kind == Constraint.Kind.ADVISED_SPEED
            ? node.get("speed_kmh").number(1, 720) / 3.6
            : 0;
    Instant from =
        node.find("from").map(time -> Times.origin(time).toInstant()).orElse(Instant.MIN);
    Instant until =
        node.find("until").map(time -> Times.origin(time).toInstant()).orElse(Instant.MAX);
    if (until.isBefore(from)) {
      throw node.get("until").wrong("give a time after \"from\"");
    }
    return new Restriction(
        node.get("id").text(),
        line,
        new Constraint(
            kind,
            fromM,
            node.get("to_m").number(fromM, track.lengthM()),
            speedMps,
            node.find("reason").map(Node::text).orElse("")),
        from,
        until);
  }

  /** A limit also holds for a train whose tail starts in it. */
  boolean affects(Service service, Train train) {
    Journey journey = service.journey();
    return line.equals(service.line())
        && constraint.fromM() <= journey.destination().positionM()
        && constraint.toM() + train.lengthM() >= journey.start().positionM()
        && !until.isBefore(service.start())
        && !from.isAfter(service.end().plus(LATENESS));
  }
}
