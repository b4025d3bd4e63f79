package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.formats.internal.JsonFile;
import io.speedhold.formats.internal.Node;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/**
 * What someone publishes: files of any kind, and what they leave unsaid.
 *
 * @param line the ID of the track for journeys that name none
 * @param stock the ID of the train file for journeys that name none
 * @param date the day of journeys and timetables that have none
 * @param zone the one that their clock times are in
 * @param reason what the drivers are shown; may be empty
 */
public record Change(
    List<Document> documents,
    Optional<String> line,
    Optional<String> stock,
    Optional<LocalDate> date,
    ZoneId zone,
    String reason) {
  private static final int VERSION = 1;

  /** A file's name and its text. */
  public record Document(String name, String text) {}

  /** Returns a change whose files say all that is needed. */
  public static Change of(List<Document> documents) {
    return of(documents, "");
  }

  static Change of(List<Document> documents, String reason) {
    return new Change(
        documents, Optional.empty(), Optional.empty(), Optional.empty(), ZoneOffset.UTC, reason);
  }

  /** Reads what {@link #json} wrote. */
  public static Change parse(String json) {
    Node root = JsonFile.parse(Path.of("request"), json, 0);
    root.get("version").whole(VERSION, VERSION);
    try {
      return new Change(
          root.items("files").stream()
              .map(
                  file ->
                      new Document(
                          file.get("name").text(),
                          file.find("text").map(Node::verbatim).orElse("")))
              .toList(),
          root.find("line").map(Node::text),
          root.find("stock").map(Node::text),
          root.find("date").map(node -> LocalDate.parse(node.text())),
          ZoneId.of(root.get("zone").text()),
          root.find("reason").map(Node::text).orElse(""));
    } catch (DateTimeException e) {
      throw root.fault(String.valueOf(e.getMessage()));
    }
  }

  /** The body of a request to the server. */
  public String json() {
    return Json.line(
        root ->
            root.put("version", VERSION)
                .put("line", line)
                .put("stock", stock)
                .put("date", date.map(LocalDate::toString))
                .put("zone", zone.getId())
                .put("reason", reason)
                .objects(
                    "files",
                    documents,
                    (json, document) ->
                        json.put("name", document.name()).put("text", document.text())));
  }
}
