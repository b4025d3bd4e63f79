package io.speedhold.timetable.internal.separation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import io.speedhold.timetable.internal.NoTimetableException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The case studies of Howlett, Pudney and Albrecht (2022), and what lies beyond them. */
class OptimiserTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("speedhold.root"), "examples");
  private static final Corridor GLASGOW =
      FleetFile.read(EXAMPLES.resolve("glasgow-edinburgh/fleet.json"));
  private static final Corridor TABLE_7 =
      FleetFile.read(EXAMPLES.resolve("glasgow-edinburgh/fleet-table7.json"));
  private static final double[] TIMED_M = {9980, 18_350, 34_820, 40_250, 47_590, 73_010};
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static Corridor changed(
      Corridor base,
      Optional<List<Double>> equalitiesM,
      BiFunction<Integer, Corridor.Runner, Corridor.Runner> change) {
    return new Corridor(
        base.track(),
        base.signalsM(),
        base.bufferS(),
        base.cycleS(),
        equalitiesM,
        IntStream.range(0, base.runners().size())
            .mapToObj(i -> change.apply(i, base.runners().get(i)))
            .toList(),
        base.origin(),
        base.ids());
  }

  private static Corridor.Runner with(
      Corridor.Runner own,
      double laterS,
      Map<Double, Double> timesS,
      Map<Double, Double> penaltiesMps) {
    return new Corridor.Runner(
        own.name(),
        own.train(),
        new TrainState(0, 0, own.departureS() + laterS),
        own.arrivalS() + laterS,
        own.stopsM(),
        own.dwellS(),
        timesS,
        penaltiesMps);
  }

  /** The timetable of Table 7 with its twelve times given. */
  private static Schedule given(double... h) {
    double[][] times = {
      {h[0], h[1], h[2], h[3], h[4], h[5]},
      {h[2] + 60, h[3] + 60, h[6], h[7], h[5] + 60, h[8]},
      {h[6] + 60, h[7] + 60, h[9], h[10], h[8] + 60, h[11]},
      {h[9] + 60, h[10] + 60, h[0] + 3540, h[1] + 3540, h[11] + 60, h[4] + 3540}
    };
    return Optimiser.realistic(
        changed(
            GLASGOW,
            Optional.of(List.of()),
            (i, own) ->
                with(
                    own,
                    0,
                    IntStream.range(0, 6)
                        .boxed()
                        .collect(Collectors.toMap(j -> TIMED_M[j], j -> times[i][j])),
                    Map.of())));
  }

  private static double[] times(Schedule schedule, int train) {
    return Arrays.stream(TIMED_M).map(schedule.runs().get(train).timeS()).toArray();
  }

  /** Long trains of two kinds on the hilly line. */
  private static Corridor hills(double headwayS, List<Double> signalsM) {
    Train unit = TrainFile.read(EXAMPLES.resolve("hills/train.json"));
    List<Corridor.Runner> runners =
        List.of(
            new Corridor.Runner(
                "A",
                unit,
                new TrainState(0, 0, 0),
                1400,
                List.of(6800.0, 17_500.0),
                40,
                Map.of(),
                Map.of()),
            new Corridor.Runner(
                "B",
                unit.scaled(1.5, 1.2),
                new TrainState(0, 0, headwayS),
                headwayS + 1250,
                List.of(),
                0,
                Map.of(),
                Map.of()));
    return new Corridor(
        TrackFile.read(EXAMPLES.resolve("hills/track.json")),
        signalsM,
        20,
        OPEN,
        Optional.empty(),
        runners,
        Optional.empty(),
        Map.of());
  }

  @Test
  void aTrackKeepsItsIdUnderAnotherName() {
    Corridor renamed = GLASGOW.withTrack(TrackFile.read(EXAMPLES.resolve("hills/track.json")));
    assertThat(renamed.id(renamed.track().name())).isEqualTo("Glasgow_Edinburgh");
  }

  @Test
  void caseStudyOneBreaksTheSeparation() {
    Schedule schedule =
        Optimiser.steady(changed(GLASGOW.withBuffer(0), Optional.of(List.of()), (i, own) -> own));
    assertThat(schedule.energyJPerKg()).isCloseTo(45_156, within(1.0));
    assertThat(schedule.violations())
        .filteredOn(gap -> gap.segment().leader() == 0)
        .extracting(gap -> gap.segment().fromM())
        .containsExactly(9980.0, 18_350.0, 47_590.0);
  }

  @Test
  void caseStudyTwoGivesTableSix() {
    Schedule schedule = Optimiser.steady(TABLE_7.withBuffer(0));
    assertThat(schedule.energyJPerKg()).isCloseTo(46_294.66, within(0.05));
    double[][] table = {
      {469, 793, 1403, 1681, 2083, 3019},
      {1403, 1681, 2279, 2610, 3019, 3907},
      {2279, 2610, 3209, 3484, 3907, 4762},
      {3209, 3484, 4069, 4393, 4762, 5683}
    };
    IntStream.range(0, 4)
        .forEach(
            train -> assertThat(times(schedule, train)).containsExactly(table[train], within(1.0)));
  }

  @Test
  void speedPenaltiesGiveTheirSectionsMoreTime() {
    Schedule weighted =
        Optimiser.steady(
            changed(
                TABLE_7,
                TABLE_7.equalitiesM(),
                (i, own) ->
                    with(
                        own,
                        0,
                        Map.of(),
                        i == 0
                            ? Map.of(18_350.0, 2.0)
                            : i == 2 ? Map.of(18_350.0, 1.0, 75_700.0, 7.0) : Map.of())));
    assertThat(Optimiser.steady(TABLE_7).energyJPerKg()).isCloseTo(47_284.88, within(0.05));
    assertThat(weighted.energyJPerKg()).isCloseTo(47_286.3, within(0.1));
  }

  @Test
  void caseStudyThreeCostsWhatThePaperSays() {
    assertThat(
            given(519, 830, 1409, 1666, 2109, 2971, 2271, 2584, 3857, 3204, 3460, 4720)
                .energyJPerKg())
        .isCloseTo(50_772.00, within(0.5));
  }

  @Test
  void tableSevenConverges() {
    Schedule schedule = Optimiser.realistic(TABLE_7);
    assertThat(schedule.energyJPerKg()).isCloseTo(50_296.05, within(0.5));
    assertThat(times(schedule, 0))
        .containsExactly(new double[] {445.3, 785.6, 1372.2, 1603.9, 2072.5, 2925.1}, within(0.5));
  }

  @Test
  void caseStudySixHasItsRisk() {
    Schedule schedule = given(505, 841, 1412, 1664, 2107, 2970, 2258, 2580, 3858, 3213, 3458, 4703);
    // The paper leaves out Winchburgh Junction, which T3 passes before T2 has arrived.
    assertThat(schedule.violations())
        .filteredOn(gap -> gap.gapS() < 0)
        .extracting(gap -> gap.segment().follower() + " at " + gap.segment().fromM())
        .containsExactly("2 at 55610.0");
    Risk risk =
        new Risk(
            schedule,
            30 / Math.sqrt(3120),
            schedule.gaps().stream().filter(gap -> gap.segment().fromM() != 55_610).toList());
    assertThat(risk.closedForm()).isCloseTo(0.0051, within(0.00005));
    assertThat(risk.monteCarlo(100_000, 1)).isCloseTo(0.0051, within(0.0007));
  }

  @Test
  void theLeastBufferJustKeepsTheRisk() {
    Schedule schedule = Risk.leastBuffer(GLASGOW, Optimiser::realistic, 0.5, 0.01);
    assertThat(new Risk(schedule, 0.5).closedForm()).isLessThanOrEqualTo(0.01);
    assertThat(
            new Risk(
                    Optimiser.realistic(GLASGOW.withBuffer(schedule.corridor().bufferS() - 1)), 0.5)
                .closedForm())
        .isGreaterThan(0.01);
  }

  @Test
  void byDefaultEverySegmentIsProtected() {
    Schedule schedule = Optimiser.realistic(GLASGOW);
    assertThat(schedule.converged()).isTrue();
    assertThat(schedule.gaps()).hasSize(32).allMatch(gap -> gap.gapS() > 59.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {570, 600, 640})
  void onHillsItEqualsTheBestOfAllActiveSets(double headwayS) {
    List<Double> signalsM = List.of(0.0, 3000.0, 6800.0, 11_000.0, 17_500.0, 21_000.0, 26_400.0);
    Corridor corridor = hills(headwayS, signalsM);
    double bestJ =
        IntStream.range(0, 16)
            .mapToObj(
                set ->
                    Optimiser.realistic(
                        changed(
                            corridor,
                            Optional.of(
                                IntStream.range(0, 4)
                                    .filter(j -> (set >> j & 1) == 1)
                                    .mapToObj(j -> signalsM.get(j + 1))
                                    .toList()),
                            (i, own) -> own)))
            .filter(schedule -> schedule.converged() && schedule.violations().isEmpty())
            .mapToDouble(Schedule::energyJ)
            .min()
            .orElseThrow();
    Schedule schedule = Optimiser.realistic(corridor);
    assertThat(schedule.violations()).isEmpty();
    assertThat(schedule.energyJ()).isCloseTo(bestJ, withinPercentage(0.02));
    assertThat(schedule.gaps())
        .anyMatch(
            gap ->
                gap.gapS() < 20.1
                    && gap.segment().clearM() == Math.min(26_400, gap.segment().toM() + 82));
  }

  @Test
  void withoutASafeTimetableItNamesTheConflictAndTheLeastShift() {
    List<Double> signalsM = List.of(0.0, 3000.0, 6800.0, 11_000.0, 17_500.0, 21_000.0, 26_400.0);
    String message =
        org.assertj.core.api.Assertions.catchThrowableOfType(
                NoTimetableException.class, () -> Optimiser.realistic(hills(300, signalsM)))
            .getMessage();
    assertThat(message)
        .matches(
            "no safe timetable exists: B cannot follow A from .+ to .+; at the least, run B later by \\d+ s");
    int shiftS = Integer.parseInt(message.replaceAll(".* by | s$", ""));
    assertThatThrownBy(() -> Optimiser.realistic(hills(299 + shiftS, signalsM)))
        .isInstanceOf(NoTimetableException.class);
    assertThat(Optimiser.realistic(hills(300 + shiftS, signalsM)).violations()).isEmpty();
  }
}
