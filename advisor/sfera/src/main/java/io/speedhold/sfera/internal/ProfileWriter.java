package io.speedhold.sfera.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes runs as profiles. A part's ID is a digest of its contents, so a cab's cache can never be
 * stale.
 */
public final class ProfileWriter {
  private static final int ID_CHARACTERS = 32;

  /** What a segment profile depends on. Tracks are told apart by identity, since they are large. */
  private final IdentityHashMap<Track, Map<List<Map.Entry<Double, String>>, Xml>> segments =
      new IdentityHashMap<>();

  private final Map<Train, Xml> trains = new HashMap<>();
  private final String company;

  /** Runs that one writer writes share their parts where they can. */
  public ProfileWriter(String company) {
    this.company = company;
  }

  /** A digest of an element, to tell whether it has changed. */
  public static String digest(Xml element) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(XmlText.write(element)))
          .substring(0, ID_CHARACTERS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The journey must have a date. The track's own temporary limits and zones are sent as
   * constraints too.
   */
  public Profiles write(
      TrainId id,
      long version,
      String reason,
      Track track,
      Train train,
      Journey journey,
      List<Constraint> constraints) {
    Xml segment = segment(track, journey);
    Xml characteristics =
        trains.computeIfAbsent(
            train,
            unused ->
                named(
                    new Xml("TrainCharacteristics")
                        .add("TC_RU_ID", company)
                        .add(Characteristics.write(train, company))));
    Xml reference =
        referTo(segment, "SegmentProfileReference")
            .with("SP_Direction", "Nominal")
            .add(Payloads.zone(company))
            .add(Timings.constraints(journey, company))
            .add(
                track.restrictions().stream()
                    .map(
                        limit ->
                            new Constraint(
                                    Constraint.Kind.LIMIT,
                                    limit.fromM(),
                                    limit.toM(),
                                    limit.speedMps(),
                                    "")
                                .xml()))
            .add(
                track.noAdviceZones().stream()
                    .map(
                        zone ->
                            new Constraint(
                                    Constraint.Kind.NO_ADVICE, zone.fromM(), zone.toM(), 0, "")
                                .xml()))
            .add(constraints.stream().map(Constraint::xml))
            .add(
                referTo(characteristics, "TrainCharacteristicsRef")
                    .with("location", 0)
                    .add("TC_RU_ID", company));
    if (!reason.isBlank()) {
      reference.add(new Xml("ChangeReason").add(Payloads.inEnglish("JP_ChangeReason", reason)));
    }
    Xml general =
        new Xml("General_JP_Information")
            .add(
                Payloads.own(
                    "General_JP_Information_NSP",
                    company,
                    Map.of(
                        "utcOffsetS",
                        (double) journey.origin().orElseThrow().getOffset().getTotalSeconds())));
    return new Profiles(
        new Xml("JourneyProfile")
            .with("JP_Status", "Valid")
            .with("JP_Version", String.valueOf(version))
            .add(id.xml(), reference, general),
        List.of(segment, characteristics));
  }

  private Xml segment(Track track, Journey journey) {
    List<Map.Entry<Double, String>> places =
        Timings.places(journey).stream()
            .map(place -> Map.entry(place.get(0).positionM(), place.get(0).name()))
            .toList();
    Stream<Xml> points =
        IntStream.range(0, places.size())
            .mapToObj(
                i ->
                    new Xml("TimingPoint")
                        .with("TP_ID", Timings.id(i))
                        .with("location", places.get(i).getKey())
                        .add(new Xml("TP_Name").with("name", places.get(i).getValue())));
    return segments
        .computeIfAbsent(track, unused -> new HashMap<>())
        .computeIfAbsent(
            places,
            unused ->
                named(
                    Lines.write(
                        new Xml("SegmentProfile").add(Payloads.zone(company)), track, points)));
  }

  private static Xml named(Xml part) {
    return versioned(part, digest(part));
  }

  private static Xml referTo(Xml part, String name) {
    return versioned(new Xml(name), part.required(Profiles.kind(part) + "_ID"));
  }

  private static Xml versioned(Xml element, String id) {
    String kind = Profiles.kind(element);
    return element
        .with(kind + "_ID", id)
        .with(kind + "_VersionMajor", "1")
        .with(kind + "_VersionMinor", "0");
  }
}
