package io.speedhold.cab.internal.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.hal.Fix;
import io.speedhold.hal.Notice;
import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A hairpin: 2 km north, a turn of 20 m, and 2 km back south beside the way out. */
class LocatorTest {
  private static final double DEG_PER_M = 1 / 111_195.0;
  private static final double PULSE_M = 0.36;

  private final Locator locator = new Locator(PULSE_M, 0);
  private final Random random = new Random(1);
  private double timeS;

  private static double[] place(double atM) {
    return new double[] {
      (atM < 2000 ? atM : Math.min(2000, 4020 - atM)) * DEG_PER_M,
      Math.max(0, Math.min(20, atM - 2000)) * DEG_PER_M
    };
  }

  @BeforeEach
  void follow() {
    List<Track.Waypoint> waypoints =
        IntStream.rangeClosed(0, 201)
            .mapToObj(i -> new Track.Waypoint(20 * i, place(20 * i)[0], place(20 * i)[1]))
            .toList();
    locator.follow(
        Track.of(
                "",
                List.of(new Track.Stop(0, ""), new Track.Stop(4020, "")),
                List.of(new Track.Limit(0, 30)),
                List.of())
            .withWaypoints(waypoints),
        Journey.of("", List.of(TimingPoint.stop(0, 0, 0), TimingPoint.stop(3000, 0, 900))));
  }

  /** Every fix lies midway between the two legs. The wheel is 3 % small. */
  private List<Estimate> run(double fromM, double speedMps, int seconds) {
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i <= 5 * seconds; i++) {
      double atM = fromM + speedMps * i / 5;
      timeS += 0.2;
      double eastDeg =
          Math.abs(atM - 2010) < 60 ? place(atM)[1] : (10 + random.nextGaussian()) * DEG_PER_M;
      Fix fix =
          new Fix(
              timeS,
              Optional.empty(),
              place(atM)[0] + 0.5 * random.nextGaussian() * DEG_PER_M,
              eastDeg,
              OptionalDouble.of(speedMps),
              1.6);
      estimates.add(
          locator.update(
              timeS,
              i % 5 == 0 ? List.of(fix) : List.of(),
              OptionalLong.of((long) (atM / 0.97 / PULSE_M))));
    }
    return estimates;
  }

  @ParameterizedTest
  @ValueSource(doubles = {300, 2600})
  void findsAndKeepsTheRightLegOfALineThatDoublesBack(double fromM) {
    List<Estimate> estimates = run(fromM, 15, (int) (3900 - fromM) / 15);
    for (int i = 15; i < estimates.size(); i++) {
      assertThat(estimates.get(i).motion().orElseThrow().positionM())
          .isCloseTo(fromM + 3 * i, within(4.0));
    }
    assertThat(estimates.get(estimates.size() - 1).wheelFactor()).isCloseTo(0.97, within(0.003));
  }

  @Test
  void aTrainThatStandsBetweenTwoLegsIsPlacedOnlyAtAStop() {
    assertThat(run(500, 0, 10).get(50).troubles()).contains(Notice.NO_POSITION);
    assertThat(run(3000, 0, 10).get(50).motion().orElseThrow().positionM())
        .isCloseTo(3000, within(3.0));
  }

  @Test
  void withNoSensorAtAllThePositionIsGivenUp() {
    run(300, 15, 20);
    List<Set<Notice>> troubles =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(
                second ->
                    locator.update(timeS + second, List.of(), OptionalLong.empty()).troubles())
            .toList();
    assertThat(troubles.get(15))
        .contains(Notice.POSITION_UNCERTAIN, Notice.GNSS_LOST, Notice.ODOMETER_FAULT);
    assertThat(troubles.get(4999)).contains(Notice.NO_POSITION);
  }
}
