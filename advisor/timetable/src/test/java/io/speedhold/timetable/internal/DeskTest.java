package io.speedhold.timetable.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.speedhold.sfera.internal.XmlText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeskTest {
  private static final String TRAIN =
      "<TrainIdentification><OTN_ID><teltsi_Company>1085</teltsi_Company><teltsi_OperationalTrainNumber>2F14</teltsi_OperationalTrainNumber><teltsi_StartDate>2026-03-02</teltsi_StartDate></OTN_ID></TrainIdentification>";
  private static final String REQUEST =
      "<SFERA_B2G_RequestMessage><MessageHeader SFERA_version='4.00' message_ID='a24e63c3-ab2e-4102-9a10-ba058dec5efe'><Sender>1085</Sender></MessageHeader><B2G_Request><JP_Request>"
          + TRAIN
          + "</JP_Request></B2G_Request></SFERA_B2G_RequestMessage>";

  private final Edition edition = new Edition(Timetable.empty(), "1085");
  private final Fleet fleet = new Fleet();

  @BeforeEach
  void publish() {
    new Editor(edition.timetable, Hills.all(), "1085").apply();
    edition.revise(service -> true, "");
  }

  private String ask(boolean shared, String number, String message) {
    StringBuilder answers = new StringBuilder();
    new Desk(
            Hills.setup(Path.of("unused"), null, shared),
            fleet,
            (topic, answer) ->
                answers
                    .append(topic)
                    .append(new String(XmlText.write(answer), StandardCharsets.UTF_8)))
        .take(
            edition,
            "90940/4/B2G/1085/" + number + "_2026-03-02/cab",
            message.getBytes(StandardCharsets.UTF_8));
    return answers.toString();
  }

  @Test
  void answersOnTheCabsOwnTopic() {
    assertThat(ask(false, "2F14", REQUEST))
        .startsWith("90940/4/G2B/1085/2F14_2026-03-02/cab<")
        .contains(
            "correlation_ID=\"a24e63c3",
            "JP_Version=\"1\"",
            "TP_latestArrivalTime=\"2026-03-02T07:20:30Z\"");
  }

  @Test
  void anUnknownTrainIsUnavailableOrLeftToAnotherServer() {
    assertThat(ask(false, "99", REQUEST.replace("2F14", "99")))
        .contains("JP_Status=\"Unavailable\"");
    assertThat(ask(true, "99", REQUEST.replace("2F14", "99"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4.00, 2.01, 2",
    "</B2G_Request>, <, 13",
    "2026-03-02, March, 13",
    "<Sender>1085, <Sender>1285, 46",
    "JP_Request, Other, 50",
    "2F14, 2F12, 53"
  })
  void aWrongRequestGetsItsError(String right, String wrong, int code) {
    assertThat(ask(false, "2F14", REQUEST.replace(right, wrong)))
        .contains("errorCode=\"" + code + "\"")
        .doesNotContain("JourneyProfile");
  }

  @ParameterizedTest
  @CsvSource({
    "BoardAdviceCalculation, DAS_HandshakeAcknowledgement",
    "GroundAdviceCalculation, Architecture not supported"
  })
  void shakesHandsWithACabThatAdvisesItself(String architecture, String answer) {
    assertThat(
            ask(
                false,
                "2F14",
                REQUEST.replaceFirst(
                    "<B2G_Request>.*</B2G_Request>",
                    "<DAS_HandshakeRequest><DAS_OperatingModesSupported DAS_architecture='"
                        + architecture
                        + "' DAS_connectivity='Connected'/></DAS_HandshakeRequest>")))
        .contains(answer);
  }

  @Test
  void aReportShowsTheDelayAndAnOldVersionIsMadeGood() {
    String report =
        REQUEST
            .replace("RequestMessage", "EventMessage")
            .replaceFirst(
                "<B2G_Request>.*</B2G_Request>",
                "<B2G_EventPayload><B2G_StatusReport><TimingPointEstimation TP_ID='P2' forecastedArrival='2026-03-02T07:20:42Z'/><JP_InUse JP_Version='1'/></B2G_StatusReport></B2G_EventPayload>");
    assertThat(ask(false, "2F14", report)).isEmpty();
    assertThat(Overview.json(edition.timetable, fleet, "", Hills.NOW, true))
        .contains("\"lateS\":12.0,\"cabs\":[{\"device\":\"cab\",\"version\":1}]");
    assertThat(ask(false, "2F14", report.replace("Version='1'", "Version='0'")))
        .startsWith("90940/4/event/1085/2F14_2026-03-02/cab<")
        .contains("JP_Version=\"1\"");
  }
}
