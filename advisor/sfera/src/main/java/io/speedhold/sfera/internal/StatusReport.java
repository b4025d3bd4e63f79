package io.speedhold.sfera.internal;

import io.speedhold.model.TrainState;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * What a cab tells the ground.
 *
 * @param version that of the journey profile in use
 * @param motion the position on the journey and the speed; the time is unused
 * @param forecast for the next timing point
 */
public record StatusReport(
    OptionalLong version, Optional<TrainState> motion, Optional<Forecast> forecast) {
  /** When the train will be at a position. */
  public record Forecast(double positionM, Instant expected) {}

  /** Reads a report on a journey. What names no place of that journey is left out. */
  public static StatusReport read(Xml report, Profiles profiles) {
    List<Segment> segments = Segment.of(profiles);
    return new StatusReport(
        report.find("JP_InUse").stream()
            .mapToLong(use -> (long) use.requiredNumber("JP_Version"))
            .findFirst(),
        report
            .find("PositionSpeed")
            .flatMap(
                place ->
                    segments.stream()
                        .filter(segment -> segment.reference().is("SP_ID", place.required("SP_ID")))
                        .findFirst()
                        .map(
                            segment ->
                                new TrainState(
                                    segment.at(
                                        Math.max(
                                            0,
                                            Math.min(
                                                segment.lengthM(),
                                                place.requiredNumber("location")))),
                                    Math.min(
                                        200, Math.abs(place.number("speed").orElse(0.0)) / 3.6),
                                    0))),
        report
            .find("TimingPointEstimation")
            .flatMap(
                estimate ->
                    estimate
                        .time("forecastedArrival")
                        .flatMap(
                            time ->
                                Timings.calls(segments).stream()
                                    .filter(call -> estimate.is("TP_ID", call.id()))
                                    .findFirst()
                                    .map(call -> new Forecast(call.positionM(), time)))));
  }

  Xml xml(TrainId train, Profiles profiles) {
    List<Segment> segments = Segment.of(profiles);
    Function<Segment, Xml> zone =
        segment -> Payloads.zone(segment.reference().text("SP_Zone", "IM_ID"));
    Xml report = new Xml("B2G_StatusReport").add(train.xml());
    motion.ifPresent(
        state -> {
          Segment segment =
              segments.stream()
                  .filter(own -> own.toM() > state.positionM())
                  .findFirst()
                  .orElse(segments.get(segments.size() - 1));
          double locationM =
              segment.isReversed()
                  ? segment.toM() - state.positionM()
                  : state.positionM() - segment.fromM();
          report.add(
              new Xml("PositionSpeed")
                  .with("SP_ID", segment.reference().required("SP_ID"))
                  .with("location", Math.max(0, Math.rint(locationM)))
                  .with("speed", Math.rint(state.speedMps() * 3.6))
                  .add(zone.apply(segment)));
        });
    forecast.ifPresent(
        next ->
            Timings.calls(segments).stream()
                .min(
                    Comparator.comparingDouble(
                        call -> Math.abs(call.positionM() - next.positionM())))
                .ifPresent(
                    call ->
                        report.add(
                            new Xml("TimingPointEstimation")
                                .with("TP_ID", call.id())
                                .with("forecastedArrival", next.expected())
                                .add(zone.apply(call.segment())))));
    version.ifPresent(
        number -> report.add(new Xml("JP_InUse").with("JP_Version", String.valueOf(number))));
    return report;
  }
}
