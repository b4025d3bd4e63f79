package io.speedhold.sfera.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One train's run, as read from its profiles.
 *
 * @param reason why it last changed; may be empty
 * @param warnings what had to be assumed or left out
 */
public record Run(
    TrainId id,
    long version,
    Track track,
    Train train,
    Journey journey,
    String reason,
    List<String> warnings) {
  /**
   * Reads profiles that lack no segment.
   *
   * @param assumed supplies what the train characteristics leave out
   * @param language the one in which a reason is preferred
   */
  public static Run read(Profiles profiles, Train assumed, String language) {
    Xml journey = profiles.journey();
    TrainId id = TrainId.in(journey).orElseThrow(() -> journey.fault("OTN_ID is missing; add it"));
    Set<String> warnings = new LinkedHashSet<>();
    List<Segment> segments = Segment.of(profiles);
    Xml features = Characteristics.features(profiles, warnings);
    return journey.build(
        () -> {
          Train train =
              Constraints.onPoorRail(
                  Characteristics.read(features, assumed, warnings), segments, warnings);
          List<Track.Limit> limits = Limits.read(segments, features, warnings);
          Journey timed = Timings.read(id.number(), journey, segments, limits, train, warnings);
          return new Run(
              id,
              profiles.version(),
              Lines.read(id.number(), segments, limits, timed, warnings),
              train,
              timed,
              reason(journey, language),
              List.copyOf(warnings));
        });
  }

  /** How far a time lies outside a journey that has a date. */
  public static Duration distance(Journey journey, Instant time) {
    Instant start =
        journey.origin().orElseThrow().toInstant().plusSeconds((long) journey.start().timeS());
    Instant end = start.plusSeconds((long) (journey.lastTimeS() - journey.start().timeS()));
    return time.isBefore(start)
        ? Duration.between(time, start)
        : time.isAfter(end) ? Duration.between(end, time) : Duration.ZERO;
  }

  private static String reason(Xml journey, String language) {
    return Stream.of("JP_ChangeReason", "TemporaryConstraintReason", "ReasonText")
        .flatMap(
            name ->
                journey
                    .everywhere(name)
                    .sorted(
                        Comparator.comparing(
                            text ->
                                !text.attribute("language").orElse("").equalsIgnoreCase(language))))
        .flatMap(text -> text.attribute("text").stream())
        .findFirst()
        .map(text -> text.substring(0, Math.min(200, text.length())))
        .orElse("");
  }
}
