package io.speedhold.timetable.internal.network;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.Times;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.timetable.internal.TrainNumbers;
import io.speedhold.timetable.internal.dispatch.Operation;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a network and its trains. */
public final class NetworkFile {
  private static final int MOST_SEGMENTS = 2000;
  private static final int MOST_TRAINS = 500;
  private static final long DAY_S = 86_400;

  private final Node root;
  private final Optional<OffsetDateTime> origin;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Demand.Kind> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Demand> demands = new LinkedHashMap<>();
  private final List<Segment> segments = new ArrayList<>();

  private NetworkFile(Node root) {
    this.root =
        root.only(
            "metadata",
            "start time",
            "end",
            "headway s",
            "buffer s",
            "allowance percent",
            "kinds",
            "segments",
            "passenger",
            "freight");
    origin = root.find("start time").map(Times::origin);
  }

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Network read(Path file) {
    return read(JsonFile.read(file));
  }

  /** Reads it from a document. */
  public static Network read(Node root) {
    return new NetworkFile(root).network();
  }

  private Network network() {
    List<Node> nodes = root.get("segments").items(2, MOST_SEGMENTS);
    for (Node node : nodes) {
      if (indices.put(node.get("id").text(), indices.size()) != null) {
        throw node.get("id").wrong("give each segment an ID of its own");
      }
    }
    nodes.forEach(node -> segments.add(segment(node)));
    root.get("kinds").items().forEach(this::addKind);
    long endS = time(root, "end", DAY_S - 60);
    root.items("passenger")
        .forEach(
            node ->
                addTrains(
                    node.only("name", "kind", "count", "every s", "dwell s", "calls"),
                    passenger(node),
                    (long) node.number("every s", 1, DAY_S, 3600)));
    root.items("freight")
        .forEach(
            node ->
                addTrains(
                    node.only("name", "kind", "count", "from", "to", "earliest", "latest"),
                    freight(node, endS),
                    0));
    if (demands.isEmpty()) {
      throw root.fault("there are no trains; add \"passenger\" or \"freight\"");
    }
    return new Network(
        JsonFile.id(root),
        List.copyOf(segments),
        List.copyOf(demands.values()),
        (long) root.number("headway s", 1, 3600, 60),
        (long) root.number("buffer s", 0, 3600, 60),
        root.number("allowance percent", 0, 100, 5) / 100,
        endS,
        origin);
  }

  private Segment segment(Node node) {
    node.only(
        "id",
        "place",
        "length m",
        "speed kmh",
        "gradient permil",
        "next",
        "blocks",
        "only",
        "ends");
    for (Node next : node.items("next")) {
      if (index(next) <= segments.size()) {
        throw next.wrong("list each segment before those that follow it");
      }
    }
    return new Segment(
        node.get("id").text(),
        node.find("place").map(this::spelling).orElse(""),
        node.get("length m").number(10, 1e5),
        node.get("speed kmh").number(5, 400) / 3.6,
        node.number("gradient permil", -100, 100, 0) / 1000,
        node.items("next").stream().map(this::index).distinct().toList(),
        node.items("blocks").stream().map(this::index).toList(),
        node.find("only")
            .map(word -> word.choice("outward", "back").equals("outward") ? 1 : -1)
            .orElse(0),
        node.find("ends").stream()
            .flatMap(ends -> ends.items(2, 2).stream())
            .map(
                end ->
                    new Track.Waypoint(
                        0,
                        end.items(2, 2).get(0).number(-89, 89),
                        end.items().get(1).number(-180, 180)))
            .toList());
  }

  private void addKind(Node node) {
    node.only("name", "train", "length m", "speed kmh");
    Optional<Train> train = node.find("train").map(Node::path).map(TrainFile::read);
    if (train.isPresent() && node.find("length m").or(() -> node.find("speed kmh")).isPresent()) {
      throw node.fault("cabs take length and speed from the train file; give them there alone");
    }
    Demand.Kind kind =
        new Demand.Kind(
            node.get("name").text(),
            train.map(Train::lengthM).orElseGet(() -> node.get("length m").number(0, 1e4)),
            train
                .map(Train::maxSpeedMps)
                .orElseGet(() -> node.get("speed kmh").number(5, 400) / 3.6),
            train);
    if (kinds.put(kind.name(), kind) != null) {
      throw node.get("name").wrong("give each kind a name of its own");
    }
  }

