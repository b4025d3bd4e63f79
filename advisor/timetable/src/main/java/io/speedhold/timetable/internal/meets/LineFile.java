package io.speedhold.timetable.internal.meets;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.Times;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Train;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.timetable.internal.NoTimetableException;
import io.speedhold.timetable.internal.TrainNumbers;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a single line and its trains. */
public final class LineFile {
  private static final int MOST_SIDINGS = 100;
  private static final int MOST_TRAINS = 100;
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final Node root;
  private final Optional<OffsetDateTime> origin;
  private final Optional<Railway> railway;
  private final List<Siding> sidings = new ArrayList<>();

  private LineFile(Node root) {
    this.root =
        root.only(
            "metadata",
            "start time",
            "track",
            "allowance percent",
            "spread percent",
            "switch s",
            "headway s",
            "crew hours",
            "sidings",
            "speed table",
            "trains",
            "pins");
    origin = root.find("start time").map(Times::origin);
    railway =
        root.find("track")
            .map(Node::path)
            .map(JsonFile::read)
            .map(
                track ->
                    new Railway(
                        JsonFile.id(track),
                        TrackFile.read(track),
                        root.number("allowance percent", 0, 100, 2) / 100));
  }

  /** Reads the file, or throws a {@link BadInputException}. */
  public static SingleLine read(Path file) {
    return read(JsonFile.read(file));
  }

  /** Reads it from a document. */
  public static SingleLine read(Node root) {
    return new LineFile(root).line();
  }

  private SingleLine line() {
    root.get("sidings").items(2, MOST_SIDINGS).forEach(this::addSiding);
    List<Runner> runners = new ArrayList<>();
    for (Node node : root.get("trains").items(1, MOST_TRAINS)) {
      Runner runner = runner(node);
      if (runners.stream().anyMatch(other -> other.name().equalsIgnoreCase(runner.name()))) {
        throw node.get("name").wrong("give each train a name of its own");
      }
      runners.add(runner);
      if (runners.stream()
              .filter(
                  other ->
                      other.start() == Runner.Start.SIDING
                          && other.from() == runner.from()
                          && other.step() == runner.step())
              .count()
          > Math.max(1, sidings.get(runner.from()).capacity())) {
        throw node.get("from")
            .wrong("the siding is full; raise its capacity, or start the train from a yard");
      }
    }
    SingleLine line =
        new SingleLine(
            List.copyOf(sidings),
            runners,
            root.number("switch s", 0, 3600, 30),
            root.number("headway s", 0, 7200, 180),
            List.of(),
            origin,
            railway);
    List<Meet> pins =
        root.items("pins").stream()
            .map(
                pin -> {
                  List<Node> trains = pin.only("trains", "siding").get("trains").items(2, 2);
                  return pin.build(
                      () ->
                          line.meet(
                              trains.get(0).text(),
                              trains.get(1).text(),
                              pin.get("siding").text()));
                })
            .toList();
    return root.find("pins").map(node -> node.build(() -> line.pinnedByHand(pins))).orElse(line);
  }

  private void addSiding(Node node) {
    node.only("name", "position m", "length m", "capacity", "speed kmh");
    String name = node.get("name").text();
    if (sidings.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
      throw node.get("name").wrong("give each siding a name of its own");
    }
    if (node.find("speed kmh").isPresent() && node.find("length m").isEmpty()) {
      throw node.fault("the speed holds over the siding's length; add \"length m\"");
    }
    sidings.add(
        new Siding(
            name,
            positionM(node.get("position m")),
            node.number("length m", 1, 1e5, OPEN),
            node.find("capacity").map(value -> value.whole(0, MOST_TRAINS)).orElse(1),
            node.number("speed kmh", 5, 400, OPEN) / 3.6));
  }

  private double positionM(Node node) {
    double atM = node.number(0, 1e7);
    double endM = railway.map(own -> own.outward().lengthM()).orElse(OPEN);
    if (atM > endM) {
      throw node.wrong("the track ends at " + Json.number(endM) + " m; count from its first stop");
    }
    if (!sidings.isEmpty() && atM < sidings.get(sidings.size() - 1).positionM() + 100) {
      throw node.wrong("list the sidings by rising position, at least 100 m apart");
    }
    return atM;
  }

