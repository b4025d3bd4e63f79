package io.speedhold.sfera.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tinylog.Logger;

/**
 * A cab's exchange with the ground about one run: handshake, journey, the parts that it names, then
 * events. A journey is adopted only when it is whole and can be read.
 */
final class Conversation {
  /** A request that has no answer by then is made again. */
  static final double PATIENCE_S = 15;

  /** The journey is asked for this often, in case an event was lost. */
  private static final double POLL_S = 60;

  private static final int MOST_PARTS = 4000;

  /** A run that has been adopted, and what it was read from. */
  record Adopted(Run run, JourneyStore.Kept kept, String digest) {}

  /** Sends a request's payload, and returns the ID of the message. */
  interface Requester {
    String send(Xml payload);
  }

  final TrainId train;

  private final Function<Profiles, Run> reader;
  private final Requester requester;
  private final List<Xml> parts = new ArrayList<>();
  private Optional<Adopted> adopted = Optional.empty();
  private Optional<JourneyStore.Kept> pending = Optional.empty();
  private String journeyRequest = "";
  private boolean greeted;
  private boolean answered;
  private double askedS = Double.NaN;
  private double dueS = Double.NEGATIVE_INFINITY;

  Conversation(TrainId train, Function<Profiles, Run> reader, Requester requester) {
    this.train = train;
    this.reader = reader;
    this.requester = requester;
  }

  Optional<Adopted> adopted() {
    return adopted;
  }

  boolean isGreeted() {
    return greeted;
  }

  /** Whether the ground has answered, and has not failed to since. */
  boolean isAnswered() {
    return answered;
  }

  /** Begins again with the handshake, at a time. */
  void restart(double atS) {
    greeted = false;
    answered = false;
    pending = Optional.empty();
    askedS = Double.NaN;
    dueS = atS;
  }

  void tick(double nowS) {
    if (nowS - askedS > PATIENCE_S) {
      restart(nowS);
    }
    if (Double.isNaN(askedS) && nowS >= dueS) {
      askedS = nowS;
      String id = requester.send(greeted ? Payloads.journeyRequest(train) : Payloads.handshake());
      journeyRequest = greeted ? id : "";
    }
  }

  void take(Xml message, double nowS, Instant now) {
    if (message.name().equals("SFERA_G2B_ReplyMessage")) {
      boolean accepted = message.find("DAS_HandshakeAcknowledgement").isPresent();
      Optional<String> refusal =
          Stream.concat(
                  message
                      .everywhere("DAS_HandshakeReject")
                      .map(reject -> reject.text("HandshakeRejectReason")),
                  message
                      .everywhere("G2B_Error")
                      .map(
                          error ->
                              "error "
                                  + error.attribute("errorCode").orElse("")
                                  + " "
                                  + error
                                      .find("AdditionalInfo")
                                      .flatMap(info -> info.attribute("text"))
                                      .orElse("")))
              .findFirst();
      refusal.ifPresent(
          reason ->
              Logger.warn(
                  "The ground refuses a request for {}: {}",
                  train,
                  new SferaException(reason).getMessage()));
      greeted = refusal.isEmpty() && (greeted || accepted);
      answered = refusal.isEmpty();
      pending = pending.filter(unused -> answered);
      askedS = Double.NaN;
      dueS = accepted ? nowS : nowS + (refusal.isEmpty() ? POLL_S : PATIENCE_S);
    }
    int before = parts.size();
    Profiles.partsIn(message)
        .filter(part -> parts.size() < MOST_PARTS)
        .forEach(part -> parts.add(0, part));
    boolean offered = false;
    for (Xml journey : message.everywhere("JourneyProfile").toList()) {
      offered |= consider(journey, message, nowS, now);
    }
    if (offered || parts.size() > before) {
      complete(nowS);
    }
  }

  void adopt(JourneyStore.Kept kept) {
    Profiles profiles = kept.profiles().pruned();
    adopted =
        Optional.of(
            new Adopted(
                reader.apply(profiles),
                new JourneyStore.Kept(profiles, kept.issued()),
                ProfileWriter.digest(profiles.journey())));
    parts.clear();
    parts.addAll(profiles.parts());
  }

  /**
   * A higher version is news. Any other is believed only as the answer to our own request, with no
   * news since: some railways repeat or lower versions, and a server may be restored from a backup.
   */
  private boolean consider(Xml journey, Xml message, double nowS, Instant now) {
    boolean asked =
        !journeyRequest.isEmpty()
            && message.name().equals("SFERA_G2B_ReplyMessage")
            && Set.of("", journeyRequest).contains(Envelope.header(message, "correlation_ID"));
    if (journey.is("JP_Status", "Unavailable")
        || journey.is("JP_Status", "Invalid")
        || !TrainId.in(journey).map(TrainId::number).equals(Optional.of(train.number()))
        || adopted.map(Adopted::digest).equals(Optional.of(ProfileWriter.digest(journey)))) {
      return false;
    }
    Profiles offer = new Profiles(journey, List.of());
    long known =
        Math.max(
            adopted.map(own -> own.run().version()).orElse(-1L),
            pending.map(own -> own.profiles().version()).orElse(-1L));
    // An update may cover only a part of the journey, and how to merge one is not published.
    if (!asked && (offer.version() <= known || journey.is("JP_Status", "Update"))) {
      dueS = Math.min(dueS, nowS + 1);
      return false;
    }
    journeyRequest = "";
    pending =
        Optional.of(
            new JourneyStore.Kept(
                offer,
                message
                    .find("MessageHeader")
                    .flatMap(header -> header.time("timestamp"))
                    .orElse(now)));
    return true;
  }

  private void complete(double nowS) {
    if (pending.isEmpty()) {
      return;
    }
    JourneyStore.Kept offer = pending.get();
    Profiles profiles = new Profiles(offer.profiles().journey(), parts);
    pending = Optional.empty();
    List<Xml> missing = profiles.missing();
    if (missing.isEmpty()) {
      adopt(new JourneyStore.Kept(profiles, offer.issued()));
    } else {
      pending = Optional.of(offer);
      askedS = nowS;
      requester.send(
          Payloads.request(
              missing.stream()
                  .filter(reference -> reference.name().equals(missing.get(0).name()))
                  .toList()));
    }
  }
}
