package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import io.speedhold.formats.internal.TomlFile;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sfera.internal.TrainId;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Works a change into a copy of the timetable. Tracks and trains go in first, so that the other
 * files can name them.
 */
final class Editor {
  private static final int MOST_SERVICES = 100_000;

  /** The reasons of the restrictions that this change sets or lifts. */
  final List<String> reasons = new ArrayList<>();

  private final Timetable timetable;
  private final Change change;
  private final String company;
  private final Set<String> newLines = new TreeSet<>();
  private final Set<String> newStock = new TreeSet<>();
  private final Set<String> newRestrictions = new HashSet<>();
  private final Set<TrainId> newServices = new HashSet<>();

  Editor(Timetable timetable, Change change, String company) {
    this.timetable = timetable;
    this.change = change;
    this.company = company;
  }

  void apply() {
    List<Runnable> later = new ArrayList<>();
    for (Change.Document document : change.documents()) {
      Path file = Path.of(document.name().replace('\0', ' '));
      String name = document.name().toLowerCase(Locale.ROOT);
      if (name.endsWith(".toml")) {
        later.add(() -> restrict(TomlFile.parse(file, document.text())));
      } else if (name.matches(".*\\.(csv|tsv|txt)")) {
        later.add(
            () ->
                CsvTimetable.read(
                        file,
                        document.text(),
                        change,
                        (named, place) ->
                            Objects.requireNonNull(timetable.lines().get(line(named, place))))
                    .forEach(
                        run ->
                            add(
                                run.journey(),
                                line(run.line(), run.place()),
                                run.stock(),
                                run.place())));
      } else {
        take(JsonFile.parse(file, document.text(), 0), later);
      }
    }
    later.forEach(Runnable::run);
    for (Service service : timetable.services().values()) {
      if (service.journey().destination().positionM() > timetable.track(service).lengthM() + 1e-6) {
        throw new BadInputException(
            "the new track "
                + service.line()
                + " ends before train "
                + service.id()
                + " does; give it another ID, or publish that journey anew with it");
      }
    }
    if (timetable.services().size() > MOST_SERVICES) {
      throw new BadInputException(
          "the server would hold more than " + MOST_SERVICES + " journeys; start a new database");
    }
  }

  private void take(Node root, List<Runnable> later) {
    Function<String, Optional<String>> metadata =
        key -> root.find("metadata").flatMap(node -> node.find(key)).map(Node::text);
    if (root.find("stops").isPresent()) {
      Track track = TrackFile.read(root);
      String id = JsonFile.id(root);
      if (!newLines.add(id) && !track.equals(timetable.lines().get(id))) {
        throw root.fault(twice("the track", id));
      }
      timetable.lines().merge(id, track, (old, given) -> old.equals(given) ? old : given);
    } else if (root.find("mass").isPresent()) {
      Train train = TrainFile.read(root);
      String id = JsonFile.id(root);
      if (!newStock.add(id) && !train.equals(timetable.stock().get(id))) {
        throw root.fault(twice("the train file", id));
      }
      timetable.stock().put(id, train);
    } else if (root.find("timing points").isPresent()) {
      later.add(
          () -> {
            String line = line(metadata.apply("associated track"), root::fault);
            Journey journey =
                JourneyFile.read(root, Objects.requireNonNull(timetable.lines().get(line)));
            Optional<OffsetDateTime> origin =
                journey
                    .origin()
                    .or(
                        () ->
                            change
                                .date()
                                .map(date -> date.atStartOfDay(change.zone()).toOffsetDateTime()));
            if (origin.isEmpty()) {
              throw root.fault(
                  "the journey has no date; add a \"start time\", or give --date to count its seconds from that midnight");
            }
            add(
                new Journey(journey.name(), journey.points(), origin, journey.minDwellS()),
                line,
                metadata.apply("associated train"),
                root::fault);
          });
    } else {
      throw root.fault(
          "this is no track, train or journey; give one of those, a .csv timetable, or a .toml file of restrictions");
    }
  }

  private void add(
      Journey journey,
      String line,
      Optional<String> stock,
      Function<String, BadInputException> place) {
    if (!TrainId.isNumber(journey.name())) {
      throw place.apply(
          "\""
              + journey.name()
              + "\" is no train number; name the journey with 1 to 8 letters or digits");
    }
    TrainId id =
        new TrainId(
            company,
            journey.name(),
            journey
                .origin()
                .orElseThrow()
                .plusSeconds((long) journey.start().timeS())
                .toLocalDate());
    if (!newServices.add(id)) {
      throw place.apply("train " + id + " is in this change twice; keep one");
    }
    Optional<Service> old = Optional.ofNullable(timetable.services().get(id));
    String ownStock =
        choose(
            "train file",
            "--stock",
            stock
                .or(change::stock)
                .or(() -> old.filter(unused -> newStock.isEmpty()).map(Service::stock)),
            newStock,
            timetable.stock().keySet(),
            place);
    timetable
        .services()
        .put(
            id,
            new Service(
                id,
                line,
                ownStock,
                journey,
                old.map(Service::version).orElse(0L),
                old.map(Service::reason).orElse(""),
                old.map(Service::digest).orElse("")));
  }

  private void restrict(Node root) {
    for (Node node : root.only("version", "restrictions").get("restrictions").items()) {
      node.only(
          "id", "lifted", "line", "kind", "from_m", "to_m", "speed_kmh", "from", "until", "reason");
      String id = node.get("id").text();
      if (!newRestrictions.add(id)) {
        throw node.fault(twice("the restriction", id));
      }
      if (!node.find("lifted").map(Node::flag).orElse(false)) {
        String line = line(node.find("line").map(Node::text), node::fault);
        timetable
            .restrictions()
            .put(
                id,
                Restriction.read(node, line, Objects.requireNonNull(timetable.lines().get(line))));
      } else if (timetable.restrictions().remove(id) == null) {
        throw node.get("id")
            .wrong(
                "no such restriction is in force; give one of "
                    + timetable.restrictions().keySet());
      }
      node.find("reason").ifPresent(reason -> reasons.add(reason.text()));
    }
  }

  private static String twice(String what, String id) {
    return what + " \"" + id + "\" is in this change twice; give each its own ID";
  }

  private String line(Optional<String> named, Function<String, BadInputException> place) {
    return choose(
        "track",
        "--line",
        change
            .line()
            .filter(unused -> named.isEmpty() || !timetable.lines().containsKey(named.get()))
            .or(() -> named),
        newLines,
        timetable.lines().keySet(),
        place);
  }

  /** The one that is named; else the only one in this change; else the only one on the server. */
  private static String choose(
      String what,
      String option,
      Optional<String> named,
      Set<String> fresh,
      Set<String> all,
      Function<String, BadInputException> place) {
    Set<String> choices = fresh.isEmpty() ? all : fresh;
    return named
        .or(() -> choices.stream().filter(unused -> choices.size() == 1).findFirst())
        .filter(all::contains)
        .orElseThrow(
            () ->
                place.apply(
                    named
                            .map(id -> "the server has no " + what + " \"" + id + "\"")
                            .orElse("it is not clear which " + what + " is meant")
                        + "; publish it too"
                        + (all.isEmpty()
                            ? ""
                            : ", or give " + option + " with one of " + String.join(", ", all))));
  }
}
