package io.speedhold.sfera.internal;

import static io.speedhold.sfera.internal.Samples.foreign;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
  private static final List<String> NONE = List.of("", "", "");

  private static String constraint(String type, String range, String detail) {
    return "<TemporaryConstraints temporaryConstraintType='%s' startEndQualifier=%s>%s</TemporaryConstraints>"
        .formatted(type, range, detail);
  }

  private static String sbb(String place, String name, String rows) {
    return place.formatted(
        "<NetworkSpecificParameter name='%s' value=\"&lt;t>%s&lt;/t>\"/>"
            .formatted(name, rows.replace("<", "&lt;")));
  }

  private static List<String> limits(Run run) {
    return run.track().limits().stream()
        .map(limit -> Math.round(limit.fromM()) + ":" + Math.round(limit.speedMps() * 3.6))
        .toList();
  }

  private static List<String> restrictions(Run run) {
    return run.track().restrictions().stream()
        .map(
            own ->
                Math.round(own.fromM())
                    + "-"
                    + Math.round(own.toM())
                    + ":"
                    + Math.round(own.speedMps() * 3.6))
        .toList();
  }

  @Test
  void aRunComesBackAsItWasWritten() {
    Profiles written =
        new ProfileWriter("0085")
            .write(
                Samples.ID,
                7,
                "Leaves <on> the line\u0001",
                Samples.TRACK,
                Samples.TRAIN,
                Samples.JOURNEY,
                List.of());
    Run run =
        Run.read(
            new Profiles(
                Samples.overTheWire(written.journey()),
                written.parts().stream().map(Samples::overTheWire).toList()),
            Samples.TRAIN.scaled(3, 2),
            "en");
    assertThat(run)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(
            new Run(
                Samples.ID,
                7,
                Samples.TRACK,
                Samples.TRAIN,
                Samples.JOURNEY,
                "Leaves <on> the line",
                List.of()));
  }

  @Test
  void aPartChangesItsIdWithItsContents() {
    Function<Train, List<String>> ids =
        train ->
            new ProfileWriter("0085")
                    .write(Samples.ID, 1, "", Samples.TRACK, train, Samples.JOURNEY, List.of())
                    .parts()
                    .stream()
                    .map(part -> part.required(Profiles.kind(part) + "_ID"))
                    .toList();
    assertThat(ids.apply(Samples.TRAIN.scaled(1.01, 1)))
        .startsWith(ids.apply(Samples.TRAIN).get(0))
        .isNotEqualTo(ids.apply(Samples.TRAIN));
  }

  @Test
  void whatIsMissingIsAssumedAndSaidSo() {
    Run run = foreign("trainWeight='301' rotatingMassFactor='0.06'", NONE, NONE);
    assertThat(run.train().traction().maxForceN()).isCloseTo(320e3, withinPercentage(0.5));
    assertThat(run.train().rotatingMassShare()).isEqualTo(0.06);
    assertThat(run.track().noAdviceZones()).containsExactly(new Track.NoAdviceZone(0, 3000));
    assertThat(run.journey().destination().latestS()).isEqualTo(240);
    assertThat(String.join(" ", run.warnings()))
        .contains("traction", "level", "coordinates", "no speed limit")
        .doesNotContain("mass");
  }

  @Test
  void aReversedSegmentIsMirrored() {
    String line =
        "<SP_Characteristics><StaticSpeedProfile><StaticSpeedProfileStart SSP_Speed='100'/><StaticSpeedProfileChange location='300' SSP_Speed='60'/></StaticSpeedProfile><GradientAverage><GradientAverageStart gradientValue='5' gradientDirection='Uphill'/></GradientAverage></SP_Characteristics>";
    Run run = foreign("", List.of("", "SP_Direction='Reverse'>", ""), List.of(line, line, ""));
    assertThat(limits(run)).containsExactly("0:100", "300:60", "1700:100");
    assertThat(run.track().gradients())
        .extracting(Track.Gradient::slope)
        .containsExactly(0.005, -0.005, 0.0);
  }

  @Test
  void theLowestLimitForThisTrainCounts() {
    String line =
        "<SP_Characteristics><StaticSpeedProfile><StaticSpeedProfileStart SSP_Speed='90'/></StaticSpeedProfile><StaticSpeedProfile><StaticSpeedProfileStart SSP_Speed='120'/><StaticSpeedProfileChange location='500' SSP_Speed='120'><SpecificSSP V_DIFF='70'><OtherSpecificSSP trainCategoryCode='G'/></SpecificSSP></StaticSpeedProfileChange></StaticSpeedProfile></SP_Characteristics>";
    assertThat(limits(foreign("trainCategoryCode='G'", NONE, List.of(line, "", ""))))
        .containsExactly("0:90", "500:70");
    assertThat(limits(foreign("trainCategoryCode='R'", NONE, List.of(line, "", ""))))
        .containsExactly("0:90");
  }

  @Test
  void readsLineStationAndCurveSpeedsFromSbbsParameters() {
    String station =
        "<SP_Areas><TAF_TAP_Location startLocation='0'>%s</TAF_TAP_Location></SP_Areas>";
    List<String> profiles =
        List.of(
            sbb(
                station,
                "xmlNewLineSpeed",
                "<v trainSeries='R' brakeSeries='150' speed='160'/><v trainSeries='R' brakeSeries='115' speed='130'/><v trainSeries='A' speed='80'/>"),
            sbb(station, "xmlNewLineSpeed", "<v trainSeries='A' speed='50'/>")
                + sbb(station, "xmlStationSpeed", "<v trainSeries='R' speed='110-[100]/XX'/>"),
            sbb(
                "<SP_Points><NetworkSpecificPoint identifier='1' location='100'>%s</NetworkSpecificPoint><NetworkSpecificPoint identifier='1' location='400'><NetworkSpecificParameter name='curvePointType' value='end'/></NetworkSpecificPoint></SP_Points>",
                "xmlCurveSpeed", "<speeds><v trainSeries='R' speed='95'/></speeds>"));
    assertThat(
            limits(foreign("trainCategoryCode='R' brakedWeightPercentage='135'", NONE, profiles)))
        .containsExactly("0:130", "500:100", "1000:130", "2100:95", "2400:130");
  }

  @Test
  void anOpenRestrictionDoesNotVanish() {
    String slow =
        "<AdditionalSpeedRestriction ASR_Speed='40'/><TemporaryConstraintReason language='FR' text='Travaux'/><TemporaryConstraintReason language='DE' text='Umbau'/>";
    Run run =
        foreign(
            "",
            List.of(
                constraint("ASR", "'StartsEnds' startLocation='700'", slow),
                "",
                constraint("ASR", "'Ends' endLocation='200'", slow)),
            NONE);
    assertThat(restrictions(run)).contains("700-2200:40");
    assertThat(run.reason()).isEqualTo("Umbau");
    assertThat(
            restrictions(
                foreign(
                    "",
                    List.of(constraint("ASR", "'Starts' startLocation='700'", slow), "", ""),
                    NONE)))
        .containsExactly("700-3000:40");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "optimalSpeed='55' speed='70'|[1000-2000:55]",
        "deltaSpeed='20'|[1000-2000:60]",
        "deltaSpeed='0'|[]",
        "optimalSpeed='999'|[]",
        "speed='0'|[]"
      })
  void anAdvisedSpeedIsACeiling(String attributes, String expected) {
    assertThat(
            restrictions(
                foreign(
                    "",
                    List.of(
                        "",
                        constraint(
                            "AdvisedSpeed", "'WholeSP'", "<AdvisedSpeed " + attributes + "/>"),
                        ""),
                    NONE)))
        .hasToString(expected);
  }

  @Test
  void lowAdhesionMakesTheTrainGentle() {
    Train train =
        foreign(
                "",
                List.of(
                    constraint(
                        "Low_Adhesion",
                        "'WholeSP'",
                        "<LowAdhesion lowAdhesionCategory='Very Low Adhesion'/>"),
                    "",
                    ""),
                NONE)
            .train();
    assertThat(
            List.of(train.brakes().maxDecelerationMps2(), train.traction().maxAccelerationMps2()))
        .containsOnly(0.35);
  }

  @Test
  void badDocumentsAreRefusedWithTheirPlace() {
    assertThatThrownBy(() -> Samples.xml("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>"))
        .hasMessageContaining("DOCTYPE");
    assertThatThrownBy(() -> Samples.xml("<a>".repeat(40))).hasMessageContaining("32 levels");
    assertThatThrownBy(() -> Samples.xml("<a>\n<b></a>"))
        .hasMessageStartingWith("sample.xml:2: not XML");
    assertThatThrownBy(() -> XmlText.read(new byte[XmlText.MAX_BYTES + 1], "big"))
        .hasMessageContaining("larger than 10 MB");
    assertThatThrownBy(
            () ->
                foreign(
                    "",
                    NONE,
                    List.of(
                        "<SP_Characteristics><Gradient><GradientStart gradientValue='steep'/></Gradient></SP_Characteristics>",
                        "",
                        "")))
        .hasMessage("sample.xml:1: GradientStart: gradientValue is \"steep\"; give a number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1/2", "+", "#", "1_2", "123456789"})
  void aTrainNumberCannotSteerATopic(String number) {
    assertThatThrownBy(() -> new TrainId("0085", number, LocalDate.EPOCH))
        .hasMessageContaining("no train number");
  }

  @Test
  void topicsAreReadFromTheRight() {
    Topics topics = new Topics("test/");
    assertThat(topics.toGround(Samples.ID, "cab"))
        .isEqualTo("test/90940/4/B2G/0085/2F14_2026-03-02/cab");
    assertThat(topics.sender("test/90940/4/B2G/0085/2F14_2026-03-02_x/cab"))
        .contains(
            new Topics.Sender(Samples.ID, "cab", "test/90940/4/G2B/0085/2F14_2026-03-02_x/cab"));
  }
}
