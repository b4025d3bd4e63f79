package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.ModelWriter;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.util.LinkedHashMap;
import java.util.Map;

/** Planned journeys with the tracks and trains that they need, as files that the server takes. */
public final class Consignment {
  private final Map<String, Track> lines = new LinkedHashMap<>();
  private final Map<String, Train> stock = new LinkedHashMap<>();
  private final Map<String, Json.Members> journeys = new LinkedHashMap<>();

  /** Adds a journey. */
  public void add(Journey journey, String lineId, Track track, String stockId, Train train) {
    lines.put(lineId, track);
    if (!stock.computeIfAbsent(stockId, unused -> train).equals(train)) {
      throw new BadInputException("two different train files have one name; give each its own");
    }
    journeys.put(journey.name(), ModelWriter.of(journey, lineId, stockId));
  }

  /**
   * The files by their names. Those of tracks and trains are numbered, since an ID may hold
   * anything.
   */
  public Map<String, Json.Members> files() {
    return files(Timetable.empty());
  }

  /** Returns all as a change to the timetable. */
  public Change change() {
    return change(Timetable.empty(), "");
  }

  /** What the server has may be newer, and hold a lower limit, so it is not replaced. */
  Change change(Timetable held, String reason) {
    return Change.of(
        files(held).entrySet().stream()
            .map(file -> new Change.Document(file.getKey() + ".json", Json.line(file.getValue())))
            .toList(),
        reason);
  }

  private Map<String, Json.Members> files(Timetable held) {
    Map<String, Json.Members> files = new LinkedHashMap<>();
    lines.forEach(
        (id, track) -> {
          if (!held.lines().containsKey(id)) {
            files.put("track_" + (files.size() + 1), ModelWriter.of(track, id));
          }
        });
    int tracks = files.size();
    stock.forEach(
        (id, train) -> {
          if (!held.stock().containsKey(id)) {
            files.put("train_" + (files.size() - tracks + 1), ModelWriter.of(train, id));
          }
        });
    files.putAll(journeys);
    return files;
  }
}
