package io.speedhold.cab.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.hal.Buttons;
import io.speedhold.hal.Fix;
import io.speedhold.hal.Instruction;
import io.speedhold.hal.Notice;
import io.speedhold.hal.Screen;
import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loop on a train that stands at its first platform, or runs at a steady speed. */
class CabTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Instant START = Instant.parse("2026-03-02T07:00:00Z");
  private static final Settings SYSTEM_CLOCK = new Settings("", 0, 0, true, 3, 0.8, true, 5, 2);
  private static final Train TRAIN =
      new Train(
          "",
          150e3,
          0.08,
          100,
          45,
          new Traction(160e3, 2e6, 1, 0.85, List.of()),
          new Brakes(120e3, 1.8e6, 150e3, 0.9, 0.6),
          new Resistance(2000, 40, 6, List.of()));
  private static final Track TRACK =
      Track.of(
              "",
              List.of(new Track.Stop(0, ""), new Track.Stop(10_000, "")),
              List.of(new Track.Limit(0, 30)),
              List.of())
          .withWaypoints(
              List.of(new Track.Waypoint(0, 50, 8), new Track.Waypoint(11_119.5, 50.1, 8)));

  private Cab cab = new Cab(Settings.USUAL);
  private final List<Duty> mail = new ArrayList<>(List.of(duty("1", TRACK, 520, "")));
  private final List<Buttons.Press> presses = new ArrayList<>();
  private Screen.Health link = Screen.Health.GOOD;
  private double positionM;
  private double speedMps;
  private long timeS = -60;
  private long monotonicS;
  private long systemErrorS;
  private boolean dated = true;

  private static Duty duty(String number, Track track, double dueS, String reason) {
    return new Duty(
        number,
        track,
        TRAIN,
        new Journey(
            number,
            List.of(TimingPoint.stop(0, 0, 0), TimingPoint.stop(10_000, -OPEN, dueS).named("End")),
            Optional.of(START.atOffset(ZoneOffset.ofHours(1))),
            0),
        Optional.of(START.minusSeconds(600)),
        reason);
  }

  private Screen after(int seconds) {
    Screen screen = null;
    for (int i = 0; i < seconds; i++) {
      positionM += speedMps;
      Instant utc = START.plusSeconds(++timeS);
      Fix fix =
          new Fix(
              ++monotonicS,
              Optional.of(utc.minusMillis(100)).filter(unused -> dated),
              50 + (positionM - 0.1 * speedMps) / 111_195,
              8,
              OptionalDouble.of(speedMps),
              1);
      screen =
          cab.step(
              new Inputs(
                  monotonicS,
                  utc.plusSeconds(systemErrorS),
                  List.of(fix),
                  OptionalLong.empty(),
                  List.copyOf(presses),
                  List.copyOf(mail),
                  link));
      presses.clear();
      mail.clear();
    }
    return screen;
  }

  private Screen underWay() {
    positionM = 2000;
    speedMps = 21;
    timeS = 100;
    return after(20);
  }

  private static Instruction instruction(Screen screen) {
    return screen.advice().orElseThrow().instruction();
  }

  @Test
  void countsDownToDepartureAndNeverSendsTheTrainEarly() {
    Screen screen = after(20);
    assertThat(instruction(screen)).isEqualTo(Instruction.WAIT);
    assertThat(screen.next().orElseThrow().inS()).isCloseTo(40, within(0.01));
    assertThat(screen.status().time().orElseThrow()).hasToString("2026-03-02T07:59:20+01:00");
    assertThat(screen.status().timetableAgeS()).hasValue(560);
    assertThat(instruction(after(39))).isEqualTo(Instruction.WAIT);
    assertThat(instruction(after(1))).isEqualTo(Instruction.ACCELERATE);
  }

  @Test
  void chimesOnceBeforeAChangeUnlessMuted() {
    assertThat(IntStream.range(0, 60).filter(i -> after(1).status().chime()).boxed().toList())
        .containsExactly(55);
    presses.add(new Buttons.Press(Buttons.Action.TOGGLE_SOUND, ""));
    presses.add(new Buttons.Press(Buttons.Action.SELECT_TRAIN, "none"));
    assertThat(after(1).status().chime()).isFalse();
  }

  @Test
  void aLateDepartureRaisesTheSpeedAndThenTheForecast() {
    double punctualMps = after(61).advice().orElseThrow().speedMps();
    Screen late = after(200);
    assertThat(late.advice().orElseThrow().speedMps())
        .isGreaterThan(punctualMps + 3)
        .isLessThanOrEqualTo(30);
    assertThat(late.forecast().orElseThrow().lateS()).isBetween(45.0, 70.0);
  }

  @Test
  void startsInMidJourney() {
    Screen screen = underWay();
    assertThat(screen.notice()).isEmpty();
    assertThat(screen.motion().orElseThrow().positionM()).isCloseTo(positionM, within(1.0));
    assertThat(screen.forecast().orElseThrow().name()).isEqualTo("End");
  }

  @Test
  void isSilentUntilTheTimeIsKnown() {
    dated = false;
    assertThat(after(20).notice()).contains(Notice.CLOCK_UNTRUSTED);
    dated = true;
    timeS += 300;
    assertThat(after(1).advice()).as("after a wrong stamp").isEmpty();
    timeS -= 300;
    assertThat(after(1).advice()).as("after one right stamp").isEmpty();
    assertThat(after(1).advice()).isPresent();
  }

  @Test
  void aClockStepLeadsToANewPlanButOneWrongStampDoesNot() {
    underWay();
    timeS += 300;
    after(1);
    timeS -= 300;
    assertThat(after(1).forecast().orElseThrow().lateS()).isCloseTo(0, within(1.0));
    timeS += 300;
    assertThat(after(3).forecast().orElseThrow().lateS()).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"0, false, true", "0, true, true", "60, true, false", "-1000000000, false, false"})
  void trustsTheSystemClockOnlyIfItIsSetAndUndisputed(
      long errorS, boolean receiverHasTime, boolean advises) {
    cab = new Cab(SYSTEM_CLOCK);
    systemErrorS = errorS;
    dated = receiverHasTime;
    assertThat(after(20).advice().isPresent()).isEqualTo(advises);
  }

  @Test
  void yesterdaysTimetableIsNotAdvised() {
    timeS = 86_400;
    assertThat(after(20).notice()).contains(Notice.TIMETABLE_STALE);
  }

  @Test
  void aLostLinkDegradesAndKeepsTheAdvice() {
    link = Screen.Health.LOST;
    Screen screen = underWay();
    assertThat(screen.notice()).contains(Notice.LINK_LOST);
    assertThat(screen.advice()).isPresent();
  }

  @Test
  void aNewRestrictionShowsInTheSameCycleWithItsReason() {
    underWay();
    mail.add(
        duty(
            "1",
            TRACK.withRestrictions(List.of(new Track.Restriction(2400, 4000, 10))),
            520,
            "Works"));
    Screen screen = after(1);
    assertThat(screen.advice()).contains(new Screen.Advice(Instruction.BRAKE, 10, 0, 0));
    assertThat(screen.status().change()).contains("Works");
  }

  @Test
  void theTrainIsPickedOnlyAtAStand() {
    mail.add(duty("2", TRACK, 600, ""));
    assertThat(after(10).notice()).contains(Notice.NO_JOURNEY);
    presses.add(new Buttons.Press(Buttons.Action.SELECT_TRAIN, "2"));
    assertThat(after(10).advice()).isPresent();
    presses.add(new Buttons.Press(Buttons.Action.NEXT_TRAIN, ""));
    assertThat(after(1).status().trainNumber()).isEqualTo("1");
    speedMps = 5;
    after(3);
    presses.add(new Buttons.Press(Buttons.Action.SELECT_TRAIN, "2"));
    presses.add(new Buttons.Press(Buttons.Action.NEXT_TRAIN, ""));
    assertThat(after(1).status().trainNumber()).isEqualTo("1");
  }

  @Test
  void aClimbThatWouldStallTheTrainWithdrawsAdvice() {
    mail.set(
        0,
        duty(
            "1",
            Track.of(
                    "",
                    TRACK.stops(),
                    TRACK.limits(),
                    List.of(new Track.Gradient(0, 0), new Track.Gradient(5000, 0.15)))
                .withWaypoints(TRACK.waypoints()),
            520,
            ""));
    assertThat(underWay().notice()).contains(Notice.NO_PLAN);
  }
}
