package io.speedhold.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speedhold.model.Journey;
import io.speedhold.model.TrainState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of plans for seeded random trips. Run more with {@code -Dtrips=20000}. */
class RandomTripsTest {
  private static Stream<RandomTrip> trips(int count) {
    return LongStream.range(0, count).mapToObj(RandomTrip::of).flatMap(Optional::stream);
  }

  @Test
  void everyPlanReplaysOnTimeAndBeatsItsWitness() {
    Map<Long, List<String>> faults = new TreeMap<>();
    int runnable = 0;
    for (long seed = 0; runnable < Integer.getInteger("trips", 400); seed++) {
      Optional<RandomTrip> trip = RandomTrip.of(seed);
      if (trip.isPresent()) {
        runnable++;
        faults.put(
            seed, trip.get().faults(new Planner(trip.get().route()).plan(trip.get().journey())));
      }
    }
    faults.values().removeIf(List::isEmpty);
    assertThat(faults).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        118, 302, 1015, 1092, 1406, 2594, 2913, 4919, 5010, 5899, 8185, 8360, 14_317, 15_418, 17_951
      })
  void plansTripsWithNearTiesAndWeakBrakes(long seed) {
    RandomTrip trip = RandomTrip.of(seed).orElseThrow();
    assertThat(trip.faults(new Planner(trip.route()).plan(trip.journey()))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {954, 6649, 9034})
  void keepsTheWindowsWhereTimeJumpsWithThePrice(long seed) {
    RandomTrip trip = RandomTrip.of(seed).orElseThrow();
    Plan plan = new Planner(trip.route()).plan(trip.journey());
    assertThat(plan.status()).isEqualTo(Plan.Status.ON_TIME);
    assertThat(Replay.faults(trip.route(), plan)).isEmpty();
  }

  @Test
  void moreTimeNeverCostsMoreEnergy() {
    trips(100)
        .forEach(
            trip -> {
              double formerJ = Double.POSITIVE_INFINITY;
              for (double factor : new double[] {1.01, 1.05, 1.15, 1.3}) {
                double energyJ = direct(trip, factor, 0).energyJ();
                assertThat(energyJ)
                    .isLessThanOrEqualTo(formerJ + 0.2 * trip.route().train().inertiaKg());
                formerJ = energyJ;
              }
            });
  }

  @Test
  void thePriceOfTimeIsTheSlopeOfEnergy() {
    trips(100)
        .forEach(
            trip -> {
              Plan sooner = direct(trip, 1.08, -0.5);
              Plan later = direct(trip, 1.08, 0.5);
              double spanS = RandomTrip.endS(later) - RandomTrip.endS(sooner);
              double slackJ = 0.2 * trip.route().train().inertiaKg();
              assertThat(sooner.energyJ() - later.energyJ())
                  .isBetween(
                      0.99 * later.passages().get(1).priceW() * spanS - slackJ,
                      1.01 * sooner.passages().get(1).priceW() * spanS + slackJ);
            });
  }

  @Test
  void replanningFromThePlanGivesTheRestOfIt() {
    trips(150)
        .forEach(
            trip -> {
              Planner planner = new Planner(trip.route());
              Plan plan = direct(trip, 1.1, 0);
              Journey journey =
                  Journey.of("", plan.passages().stream().map(Passage::point).toList());
              planner.plan(journey);
              for (double share : new double[] {0.2, 0.5, 0.8}) {
                Phase phase = plan.phases().get((int) (share * plan.phases().size()));
                TrainState state =
                    new TrainState(phase.fromM(), phase.fromSpeedMps(), phase.fromTimeS());
                Plan rest = planner.replan(journey.from(state));
                assertThat(rest.status()).isEqualTo(Plan.Status.ON_TIME);
                for (int tenth = 1; tenth < 10; tenth++) {
                  double atM =
                      state.positionM()
                          + (journey.destination().positionM() - state.positionM()) * tenth / 10;
                  assertThat(rest.timeS(atM)).isCloseTo(plan.timeS(atM), within(0.5));
                }
              }
            });
  }

  /** A run from the start of the line to a stop at its end, in a multiple of the least time. */
  private static Plan direct(RandomTrip trip, double factor, double extraS) {
    double lengthM = trip.route().track().lengthM();
    Planner planner = new Planner(trip.route());
    double fastestS =
        RandomTrip.endS(planner.plan(Lines.journey(Lines.stop(0, 0), Lines.by(lengthM, 0))));
    return planner.plan(
        Lines.journey(Lines.stop(0, 0), Lines.by(lengthM, fastestS * factor + extraS)));
  }
}
