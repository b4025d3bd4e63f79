package io.speedhold.timetable.internal.separation;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.Times;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.TrainNumbers;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Reads a fleet file. Positions are metres, and times are seconds on one clock. */
public final class FleetFile {
  private static final int MOST_TRAINS = 100;
  private static final int MOST_SIGNALS = 60;
  private static final double LATEST_S = 1e7;

  private FleetFile() {}

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Corridor read(Path file) {
    Node root =
        JsonFile.read(file)
            .only(
                "metadata",
                "track",
                "train",
                "start time",
                "signals m",
                "buffer s",
                "cycle s",
                "dwell s",
                "equalities m",
                "trains");
    Map<String, String> ids = new HashMap<>();
    Node trackFile = JsonFile.read(root.get("track").path());
    Track track = TrackFile.read(trackFile);
    ids.put(track.name(), JsonFile.id(trackFile));
    List<Double> signalsM = rising(root.get("signals m"), 0, track.lengthM());
    if (signalsM.size() < 3 || signalsM.size() > MOST_SIGNALS) {
      throw root.get("signals m").wrong("give 3 to " + MOST_SIGNALS + " positions");
    }
    Optional<List<Double>> equalitiesM =
        root.find("equalities m").map(list -> equalities(list, signalsM, track));
    Map<Path, Train> trains = new HashMap<>();
    List<Corridor.Runner> runners = new ArrayList<>();
    for (Node node : root.get("trains").items()) {
      Corridor.Runner runner =
          runner(
              node,
              root,
              trains.computeIfAbsent(
                  node.find("train").orElseGet(() -> root.get("train")).path(),
                  path -> train(path, ids)),
              signalsM);
      if (runners.stream()
          .anyMatch(
              other ->
                  other.name().equalsIgnoreCase(runner.name())
                      || other.departureS() >= runner.departureS())) {
        throw node.fault(
            "list the trains in the order of their departures, each with a name of its own");
      }
      runners.add(runner);
    }

    if (runners.isEmpty() || runners.size() > MOST_TRAINS) {
      throw root.get("trains").wrong("give 1 to " + MOST_TRAINS + " trains");
    }
    return new Corridor(
        track,
        signalsM,
        root.find("buffer s").map(node -> node.number(0, 3600)).orElse(0.0),
        root.find("cycle s").map(node -> node.number(1, LATEST_S)).orElse(Double.POSITIVE_INFINITY),
        equalitiesM,
        runners,
        root.find("start time").map(Times::origin),
        Map.copyOf(ids));
  }

  private static List<Double> equalities(Node list, List<Double> signalsM, Track track) {
    for (Node node : list.items()) {
      if (!signalsM.subList(0, signalsM.size() - 2).contains(node.number())) {
        throw node.wrong("give a signal that has two more ahead of it");
      }
    }
    return rising(list, 0, track.lengthM());
  }

  private static Train train(Path file, Map<String, String> ids) {
    Node root = JsonFile.read(file);
    Train train = TrainFile.read(root);
    ids.put(train.name(), JsonFile.id(root));
    return train;
  }

  private static Corridor.Runner runner(Node node, Node root, Train train, List<Double> signalsM) {
    node.only(
        "name",
        "train",
        "departure s",
        "arrival s",
        "stops m",
        "dwell s",
        "times",
        "speed penalties");
    double fromM = signalsM.get(0) + 1;
    double toM = signalsM.get(signalsM.size() - 1) - 1;
    Optional<OffsetDateTime> origin = root.find("start time").map(Times::origin);
    double departureS = Times.seconds(node.get("departure s"), origin, 0, LATEST_S);
    double arrivalS = Times.seconds(node.get("arrival s"), origin, departureS + 1, LATEST_S);
    Map<Double, Double> timesS =
        pairs(
            node.items("times"),
            fromM,
            toM,
            time -> Times.seconds(time, origin, departureS, arrivalS));
    if (!List.copyOf(timesS.values())
        .equals(timesS.values().stream().distinct().sorted().toList())) {
      throw node.get("times").fault("the times do not rise along the line; correct them");
    }
    return new Corridor.Runner(
        TrainNumbers.read(node.get("name")),
        train,
        new TrainState(signalsM.get(0), 0, departureS),
        arrivalS,
        node.find("stops m").map(list -> rising(list, fromM, toM)).orElse(List.of()),
        node.find("dwell s")
            .or(() -> root.find("dwell s"))
            .map(dwell -> dwell.number(0, 3600))
            .orElse(0.0),
        timesS,
        pairs(node.items("speed penalties"), fromM, toM + 1, speed -> speed.number(0, 50)));
  }

  private static List<Double> rising(Node list, double leastM, double mostM) {
    List<Double> positionsM = new ArrayList<>();
    for (Node node : list.items()) {
      if (!positionsM.isEmpty() && node.number() < positionsM.get(positionsM.size() - 1) + 1) {
        throw node.wrong("list the positions in rising order, at least 1 m apart");
      }
      positionsM.add(node.number(leastM, mostM));
    }
    return positionsM;
  }

  private static Map<Double, Double> pairs(
      List<Node> rows, double fromM, double toM, ToDoubleFunction<Node> value) {
    Map<Double, Double> pairs = new TreeMap<>();
    for (Node row : rows) {
      if (row.items().size() != 2) {
        throw row.wrong("give [position, value]");
      }
      if (pairs.put(row.items().get(0).number(fromM, toM), value.applyAsDouble(row.items().get(1)))
          != null) {
        throw row.fault("the position is given twice; keep one");
      }
    }
    return pairs;
  }
}
