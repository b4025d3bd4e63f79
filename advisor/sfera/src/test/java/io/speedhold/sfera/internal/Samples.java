package io.speedhold.sfera.internal;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** A small run, and profiles written by hand as another railway might. */
final class Samples {
  static final double OPEN = Double.POSITIVE_INFINITY;
  static final Instant NOW = Instant.parse("2026-03-02T07:00:00Z");
  static final TrainId ID = new TrainId("0085", "2F14", LocalDate.parse("2026-03-02"));
  static final Envelope GROUND = new Envelope("0085", "0085", "TMS");
  static final Train TRAIN =
      new Train(
          "Unit",
          150_250,
          0.08,
          100,
          45,
          new Traction(160e3, 2e6, OPEN, 0.85, List.of()),
          new Brakes(120e3, 1.8e6, 150e3, 0.9, 0.6),
          new Resistance(2000, 40, 6, List.of(new Resistance.InTunnel(30, 5))));
  static final Track TRACK =
      new Track(
          "A <&> line",
          120,
          List.of(
              new Track.Stop(0, "Zürich"), new Track.Stop(4000, "B"), new Track.Stop(10_000, "C")),
          List.of(new Track.Limit(0, 20), new Track.Limit(1000, 35)),
          List.of(new Track.Gradient(0, 0.004), new Track.Gradient(3000, -0.0125)),
          List.of(new Track.Curve(0, 0, 0), new Track.Curve(500, -1 / 800.0, -1 / 800.0)),
          List.of(new Track.Tunnel(5000, 6000, 40)),
          List.of(new Track.Restriction(7000, 7500, 15)),
          List.of(new Track.NoAdviceZone(100, 200)),
          List.of(new Track.Waypoint(0, 47.1234567, 8), new Track.Waypoint(10_000, 47.2, 8.05)));
  static final Journey JOURNEY =
      new Journey(
          "2F14",
          List.of(
              TimingPoint.stop(0, 0, 0).named("Zürich"),
              TimingPoint.passing(1500, 95, OPEN).named("J"),
              TimingPoint.stop(4000, 230, 250).named("B"),
              TimingPoint.stop(4000, 280, 300).named("B"),
              new TimingPoint("K", 8000, 500, 500, 5, 25),
              TimingPoint.stop(10_000, -OPEN, 640).named("C")),
          Optional.of(NOW.atOffset(ZoneOffset.ofHours(1))),
          20);

  private Samples() {}

  static Profiles version(long version, double limitMps) {
    return new ProfileWriter("0085")
        .write(
            ID,
            version,
            "Works",
            TRACK,
            TRAIN,
            JOURNEY,
            List.of(new Constraint(Constraint.Kind.LIMIT, 2000, 2500, limitMps, "")));
  }

  static Xml xml(String text) {
    return XmlText.read(text.getBytes(StandardCharsets.UTF_8), "sample.xml");
  }

  static Xml overTheWire(Xml element) {
    return XmlText.read(XmlText.write(element), "wire");
  }

  /**
   * Three segments of 1 km, from a stop to a stop. The texts go into the references and the
   * profiles.
   */
  static Run foreign(String features, List<String> references, List<String> profiles) {
    StringBuilder journey =
        new StringBuilder(
            "<JourneyProfile>"
                + new String(XmlText.write(ID.xml()), StandardCharsets.UTF_8)
                    .replaceFirst("<\\?.*?>", ""));
    StringBuilder parts =
        new StringBuilder(
            "<TrainCharacteristics TC_ID='t'><TC_Features "
                + features
                + "/></TrainCharacteristics>");
    for (int i = 0; i < 3; i++) {
      String call =
          i == 1
              ? ""
              : "<TimingPointConstraints TP_StopSkipPass='Stopping_Point' TP_PlannedLatestArrivalTime='2026-03-02T07:0%d:00Z'><TimingPointReference><TP_ID_Reference TP_ID='p'/></TimingPointReference></TimingPointConstraints>"
                  .formatted(2 * i);
      journey.append(
          "<SegmentProfileReference SP_ID='s%d' %s%s<TrainCharacteristicsRef TC_ID='t'/></SegmentProfileReference>"
              .formatted(
                  i,
                  references.get(i).startsWith("SP_") ? references.get(i) : ">" + references.get(i),
                  call));
      parts.append(
          "<SegmentProfile SP_ID='s%d' SP_Length='1000'><SP_Points><TimingPoint TP_ID='p' location='%d'/></SP_Points>%s</SegmentProfile>"
              .formatted(i, 500 * i, profiles.get(i)));
    }
    Xml all = xml("<All>" + journey + "</JourneyProfile>" + parts + "</All>");
    return Run.read(
        new Profiles(all.find("JourneyProfile").orElseThrow(), Profiles.partsIn(all).toList()),
        TRAIN,
        "de");
  }
}