  private Demand passenger(Node node) {
    List<Demand.Call> calls = new ArrayList<>();
    List<Node> rows = node.get("calls").items(2, MOST_SEGMENTS);
    for (Node row : rows) {
      long timeS = Math.round(Times.unmistakable(row.items(2, 2).get(1), origin));
      if (timeS < (calls.isEmpty() ? 0 : calls.get(calls.size() - 1).timeS())) {
        throw row.items()
            .get(1)
            .wrong(
                "give times that rise from the start time, and write 24:05 for five past midnight");
      }
      calls.add(
          new Demand.Call(
              place(row.items().get(0)),
              timeS,
              calls.isEmpty() || calls.size() + 1 == rows.size()
                  ? 0
                  : (long) node.number("dwell s", 0, 3600, 30)));
    }
    return demand(node, calls, false, Operation.NEVER_S);
  }

  private Demand freight(Node node, long endS) {
    long earliestS = time(node, "earliest", 0);
    if (earliestS > endS) {
      throw node.get("earliest").wrong("that is after the end of the day, so give a later \"end\"");
    }
    if (time(node, "latest", endS) < earliestS) {
      throw node.fault("the latest departure is before the earliest; correct one of them");
    }
    return demand(
        node,
        List.of(
            new Demand.Call(place(node.get("from")), earliestS, 0),
            new Demand.Call(place(node.get("to")), 0, 0)),
        true,
        time(node, "latest", endS));
  }

  private Demand demand(Node node, List<Demand.Call> calls, boolean freight, long latestS) {
    Demand.Kind kind =
        Optional.ofNullable(kinds.get(node.get("kind").text()))
            .orElseThrow(() -> node.get("kind").wrong("give one of " + kinds.keySet()));
    Network track = new Network("", segments, List.of(), 1, 0, 0, 0, origin);
    return Stream.of(1, -1)
        .map(
            step ->
                new Demand(
                    TrainNumbers.read(node.get("name")), kind, step, calls, freight, latestS))
        .filter(demand -> node.build(() -> Routes.exist(track, demand)))
        .findFirst()
        .orElseThrow(
            () ->
                node.fault(
                    "no route leads through "
                        + calls.stream().map(Demand.Call::place).toList()
                        + " in one direction; check the places and the links"));
  }

  /** With a count, the name is followed by a number. */
  private void addTrains(Node node, Demand first, long everyS) {
    if (node.find("every s").isPresent() && node.find("count").isEmpty()) {
      throw node.fault("\"every s\" repeats a train; add \"count\"");
    }
    int count = node.find("count").map(value -> value.whole(0, MOST_TRAINS)).orElse(1);
    for (int i = 0; i < count; i++) {
      long shiftS = i * everyS;
      String name =
          first.name()
              + (node.find("count").isPresent() ? String.format(Locale.ROOT, "%02d", i + 1) : "");
      Demand demand =
          new Demand(
              name,
              first.kind(),
              first.step(),
              first.calls().stream()
                  .map(call -> new Demand.Call(call.place(), call.timeS() + shiftS, call.dwellS()))
                  .toList(),
              first.freight(),
              first.latestDepartureS());
      if (!TrainId.isNumber(name) || demands.put(name.toUpperCase(Locale.ROOT), demand) != null) {
        throw node.get("name")
            .wrong("give each train a name of its own, of up to 8 signs with its number");
      }
      if (demands.size() > MOST_TRAINS) {
        throw node.fault("there are more than " + MOST_TRAINS + " trains; plan a shorter day");
      }
    }
  }

  /** A place keeps the spelling that it first had. */
  private String spelling(Node name) {
    return places().filter(name::spells).findFirst().orElse(name.text());
  }

  private String place(Node name) {
    return name.choice(places().toArray(String[]::new));
  }

  private Stream<String> places() {
    return segments.stream().map(Segment::place).filter(place -> !place.isEmpty()).distinct();
  }

  private int index(Node id) {
    return Optional.ofNullable(indices.get(id.text()))
        .orElseThrow(() -> id.wrong("give the ID of a segment"));
  }

  private long time(Node node, String key, long otherwise) {
    return node.find(key)
        .map(value -> Math.max(0, Math.round(Times.unmistakable(value, origin))))
        .orElse(otherwise);
  }
}
