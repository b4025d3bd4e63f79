package io.speedhold.sfera.internal;

import io.speedhold.model.Journey;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A journey profile's timing points, to and from a journey. */
final class Timings {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** A journey that starts on the move is taken to be able to stop at this rate. */
  private static final double GENTLE_MPS2 = 0.3;

  /** A timing point and what the journey profile asks of it. */
  record Call(String id, String name, double positionM, Segment segment, Xml constraints) {
    boolean stops() {
      return constraints.is("TP_StopSkipPass", "Stopping_Point");
    }

    /** Some railways send only the planned time. */
    Optional<Instant> latest() {
      return constraints
          .time("TP_latestArrivalTime")
          .or(() -> constraints.time("TP_PlannedLatestArrivalTime"));
    }

    Optional<Instant> departure(String key) {
      return constraints
          .find("StoppingPointDepartureDetails")
          .flatMap(details -> details.time(key));
    }
  }

  private Timings() {}

  /** A point on a boundary may be listed in both segments, and counts once. */
  static List<Call> calls(List<Segment> segments) {
    List<Call> calls = new ArrayList<>();
    double lastM = segments.get(segments.size() - 1).toM();
    for (Segment segment : segments) {
      Map<String, Xml> points = new HashMap<>();
      segment
          .profile()
          .all("SP_Points", "TimingPoint")
          .forEach(point -> points.putIfAbsent(point.required("TP_ID"), point));
      for (Xml constraints : segment.reference().all("TimingPointConstraints").toList()) {
        String id =
            constraints
                .find("TimingPointReference", "TP_ID_Reference")
                .orElseThrow(
                    () ->
                        constraints.fault(
                            "TP_ID_Reference is missing; name a timing point, not a zone"))
                .required("TP_ID");
        Xml point =
            Optional.ofNullable(points.get(id))
                .orElseThrow(
                    () ->
                        constraints.fault(
                            "timing point \""
                                + id
                                + "\" is not in segment profile \""
                                + segment.reference().required("SP_ID")
                                + "\"; add it"));
        double atM =
            Math.max(
                0,
                Math.min(
                    lastM,
                    segment.at(point.requiredNumber("location"))
                        + constraints
                            .find("StoppingPointInformation")
                            .flatMap(stop -> stop.number("stoppingPointOffset"))
                            .orElse(0.0)));
        Call call =
            new Call(
                id,
                point
                    .find("TP_Name")
                    .flatMap(name -> Optional.ofNullable(name.attributes.get("name")))
                    .orElse(id),
                atM,
                segment,
                constraints);
        Call former = calls.isEmpty() ? null : calls.get(calls.size() - 1);
        if (former == null || !former.id().equals(id) || Math.abs(former.positionM() - atM) > 1) {
          calls.add(call);
        } else if (call.departure("departureTime").isPresent() || former.latest().isEmpty()) {
          calls.set(calls.size() - 1, call);
        }
      }
    }
    calls.sort(Comparator.comparingDouble(Call::positionM));
    return calls;
  }

