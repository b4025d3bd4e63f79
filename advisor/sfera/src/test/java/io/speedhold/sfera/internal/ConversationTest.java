package io.speedhold.sfera.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConversationTest {
  private final List<Xml> sent = new ArrayList<>();
  private final Conversation conversation =
      new Conversation(
          Samples.ID,
          profiles -> Run.read(profiles, Samples.TRAIN, "en"),
          payload -> {
            sent.add(new Envelope("0085", "0085", "cab").wrap("B2G_Request", Samples.NOW, payload));
            return Envelope.header(last(), "message_ID");
          });
  private double nowS;

  private Xml last() {
    return sent.get(sent.size() - 1);
  }

  private boolean asks(String what) {
    return last().everywhere(what).findAny().isPresent();
  }

  private void reply(Xml payload) {
    conversation.take(
        Samples.GROUND.answer("G2B_Reply", Samples.NOW, payload, last()), nowS, Samples.NOW);
  }

  private void event(Xml journey) {
    conversation.take(
        Samples.GROUND.wrap("G2B_Event", Samples.NOW, Payloads.event(journey)), nowS, Samples.NOW);
  }

  private void pass(double seconds) {
    nowS += seconds;
    conversation.tick(nowS);
  }

  private String inUse() {
    return conversation
        .adopted()
        .map(
            own ->
                own.run().version()
                    + ":"
                    + Math.round(own.run().track().restrictions().get(0).speedMps()))
        .orElse("none");
  }

  @BeforeEach
  void fetchVersionFive() {
    Profiles profiles = Samples.version(5, 15);
    pass(0);
    reply(Payloads.handshakeReply(last().find("DAS_HandshakeRequest").orElseThrow(), true));
    pass(0);
    assertThat(asks("JP_Request")).isTrue();
    reply(Payloads.reply(Stream.of(profiles.journey())));
    assertThat(List.of(asks("SP_Request"), asks("TC_Request"))).containsExactly(true, false);
    reply(Payloads.reply(Stream.of(profiles.parts().get(0))));
    assertThat(inUse()).isEqualTo("none");
    reply(Payloads.reply(Stream.of(profiles.parts().get(1))));
    assertThat(inUse()).isEqualTo("5:15");
  }

  @Test
  void aNewerEventIsAdoptedWithoutFetchingKnownParts() {
    int before = sent.size();
    event(Samples.version(6, 16).journey());
    assertThat(inUse()).isEqualTo("6:16");
    assertThat(sent).hasSize(before);
  }

  @Test
  void duplicateStaleForeignAndBrokenEventsDisplaceNothing() {
    event(Samples.version(5, 15).journey());
    event(Samples.version(5, 9).journey());
    event(Samples.version(4, 9).journey());
    event(Payloads.unavailable(Samples.ID));
    event(Samples.version(9, 9).journey().with("JP_Status", "Update"));
    event(
        new ProfileWriter("0085")
            .write(
                new TrainId("0085", "9", Samples.ID.date()),
                9,
                "",
                Samples.TRACK,
                Samples.TRAIN,
                Samples.JOURNEY,
                List.of())
            .journey());
    Xml broken = Samples.version(900, 9).journey();
    broken.everywhere("TP_ID_Reference").forEach(reference -> reference.with("TP_ID", "nowhere"));
    assertThatThrownBy(() -> event(broken)).isInstanceOf(SferaException.class);
    assertThat(inUse()).isEqualTo("5:15");
    event(Samples.version(6, 16).journey());
    assertThat(inUse()).isEqualTo("6:16");
  }

  @Test
  void aLowerVersionIsBelievedWhenTheGroundConfirmsIt() {
    event(Samples.version(2, 9).journey());
    pass(1);
    assertThat(asks("JP_Request")).isTrue();
    reply(Payloads.reply(Stream.of(Samples.version(2, 9).journey())));
    assertThat(inUse()).isEqualTo("2:9");
  }

  @Test
  void aReplyThatAnEventHasOvertakenIsStale() {
    pass(60);
    event(Samples.version(7, 17).journey());
    reply(Payloads.reply(Stream.of(Samples.version(6, 16).journey())));
    assertThat(inUse()).isEqualTo("7:17");
  }

  @Test
  void aJourneyWhosePartsNeverComeDoesNotBlockLaterOnes() {
    Xml orphan = Samples.version(900, 9).journey();
    orphan.find("SegmentProfileReference").orElseThrow().with("SP_ID", "unknown");
    event(orphan);
    reply(Payloads.error("G2B", Payloads.Fault.CANNOT_PROCESS, "No."));
    assertThat(inUse()).isEqualTo("5:15");
    event(Samples.version(6, 16).journey());
    assertThat(inUse()).isEqualTo("6:16");
  }

  @Test
  void silenceLeadsToANewHandshakeAndKeepsTheJourney() {
    pass(60);
    assertThat(conversation.isAnswered()).isTrue();
    pass(16);
    assertThat(conversation.isAnswered()).isFalse();
    assertThat(asks("DAS_HandshakeRequest")).isTrue();
    assertThat(inUse()).isEqualTo("5:15");
  }
}
