package io.speedhold.strategy;

import io.speedhold.model.Brakes;
import io.speedhold.model.Journey;
import io.speedhold.model.Resistance;
import io.speedhold.model.Route;
import io.speedhold.model.TimingPoint;
import io.speedhold.model.Track;
import io.speedhold.model.Traction;
import io.speedhold.model.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * A seeded random line, train and timetable. The timetable is read off a run under a random speed
 * cap, a witness that it can be kept.
 */
record RandomTrip(Route route, Journey journey, double witnessJ) {
  /** Empty if the train cannot run on the line at all. */
  static Optional<RandomTrip> of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Route route = new Route(track(random), train(random));
    List<TimingPoint> points = points(random, route.track().lengthM());
    try {
      Plan fastest = new Planner(route).plan(hurried(points));
      if (random.nextInt(3) == 0) {
        double atM = random.nextDouble(0.9) * points.get(1).positionM();
        double speedMps = fastest.speedMps(atM) * random.nextDouble(0.3, 1);
        points.set(0, new TimingPoint("", atM, 0, 0, speedMps, speedMps));
        fastest = new Planner(route).plan(hurried(points));
      }
      double slack = 0.01 * Math.pow(30, random.nextDouble());
      Plan witness = witness(random, route, points, fastest, slack);
      return Optional.of(
          new RandomTrip(route, timetable(random, points, witness), witness.energyJ()));
    } catch (CannotRunException e) {
      return Optional.empty();
    }
  }

  /** The journey with every latest time at 0, which asks for the fastest run. */
  static Journey hurried(List<TimingPoint> points) {
    return Journey.of("", points.stream().map(point -> point.withWindow(0, 0)).toList());
  }

  /**
   * Runs flat out under ever lower caps, which differ between timing points, until it is slow
   * enough.
   */
  private static Plan witness(
      SplittableRandom random, Route route, List<TimingPoint> points, Plan fastest, double slack) {
    double[] shares = random.doubles(points.size(), 0.75, 1).toArray();
    double topMps =
        fastest.phases().stream().mapToDouble(Phase::toSpeedMps).max().orElseThrow() / 0.75;
    for (double capMps = topMps; ; capMps *= 0.98) {
      List<Track.Restriction> caps = new ArrayList<>(route.track().restrictions());
      for (int i = 1; i < points.size(); i++) {
        caps.add(
            new Track.Restriction(
                points.get(i - 1).positionM(),
                points.get(i).positionM(),
                Math.max(1, capMps * shares[i])));
      }
      Plan plan =
          new Planner(new Route(route.track().withRestrictions(caps), route.train()))
              .plan(hurried(points));
      if (endS(plan) >= (1 + slack) * endS(fastest) || capMps < 1) {
        return plan;
      }
    }
  }

  static double endS(Plan plan) {
    return plan.passages().get(plan.passages().size() - 1).timeS();
  }

  private static Journey timetable(
      SplittableRandom random, List<TimingPoint> points, Plan witness) {
    List<TimingPoint> timed = new ArrayList<>(List.of(points.get(0)));
    double stoodS = 0;
    for (int i = 1; i < points.size(); i++) {
      TimingPoint point = points.get(i);
      double timeS = witness.passages().get(i).timeS() + stoodS;
      double speedMps = witness.passages().get(i).speedMps();
      int kind = point.isStop() || i == points.size() - 1 ? random.nextInt(3) : random.nextInt(5);
      double earliestS =
          kind == 0
              ? timeS
              : kind == 1 || kind == 3 ? timeS - random.nextDouble(20) : Double.NEGATIVE_INFINITY;
      double latestS =
          kind <= 2
              ? timeS + (kind == 1 && !point.isStop() ? random.nextDouble(20) : 0)
              : Double.POSITIVE_INFINITY;
      boolean bounded = !point.isStop() && random.nextInt(5) == 0;
      timed.add(
          bounded
              ? new TimingPoint(
                  "",
                  point.positionM(),
                  earliestS,
                  latestS,
                  speedMps * random.nextDouble(0.6, 1),
                  speedMps * random.nextDouble(1, 1.2))
              : point.withWindow(earliestS, latestS));
      if (point.isStop() && i < points.size() - 1) {
        stoodS += 30;
        timed.add(point.withWindow(timeS + 30, timeS + 30));
      }
    }
    return Journey.of("", timed);
  }

  private static List<TimingPoint> points(SplittableRandom random, double lengthM) {
    List<TimingPoint> points = new ArrayList<>(List.of(TimingPoint.stop(0, 0, 0)));
    for (double atM :
        random
            .doubles(random.nextInt(3) == 0 ? 0 : random.nextInt(7), 0.02 * lengthM, 0.98 * lengthM)
            .sorted()
            .toArray()) {
      points.add(
          random.nextInt(5) == 0 ? TimingPoint.stop(atM, 0, 0) : TimingPoint.passing(atM, 0, 0));
    }
    points.add(
        random.nextInt(8) == 0
            ? TimingPoint.passing(lengthM, 0, 0)
            : TimingPoint.stop(lengthM, 0, 0));
    return points;
  }

  private static Track track(SplittableRandom random) {
    double lengthM = 1000 * Math.pow(50, random.nextDouble());
    double steepest = random.nextInt(8) == 0 ? 0 : random.nextDouble(0.002, 0.035);
    List<Track.Gradient> gradients = new ArrayList<>();
    cut(
        random,
        lengthM,
        random.nextDouble(200, 4000),
        atM -> gradients.add(new Track.Gradient(atM, steepest * random.nextDouble(-1, 1))));
    List<Track.Limit> limits = new ArrayList<>();
    cut(
        random,
        lengthM,
        random.nextDouble(500, 20_000),
        atM -> limits.add(new Track.Limit(atM, random.nextInt(3, 21) * 10 / 3.6)));
    List<Track.Curve> curves = new ArrayList<>();
    if (random.nextInt(4) == 0) {
      cut(
          random,
          lengthM,
          1500,
          atM -> {
            double curvature = random.nextBoolean() ? 0 : 1 / random.nextDouble(200, 3000);
            curves.add(new Track.Curve(atM, curvature, curvature));
          });
    }
    double portalM = random.nextDouble(lengthM);
    List<Track.Tunnel> tunnels =
        random.nextInt(3) == 0
            ? List.of(new Track.Tunnel(portalM, portalM + random.nextDouble(5000), 30))
            : List.of();
    List<Track.Restriction> restrictions = new ArrayList<>();
    for (int i = random.nextInt(-3, 4); i > 0; i--) {
      double fromM = Math.min(lengthM, portalM + random.nextDouble(500));
      restrictions.add(
          new Track.Restriction(
              fromM, fromM + random.nextDouble(1000), random.nextInt(2, 10) * 10 / 3.6));
    }
    return new Track(
        "",
        0,
        List.of(new Track.Stop(0, ""), new Track.Stop(lengthM, "")),
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        List.of(),
        List.of());
  }

  private static void cut(
      SplittableRandom random, double lengthM, double longestM, DoubleConsumer start) {
    for (double atM = 0;
        atM < lengthM;
        atM += random.nextInt(10) == 0 ? 0.4 : random.nextDouble(1, longestM)) {
      start.accept(atM);
    }
  }

  private static Train train(SplittableRandom random) {
    double massKg = 30e3 * Math.pow(100, random.nextDouble());
    double sturdiness = Math.pow(massKg / 30e3, -0.3);
    double forceN = massKg * sturdiness * random.nextDouble(0.7, 1.5);
    double powerW = forceN * random.nextDouble(6, 25);
    int brakes = random.nextInt(4);
    double electric = brakes == 0 ? 0 : brakes == 1 ? 1 : random.nextDouble(0.3, 1);
    List<Traction.Point> curve =
        random.nextInt(6) > 0
            ? List.of()
            : List.of(
                new Traction.Point(2, forceN),
                new Traction.Point(15, 0.7 * forceN),
                new Traction.Point(50, 0.1 * forceN));
    double drag = massKg * sturdiness * random.nextDouble(1e-5, 8e-5);
    return new Train(
        "",
        massKg,
        random.nextDouble(0.1),
        random.nextInt(4) == 0 ? 0 : Math.min(700, random.nextDouble(0.4, 1.5) * massKg / 2500),
        random.nextInt(8, 21) * 10 / 3.6,
        new Traction(forceN, powerW, comfort(random), random.nextDouble(0.3, 1), curve),
        new Brakes(
            electric * forceN,
            electric * powerW,
            brakes == 1 ? 0 : massKg * random.nextDouble(0.3, 1.2),
            comfort(random),
            random.nextInt(3) == 0 ? 0 : random.nextDouble(0.4, 0.9)),
        new Resistance(
            massKg * random.nextDouble(0.008, 0.025),
            massKg * random.nextDouble(3e-4),
            drag,
            List.of(new Resistance.InTunnel(30, drag))));
  }

  private static double comfort(SplittableRandom random) {
    return random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble(0.4, 1.2);
  }

  /** Everything that is wrong with a plan for this trip. */
  List<String> faults(Plan plan) {
    List<String> faults = new ArrayList<>(Replay.faults(route, plan));
    if (plan.status() != Plan.Status.ON_TIME) {
      faults.add(plan.status() + " " + plan.passages().stream().map(Passage::lateS).toList());
    }
    if (!plan.warnings().isEmpty()) {
      faults.add(plan.warnings().toString());
    }
    if (plan.energyJ() > witnessJ + 1e-3 * Math.abs(witnessJ) + route.train().inertiaKg()) {
      faults.add("uses " + plan.energyJ() + " J where " + witnessJ + " J will do");
    }
    return faults;
  }
}
