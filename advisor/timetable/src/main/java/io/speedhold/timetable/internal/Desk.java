package io.speedhold.timetable.internal;

import io.speedhold.sfera.internal.Envelope;
import io.speedhold.sfera.internal.Payloads;
import io.speedhold.sfera.internal.Profiles;
import io.speedhold.sfera.internal.SferaException;
import io.speedhold.sfera.internal.StatusReport;
import io.speedhold.sfera.internal.Topics;
import io.speedhold.sfera.internal.TrainId;
import io.speedhold.sfera.internal.Xml;
import io.speedhold.sfera.internal.XmlText;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Answers the cabs. It keeps no sessions, so a server that has restarted answers as before. */
final class Desk {
  private final Server.Setup setup;
  private final Fleet fleet;
  private final BiConsumer<String, Xml> sender;

  Desk(Server.Setup setup, Fleet fleet, BiConsumer<String, Xml> sender) {
    this.setup = setup;
    this.fleet = fleet;
    this.sender = sender;
  }

  void announce(String topic, Profiles profiles) {
    sender.accept(
        topic,
        setup
            .envelope()
            .wrap("G2B_Event", setup.clock().get(), Payloads.event(profiles.journey())));
  }

  void take(Edition edition, String topic, byte[] payload) {
    Optional<Topics.Sender> from = setup.topics().sender(topic);
    Optional<Profiles> profiles = from.flatMap(cab -> edition.profiles(cab.train()));
    // On a shared broker, a train that this server does not know is another one's.
    if (from.isEmpty() || (profiles.isEmpty() && setup.shared())) {
      return;
    }
    Xml message;
    try {
      message = XmlText.read(payload, "message");
    } catch (SferaException e) {
      sender.accept(
          from.get().replyTopic(),
          setup.envelope().wrap("G2B_Reply", setup.clock().get(), unreadable(e)));
      return;
    }
    Optional<Xml> answer;
    try {
      answer = answer(message, from.get(), profiles);
    } catch (SferaException e) {
      answer = Optional.of(unreadable(e));
    }
    answer.ifPresent(
        reply ->
            sender.accept(
                from.get().replyTopic(),
                setup.envelope().answer("G2B_Reply", setup.clock().get(), reply, message)));
  }

  private static Xml unreadable(SferaException cause) {
    return Payloads.error("G2B", Payloads.Fault.UNREADABLE, String.valueOf(cause.getMessage()));
  }

  private Optional<Xml> answer(Xml message, Topics.Sender from, Optional<Profiles> profiles) {
    boolean versionKnown = Envelope.header(message, "SFERA_version").startsWith("4.");
    Optional<Xml> handshake = message.find("DAS_HandshakeRequest");
    if (handshake.isPresent()) {
      return Optional.of(Payloads.handshakeReply(handshake.get(), versionKnown));
    }
    if (message.name().equals("SFERA_B2G_ReplyMessage")) {
      return Optional.empty();
    }
    if (!versionKnown) {
      return refuse(Payloads.Fault.VERSION, "This server speaks SFERA 4.");
    }
    if (!Envelope.sender(message).equals(from.train().company())) {
      return refuse(Payloads.Fault.NOT_AUTHORISED, "The sender is not the company of the topic.");
    }
    if (message
        .everywhere("TrainIdentification")
        .flatMap(named -> TrainId.in(named).stream())
        .anyMatch(train -> !train.equals(from.train()))) {
      return refuse(Payloads.Fault.INCONSISTENT, "The train is not that of the topic.");
    }
    if (message.find("B2G_Request").isPresent()) {
      return request(message.find("B2G_Request").get(), from, profiles);
    }
    if (message.find("B2G_EventPayload", "SessionTermination").isPresent()) {
      fleet.leave(from);
      return Optional.of(Payloads.ok());
    }
    profiles.ifPresent(
        own ->
            message
                .all("B2G_EventPayload", "B2G_StatusReport")
                .forEach(
                    element -> {
                      StatusReport report = StatusReport.read(element, own);
                      fleet.note(
                          from,
                          message
                              .find("MessageHeader")
                              .flatMap(header -> header.time("timestamp"))
                              .orElseGet(setup.clock()),
                          report);
                      // This makes good an event that was lost.
                      if (report.version().orElse(own.version()) != own.version()) {
                        announce(setup.topics().events(from.train()) + "/" + from.device(), own);
                      }
                    }));
    return message.find("B2G_EventPayload").isPresent()
        ? Optional.empty()
        : refuse(Payloads.Fault.CANNOT_PROCESS, "This message is not supported.");
  }

  private static Optional<Xml> request(
      Xml request, Topics.Sender from, Optional<Profiles> profiles) {
    Stream<Xml> journey =
        request.find("JP_Request").stream()
            .map(
                unused ->
                    profiles
                        .map(Profiles::journey)
                        .orElseGet(() -> Payloads.unavailable(from.train())));
    List<Xml> wanted = Stream.concat(request.all("SP_Request"), request.all("TC_Request")).toList();
    Stream<Xml> parts =
        profiles.stream()
            .flatMap(own -> own.parts().stream())
            .filter(part -> wanted.stream().anyMatch(one -> Profiles.answers(part, one)));
    List<Xml> found = Stream.concat(journey, parts).toList();
    return found.isEmpty()
        ? refuse(
            Payloads.Fault.CANNOT_PROCESS,
            "Nothing that is asked for belongs to this train's journey.")
        : Optional.of(Payloads.reply(found.stream()));
  }

  private static Optional<Xml> refuse(Payloads.Fault fault, String text) {
    return Optional.of(Payloads.error("G2B", fault, text));
  }
}
