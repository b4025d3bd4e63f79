package io.speedhold.timetable.internal;

import io.speedhold.formats.internal.Json;
import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Run;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.Xml;
import io.speedhold.sfera.internal.XmlText;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Session;
import io.speedhold.timetable.internal.meets.History;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Holds the timetable, takes changes to it, and keeps the cabs up to date. */
public final class Server implements AutoCloseable {
  /** A change may concern so many trains at once without a message being dropped. */
  private static final int QUEUE = 100_000;

  /**
   * How a server is set up. The envelope's recipient is the company whose trains it serves.
   *
   * @param shared whether other servers answer on the same broker
   */
  public record Setup(
      Path database,
      Broker broker,
      Topics topics,
      Envelope envelope,
      boolean shared,
      Supplier<Instant> clock) {}

  /**
   * A stored change: the new version of each train that it affects, and what the planner says
   * against them.
   */
  public record Receipt(Map<TrainId, Long> versions, List<String> warnings) {
    /** The body of the server's answer. */
    public String json() {
      return Json.indented(
          root ->
              root.objects(
                      "trains",
                      versions.entrySet(),
                      (json, train) ->
                          json.put("number", train.getKey().number())
                              .put("date", train.getKey().date().toString())
                              .put("version", train.getValue()))
                  .texts("warnings", warnings));
    }
  }

  private final Setup setup;
  private final String company;
  private final Store store;
  private final Fleet fleet = new Fleet();
  private final Desk desk;
  private final Session session;
  private volatile Edition edition;

  /** Opens the database, and connects to the broker in the background. */
  public Server(Setup setup) {
    this.setup = setup;
    company = setup.envelope().recipient();
    store = new Store(setup.database());
    edition = new Edition(store.load(company), company);
    desk = new Desk(setup, fleet, this::send);
    session =
        new Session(
            setup.broker(),
            setup.envelope().device(),
            QUEUE,
            (topic, payload) -> desk.take(edition, topic, payload));
    session.listen(Set.of(setup.topics().fromAllCabs(company)));
    session.start();
  }

  /**
   * Stores a change whole or not at all, then tells the trains that it affects. An impossible run
   * is stored too, with a warning, since a restriction must never be refused.
   */
  public synchronized Receipt publish(Change change) throws IOException {
    Timetable before = edition.timetable;
    Edition next = new Edition(before.copy(), company);
    Timetable after = next.timetable;
    Editor editor = new Editor(after, change, company);
    editor.apply();
    String reason = change.reason().isBlank() ? String.join("; ", editor.reasons) : change.reason();
    List<Service> changed =
        next.revise(
            service ->
                !service.equals(before.services().get(service.id()))
                    || !after.track(service).equals(before.track(service))
                    || !after.train(service).equals(before.train(service))
                    || !after.restrictions().equals(before.restrictions()),
            reason);
    store.save(before, after);
    edition = next;
    Map<TrainId, Long> versions = new LinkedHashMap<>();
    for (Service service : changed) {
      versions.put(service.id(), service.version());
      desk.announce(setup.topics().events(service.id()), next.profiles(service.id()).orElseThrow());
    }
    // The cabs come first: planning a fleet would slow the sending down.
    session.awaitSent();
    List<String> warnings = new ArrayList<>(after.stopsMovedSince(before));
    for (Service service : changed) {
      Run run = Run.read(next.profiles(service.id()).orElseThrow(), after.train(service), "en");
      warnings.addAll(RunCheck.warnings(run.track(), run.train(), run.journey()));
      if (run.track().waypoints().isEmpty()) {
        warnings.add(
            "The track "
                + service.line()
                + " has no coordinates, so a cab cannot find its place on it.");
      }
    }
    return new Receipt(versions, warnings.stream().distinct().toList());
  }

  /** What the control page shows of a line, or of the first one, as JSON. */
  public String state(String line) {
    return Overview.json(
        edition.timetable, fleet, line, setup.clock().get(), session.isConnected());
  }

  Optional<Service> service(String number, LocalDate date) {
    return Optional.ofNullable(
        edition.timetable.services().get(new TrainId(company, number, date)));
  }

  synchronized List<History.Run> runs(String line) {
    return store.runs(line);
  }

  synchronized void note(String line, List<History.Run> runs) throws IOException {
    store.note(line, runs);
  }

  Timetable timetable() {
    return edition.timetable;
  }

  Fleet.Progress progress(Service service) {
    return fleet.of(service.id());
  }

  Instant now() {
    return setup.clock().get();
  }

  /** Whether the broker is connected. */
  public boolean isLinked() {
    return session.isConnected();
  }

  @Override
  public synchronized void close() {
    session.close();
    store.close();
  }

  private void send(String topic, Xml message) {
    session.publish(topic, XmlText.write(message));
  }
}