  private Runner runner(Node node) {
    node.only(
        "name",
        "train",
        "kind",
        "length m",
        "weight",
        "from",
        "to",
        "start",
        "ready",
        "spread s",
        "stops",
        "due",
        "latest arrival",
        "crew on duty");
    int from = siding(node.get("from"));
    int to = siding(node.get("to"));
    if (from == to) {
      throw node.get("to").wrong("give another siding than the first");
    }
    int step = Integer.signum(to - from);
    List<Siding> way =
        IntStream.rangeClosed(0, Math.abs(to - from))
            .mapToObj(i -> sidings.get(from + step * i))
            .toList();
    Runner.Stock stock = stock(node);
    double readyS = Times.unmistakable(node.get("ready"), origin);
    Map<String, Runner.Stop> stops = stops(node, way, readyS);
    double spread = root.number("spread percent", 0, 50, 0) / 100;
    List<Runner.Leg> legs;
    try {
      legs =
          node.find("kind").isPresent()
              ? tabled(node.get("kind"), from, step, way, stops, spread)
              : railway
                  .orElseThrow(
                      () ->
                          node.fault(
                              "running times need a \"track\", or a \"kind\" from the speed table; add one"))
                  .legs(stock.train().orElseThrow(), step, way, stops, spread);
    } catch (CannotRunException e) {
      throw new NoTimetableException(
          node.get("name").text() + " towards " + sidings.get(to).name() + ": " + e.getMessage());
    }
    return new Runner(
        TrainNumbers.read(node.get("name")),
        stock,
        node.number("weight", 0.001, 1e6, 1),
        from,
        step,
        Runner.Start.valueOf(
            node.find("start")
                .map(word -> word.choice("YARD", "APPROACHING", "SIDING", "UNDERWAY"))
                .orElse("YARD")),
        new Estimate(readyS, node.number("spread s", 0, 7200, 0)),
        legs,
        new Runner.Limits(
            time(node, "due", readyS).orElse(-OPEN),
            time(node, "latest arrival", readyS).orElse(OPEN),
            node.find("crew on duty").map(value -> Times.until(value, origin, readyS)).orElse(OPEN)
                + 3600 * root.number("crew hours", 1, 48, 12)));
  }

  private static Runner.Stock stock(Node node) {
    Optional<Node> file = node.find("train").map(Node::path).map(JsonFile::read);
    Optional<Train> train = file.map(TrainFile::read);
    if (train.isPresent() && node.find("length m").isPresent()) {
      throw node.fault("cabs take the length from the train file; give it there alone");
    }
    return new Runner.Stock(
        file.map(JsonFile::id).orElseGet(() -> node.get("kind").text()),
        node.number("length m", 0, 1e4, train.map(Train::lengthM).orElse(0.0)),
        train);
  }

  private Map<String, Runner.Stop> stops(Node train, List<Siding> way, double readyS) {
    Map<String, Runner.Stop> stops = new HashMap<>();
    for (Node node : train.items("stops")) {
      Siding siding =
          sidings.get(siding(node.only("siding", "dwell s", "departure").get("siding")));
      if (!way.subList(1, way.size() - 1).contains(siding)
          || stops.put(
                  siding.name(),
                  new Runner.Stop(
                      node.number("dwell s", 0, 86_400, 30),
                      time(node, "departure", readyS).orElse(-1e7)))
              != null) {
        throw node.get("siding")
            .wrong("give each stop once, between the train's first and last siding");
      }
    }
    return stops;
  }

  private List<Runner.Leg> tabled(
      Node kind,
      int from,
      int step,
      List<Siding> way,
      Map<String, Runner.Stop> stops,
      double spread) {
    Node row =
        root.items("speed table").stream()
            .filter(own -> own.get("kind").text().equalsIgnoreCase(kind.text()))
            .findFirst()
            .orElseThrow(() -> kind.wrong("give a kind that the \"speed table\" has"))
            .only("kind", "running s", "back s", "diversion s", "acceleration s");
    List<Node> timesS =
        row.find(step > 0 ? "running s" : "back s")
            .orElseGet(() -> row.get("running s"))
            .items(sidings.size() - 1, sidings.size() - 1);
    Runner.Penalty penalty =
        new Runner.Penalty(
            row.number("diversion s", 0, 7200, 0), row.number("acceleration s", 0, 7200, 0));
    return IntStream.range(1, way.size())
        .mapToObj(
            i -> {
              double runS = timesS.get(step > 0 ? from + i - 1 : from - i).number(1, 86_400);
              Optional<Runner.Stop> stop = Optional.ofNullable(stops.get(way.get(i).name()));
              return new Runner.Leg(
                  new Estimate(runS, spread * runS),
                  stop,
                  stop.isPresent() || i == way.size() - 1 ? Runner.Penalty.NONE : penalty);
            })
        .toList();
  }

  private int siding(Node name) {
    return name.build(() -> SingleLine.index(sidings, name.text()));
  }

  private Optional<Double> time(Node node, String key, double readyS) {
    return node.find(key).map(value -> Times.following(value, origin, readyS));
  }
}
