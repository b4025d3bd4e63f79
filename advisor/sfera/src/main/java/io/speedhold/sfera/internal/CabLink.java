package io.speedhold.sfera.internal;

import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.sfera.internal.mqtt.Broker;
import io.speedhold.sfera.internal.mqtt.Session;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.tinylog.Logger;

/**
 * A cab's link to the ground. It asks for the picked train's journey, keeps it on disk, and reports
 * how the train runs.
 */
public final class CabLink implements AutoCloseable {
  /**
   * A train that is picked before noon may have started the day before; near midnight, it may start
   * the day after.
   */
  private static final List<Duration> DAYS =
      List.of(Duration.ofHours(-12), Duration.ZERO, Duration.ofHours(1));

  /**
   * How a cab is set up for the link.
   *
   * @param zone the one in which trains have their start dates
   * @param assumed supplies what the train characteristics leave out
   */
  public record Setup(
      Broker broker,
      Topics topics,
      Envelope envelope,
      ZoneId zone,
      Train assumed,
      String language,
      Optional<JourneyStore> store) {}

  /** What the cab knows at a moment. The train number is empty until one is picked. */
  public record Situation(
      String trainNumber,
      Optional<Instant> now,
      Optional<TrainState> motion,
      Optional<StatusReport.Forecast> forecast) {}

  /** A run for the cab, and when the server sent it. */
  public record Delivery(Run run, Instant issued) {}

  private final Setup setup;
  private final Map<TrainId, Conversation> conversations = new LinkedHashMap<>();
  private final AtomicReference<Optional<Delivery>> delivery =
      new AtomicReference<>(Optional.empty());
  private final Session session;
  private volatile Situation situation =
      new Situation("", Optional.empty(), Optional.empty(), Optional.empty());
  private volatile boolean answered;
  private Optional<Conversation.Adopted> inUse = Optional.empty();
  private Instant reported = Instant.MIN;

  /** Delivers the stored journey at once, and connects in the background. */
  public CabLink(Setup setup) {
    this.setup = setup;
    session =
        new Session(
            setup.broker(),
            setup.envelope().device(),
            64,
            new Session.Party() {
              @Override
              public void connected() {
                conversations
                    .values()
                    .forEach(conversation -> conversation.restart(Double.NEGATIVE_INFINITY));
              }

              @Override
              public void received(String topic, byte[] payload) {
                take(topic, payload);
              }

              @Override
              public void tick() {
                converse();
              }

              @Override
              public void leaving() {
                conversations
                    .values()
                    .forEach(conversation -> terminate(conversation, "Cab inactive"));
              }
            });
    setup
        .store()
        .flatMap(JourneyStore::load)
        .ifPresent(
            kept -> {
              try {
                TrainId.in(kept.profiles().journey())
                    .map(this::conversation)
                    .ifPresent(
                        conversation -> {
                          conversation.adopt(kept);
                          deliver(conversation.adopted().orElseThrow());
                        });
              } catch (SferaException e) {
                Logger.warn("The stored journey is not used: {}", e.getMessage());
              }
            });
    session.start();
  }

  /** Takes the cab's latest knowledge. */
  public void update(Situation now) {
    Situation former = situation;
    situation = now;
    boolean samePeriod =
        former
            .now()
            .map(time -> time.getEpochSecond() / Payloads.REPORT_S)
            .equals(now.now().map(time -> time.getEpochSecond() / Payloads.REPORT_S));
    if (!samePeriod || !former.trainNumber().equals(now.trainNumber())) {
      session.nudge();
    }
  }

  /** The newest run, if it has not been fetched yet. */
  public Optional<Delivery> poll() {
    return delivery.getAndSet(Optional.empty());
  }

  /** Whether the broker is connected and, once a train is picked, the ground answers. */
  public boolean isUp() {
    return session.isConnected() && answered;
  }

  @Override
  public void close() {
    session.close();
  }

  private Instant now() {
    return situation.now().orElseGet(Instant::now);
  }

  private Conversation conversation(TrainId train) {
    return conversations.computeIfAbsent(
        train,
        unused ->
            new Conversation(
                train,
                profiles -> Run.read(profiles, setup.assumed(), setup.language()),
                payload -> send(train, setup.envelope().wrap("B2G_Request", now(), payload))));
  }

  private String send(TrainId train, Xml message) {
    session.publish(
        setup.topics().toGround(train, setup.envelope().device()), XmlText.write(message));
    return Envelope.header(message, "message_ID");
  }

  private List<String> topics(TrainId train) {
    return setup.topics().toBoard(train, setup.envelope().device());
  }

