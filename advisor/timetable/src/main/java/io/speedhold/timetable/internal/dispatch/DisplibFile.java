package io.speedhold.timetable.internal.dispatch;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads DISPLIB problems, and writes their solutions. */
public final class DisplibFile {
  private static final int MOST_TRAINS = 2000;
  private static final int MOST_S = Integer.MAX_VALUE;
  private static final int MOST_PER_SECOND = 100_000;

  private DisplibFile() {}

  /** Reads the file, or throws a {@link BadInputException}. */
  public static Problem read(Path file) {
    Node root = JsonFile.read(file).only("trains", "objective");
    List<Node> trains = root.get("trains").items(1, MOST_TRAINS);
    Map<List<Integer>, List<Operation.Penalty>> penalties = new HashMap<>();
    for (Node term : root.get("objective").items()) {
      term.only("type", "train", "operation", "threshold", "coeff", "increment")
          .get("type")
          .choice("op_delay");
      int train = term.get("train").whole(0, trains.size() - 1);
      penalties
          .computeIfAbsent(
              List.of(train, term.get("operation").whole(0, trains.get(train).items().size() - 1)),
              unused -> new ArrayList<>())
          .add(
              new Operation.Penalty(
                  whole(term, "threshold", MOST_S),
                  whole(term, "coeff", MOST_PER_SECOND),
                  whole(term, "increment", MOST_S)));
    }
    Map<String, Integer> resources = new HashMap<>();
    List<Job> jobs = new ArrayList<>();
    for (Node train : trains) {
      List<Node> nodes = train.items(1, 1_000_000);
      List<Operation> operations = new ArrayList<>();
      for (Node node : nodes) {
        node.only("start_lb", "start_ub", "min_duration", "resources", "successors");
        int index = operations.size();
        operations.add(
            new Operation(
                whole(node, "start_lb", MOST_S),
                node.find("start_ub")
                    .map(value -> (long) value.whole(0, MOST_S))
                    .orElse(Operation.NEVER_S),
                whole(node, "min_duration", MOST_S),
                uses(node, resources),
                successors(node.get("successors"), index, nodes.size() - 1),
                penalties.getOrDefault(List.of(jobs.size(), index), List.of())));
      }
      jobs.add(new Job(operations, false));
    }
    return new Problem(jobs, resources.size());
  }

  /** Returns the text of a solution file. */
  public static String text(Solution plan) {
    return Json.line(
            root ->
                root.put("objective_value", plan.cost())
                    .objects(
                        "events",
                        plan.events(),
                        (json, event) ->
                            json.put("time", event.timeS())
                                .put("train", event.train())
                                .put("operation", event.operation())))
        + "\n";
  }

  private static List<Integer> successors(Node list, int index, int exit) {
    if (list.items().isEmpty() && index < exit) {
      throw list.fault("only a train's last operation is its exit; add a successor");
    }
    Set<Integer> successors = new LinkedHashSet<>();
    for (Node node : list.items()) {
      int next = node.whole(0, exit);
      if (next <= index) {
        throw node.wrong("a successor must come after its operation, which is " + index);
      }
      successors.add(next);
    }
    return List.copyOf(successors);
  }

  private static List<Operation.Use> uses(Node operation, Map<String, Integer> resources) {
    Map<Integer, Long> releasesS = new LinkedHashMap<>();
    for (Node use : operation.items("resources")) {
      releasesS.merge(
          resources.computeIfAbsent(
              use.only("resource", "release_time").get("resource").verbatim(),
              unused -> resources.size()),
          whole(use, "release_time", MOST_S),
          Math::max);
    }
    return releasesS.entrySet().stream()
        .map(use -> new Operation.Use(use.getKey(), use.getValue()))
        .toList();
  }

  private static long whole(Node node, String key, int most) {
    return node.find(key).map(value -> value.whole(0, most)).orElse(0);
  }
}
