package io.speedhold.cli.internal;

import io.speedhold.cab.internal.Duty;
import io.speedhold.hal.Screen;
import io.speedhold.model.TrainState;
import io.speedhold.sfera.internal.CabLink;
import io.speedhold.sfera.internal.StatusReport;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;

/**
 * Joins a cab's loop to its link: journeys go in, and what the screen shows goes out as reports.
 */
final class Uplink implements AutoCloseable {
  private final Optional<CabLink> link;

  /** Without a setup, the cab has no link. */
  Uplink(Optional<CabLink.Setup> setup) {
    link = setup.map(CabLink::new);
  }

  List<Duty> news() {
    return link.flatMap(CabLink::poll).stream()
        .map(
            delivery ->
                new Duty(
                    delivery.run().id().number(),
                    delivery.run().track(),
                    delivery.run().train(),
                    delivery.run().journey(),
                    Optional.of(delivery.issued()),
                    delivery.run().reason()))
        .toList();
  }

  Screen.Health health() {
    return link.map(own -> own.isUp() ? Screen.Health.GOOD : Screen.Health.LOST)
        .orElse(Screen.Health.NOT_FITTED);
  }

  void tell(Screen screen) {
    tell(
        new CabLink.Situation(
            screen.status().trainNumber(),
            screen.status().time().map(OffsetDateTime::toInstant),
            screen.motion().map(motion -> new TrainState(motion.positionM(), motion.speedMps(), 0)),
            screen
                .motion()
                .flatMap(
                    motion ->
                        screen
                            .forecast()
                            .map(
                                forecast ->
                                    new StatusReport.Forecast(
                                        motion.positionM() + forecast.inM(),
                                        forecast.expected().toInstant())))));
  }

  void tell(CabLink.Situation situation) {
    link.ifPresent(own -> own.update(situation));
  }

  @Override
  public void close() {
    link.ifPresent(CabLink::close);
  }
}