  private void converse() {
    Situation present = situation;
    Set<TrainId> wanted = new LinkedHashSet<>();
    inUse
        .map(own -> own.run().id())
        .filter(id -> present.trainNumber().isEmpty() || id.number().equals(present.trainNumber()))
        .ifPresent(wanted::add);
    if (TrainId.isNumber(present.trainNumber())) {
      DAYS.forEach(
          shift ->
              wanted.add(
                  new TrainId(
                      setup.envelope().sender(),
                      present.trainNumber(),
                      LocalDate.ofInstant(now().plus(shift), setup.zone()))));
    }
    conversations.values().stream()
        .filter(conversation -> !wanted.contains(conversation.train))
        .forEach(conversation -> terminate(conversation, "End of Journey reached"));
    conversations.keySet().retainAll(wanted);
    session.listen(
        wanted.stream().flatMap(train -> topics(train).stream()).collect(Collectors.toSet()));
    wanted.forEach(train -> conversation(train).tick(Session.nowS()));
    answered =
        wanted.isEmpty() || conversations.values().stream().anyMatch(Conversation::isAnswered);
    Optional<Conversation.Adopted> nearest =
        conversations.values().stream()
            .flatMap(conversation -> conversation.adopted().stream())
            .min(Comparator.comparing(own -> Run.distance(own.run().journey(), now())));
    if (nearest.isPresent()
        && !nearest
            .map(Conversation.Adopted::digest)
            .equals(inUse.map(Conversation.Adopted::digest))) {
      deliver(nearest.get());
      save(nearest.get());
    }
    if (Duration.between(reported, now()).abs().toSeconds() >= Payloads.REPORT_S) {
      inUse
          .filter(
              own ->
                  Optional.ofNullable(conversations.get(own.run().id()))
                      .filter(Conversation::isGreeted)
                      .isPresent())
          .ifPresent(
              own -> {
                reported = now();
                send(
                    own.run().id(),
                    setup
                        .envelope()
                        .wrap("B2G_Event", reported, new Xml("B2G_EventPayload").add(report(own))));
              });
    }
  }

  private void deliver(Conversation.Adopted adopted) {
    inUse = Optional.of(adopted);
    reported = Instant.MIN;
    delivery.set(Optional.of(new Delivery(adopted.run(), adopted.kept().issued())));
    Logger.info("Journey {} is at version {}", adopted.run().id(), adopted.run().version());
    adopted.run().warnings().forEach(Logger::warn);
  }

  private void save(Conversation.Adopted adopted) {
    try {
      if (setup.store().isPresent()) {
        setup.store().get().save(adopted.kept());
      }
    } catch (IOException e) {
      Logger.warn("The journey is in use, but cannot be stored: {}", e.toString());
    }
  }

  private Xml report(Conversation.Adopted own) {
    return new StatusReport(
            OptionalLong.of(own.run().version()), situation.motion(), situation.forecast())
        .xml(own.run().id(), own.kept().profiles());
  }

  private void terminate(Conversation conversation, String reason) {
    if (conversation.isGreeted()) {
      send(
          conversation.train,
          setup
              .envelope()
              .wrap(
                  "B2G_Event",
                  now(),
                  new Xml("B2G_EventPayload").add(Payloads.termination(reason))));
    }
  }

  private void take(String topic, byte[] payload) {
    for (Conversation conversation : conversations.values()) {
      if (topics(conversation.train).contains(topic)) {
        Xml message = XmlText.read(payload, topic);
        if (message.name().equals("SFERA_G2B_RequestMessage")) {
          send(
              conversation.train,
              setup.envelope().answer("B2G_Reply", now(), obey(conversation, message), message));
        } else if (message.name().matches("SFERA_G2B_(Reply|Event)Message")) {
          conversation.take(message, Session.nowS(), now());
        }
      }
    }
  }

  private Xml obey(Conversation conversation, Xml request) {
    if (request.find("G2B_Request", "SessionTerminationRequest").isPresent()) {
      conversation.restart(Session.nowS() + Conversation.PATIENCE_S);
      return new Xml("B2G_ReplyPayload")
          .add(Payloads.termination("SFERA-TS or ATO-TS Termination Request"));
    }
    return conversation
        .adopted()
        .filter(unused -> request.find("G2B_Request", "StatusReportRequest").isPresent())
        .map(own -> new Xml("B2G_ReplyPayload").add(report(own)))
        .orElseGet(
            () ->
                Payloads.error(
                    "B2G", Payloads.Fault.CANNOT_PROCESS, "This request is not supported."));
  }
}