  static Journey read(
      String number,
      Xml profile,
      List<Segment> segments,
      List<Track.Limit> limits,
      Train train,
      Set<String> warnings) {
    List<Call> calls = calls(segments);
    Optional<Instant> first =
        calls.stream()
            .flatMap(call -> call.departure("departureTime").or(call::latest).stream())
            .findFirst();
    Instant origin =
        first.orElseGet(
            () ->
                TrainId.in(profile).orElseThrow().date().atStartOfDay(ZoneOffset.UTC).toInstant());
    if (first.isEmpty()) {
      warnings.add("The journey has no times; it starts at midnight, and runs with 10 % of slack.");
    }
    if (origin.atOffset(ZoneOffset.UTC).getYear() == 9999) {
      warnings.add(
          "The times are in the year 9999, as in test data; set the start time before you use it in a cab.");
    }
    List<TimingPoint> points = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      if (i > 0 || !call.stops()) {
        points.add(call.constraints().build(() -> arrival(call, origin)));
      }
      if (call.stops() && i < calls.size() - 1) {
        points.add(departure(call, origin, i == 0 ? 0 : OPEN));
      }
    }
    if (points.size() > 1 && !points.get(0).isStop() && points.get(0).minSpeedMps() == 0) {
      points.set(
          0,
          movingStart(
              points,
              Math.min(
                  train.maxSpeedMps(), Constraints.limitMps(limits, points.get(0).positionM()))));
      warnings.add("The journey starts at a passing point; its speed there is assumed.");
    }
    double dwellS =
        profile
            .everywhere("StoppingPointDepartureDetails")
            .flatMap(details -> details.seconds("minimumDwellTime").stream())
            .min(Double::compare)
            .orElse(0.0);
    return new Journey(
        number,
        points,
        Optional.of(
            origin.atOffset(
                ZoneOffset.ofTotalSeconds(
                    Payloads.own(profile, "utcOffsetS").orElse(0.0).intValue()))),
        dwellS);
  }

  /** One call for each place of a journey, each a list of the rows there. */
  static List<List<TimingPoint>> places(Journey journey) {
    return List.copyOf(
        journey.points().stream()
            .collect(
                Collectors.groupingBy(
                    TimingPoint::positionM, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  static String id(int index) {
    return "P" + (index + 1);
  }

  static Stream<Xml> constraints(Journey journey, String company) {
    List<List<TimingPoint>> places = places(journey);
    return IntStream.range(0, places.size())
        .mapToObj(i -> constraints(journey, places.get(i), i, company));
  }

  private static Xml constraints(
      Journey journey, List<TimingPoint> place, int index, String company) {
    DoubleFunction<Instant> time =
        timeS -> journey.origin().orElseThrow().toInstant().plusSeconds(Math.round(timeS));
    TimingPoint first = place.get(0);
    TimingPoint last = place.get(place.size() - 1);
    boolean stops = place.stream().anyMatch(TimingPoint::isStop);
    double startS = index == 0 ? journey.start().timeS() : Double.NaN;
    double latestS =
        index == 0
            ? startS
            : stops
                ? first.latestS()
                : place.stream().mapToDouble(TimingPoint::latestS).min().orElseThrow();
    double earliestS =
        index == 0
            ? startS
            : stops
                ? first.earliestS()
                : place.stream().mapToDouble(TimingPoint::earliestS).max().orElseThrow();
    Xml element =
        new Xml("TimingPointConstraints")
            .with("TP_StopSkipPass", stops ? "Stopping_Point" : "Passing_Point")
            .add(
                new Xml("TimingPointReference")
                    .add(new Xml("TP_ID_Reference").with("TP_ID", id(index))));
    Map<String, Double> own = new HashMap<>();
    if (Double.isFinite(latestS)) {
      element.with("TP_latestArrivalTime", time.apply(Math.max(earliestS, latestS)));
      if (Double.isFinite(earliestS)) {
        element.with(
            "arrivalWindow", "PT" + Math.max(0, Math.round(latestS) - Math.round(earliestS)) + "S");
      }
    } else {
      own.put("earliestAfterStartS", earliestS - Math.rint(originS(journey)));
    }
    double departureS = index == 0 ? originS(journey) : dueS(last);
    if (stops && (index == 0 || place.size() > 1) && Double.isFinite(departureS)) {
      Xml details =
          new Xml("StoppingPointDepartureDetails")
              .with("departureTime", time.apply(departureS))
              .with("minimumDwellTime", "PT" + Math.round(journey.minDwellS()) + "S");
      element.add(
          Double.isFinite(last.earliestS())
              ? details.with("earliestDepartureTime", time.apply(last.earliestS()))
              : details);
    }
    if (!stops) {
      place.stream()
          .mapToDouble(TimingPoint::minSpeedMps)
          .filter(speedMps -> speedMps > 0)
          .max()
          .ifPresent(speedMps -> own.put("minSpeedMps", speedMps));
      own.put(
          "maxSpeedMps", place.stream().mapToDouble(TimingPoint::maxSpeedMps).min().orElseThrow());
    }
    return element.add(Payloads.own("TimingPointConstraints_NSPs", company, own));
  }

  /** The journey second that a reader will count from. */
  private static double originS(Journey journey) {
    List<TimingPoint> first = places(journey).get(0);
    double departureS = dueS(first.get(first.size() - 1));
    return first.get(0).isStop() && Double.isFinite(departureS)
        ? departureS
        : journey.start().timeS();
  }

  private static double dueS(TimingPoint departure) {
    return Double.isFinite(departure.latestS()) ? departure.latestS() : departure.earliestS();
  }

  private static TimingPoint arrival(Call call, Instant origin) {
    Xml constraints = call.constraints();
    double latestS = since(origin, call.latest(), OPEN);
    double earliestS =
        Payloads.own(constraints, "earliestAfterStartS")
            .or(
                () ->
                    constraints
                        .seconds("arrivalWindow")
                        .map(windowS -> latestS - Math.abs(windowS))
                        .filter(Double::isFinite))
            .orElse(-OPEN);
    return new TimingPoint(
        call.name(),
        call.positionM(),
        earliestS,
        latestS,
        Payloads.own(constraints, "minSpeedMps").orElse(0.0),
        call.stops() ? 0 : Payloads.own(constraints, "maxSpeedMps").orElse(OPEN));
  }

  private static TimingPoint departure(Call call, Instant origin, double otherwiseS) {
    double dueS = since(origin, call.departure("departureTime"), otherwiseS);
    double readyS =
        since(
            origin, call.departure("earliestDepartureTime"), Double.isFinite(dueS) ? dueS : -OPEN);
    return TimingPoint.stop(call.positionM(), Math.min(readyS, dueS), dueS).named(call.name());
  }

  private static double since(Instant origin, Optional<Instant> time, double otherwiseS) {
    return time.isPresent()
        ? (double) Duration.between(origin, time.get()).toSeconds()
        : otherwiseS;
  }

  private static TimingPoint movingStart(List<TimingPoint> points, double limitMps) {
    TimingPoint first = points.get(0);
    TimingPoint next = points.get(1);
    double meanMps = (next.positionM() - first.positionM()) / next.latestS();
    double toStopM =
        points.stream()
            .filter(TimingPoint::isStop)
            .mapToDouble(stop -> stop.positionM() - first.positionM())
            .findFirst()
            .orElse(OPEN);
    double speedMps =
        Math.min(
            Math.min(meanMps > 0 ? meanMps : OPEN, limitMps), Math.sqrt(2 * GENTLE_MPS2 * toStopM));
    double roundMps = Math.floor(speedMps * 3.6) / 3.6;
    return new TimingPoint(first.name(), first.positionM(), 0, 0, roundMps, roundMps);
  }
}
