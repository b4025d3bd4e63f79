package io.speedhold.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A track as one train feels it. Gradients and curves are averaged over the train's length, a limit
 * holds until the tail has left it, and tunnel drag acts while the head is inside.
 */
public final class Route {
  /** Changes closer together than this are one change. */
  private static final double SLIVER_M = 1e-6;

  /**
   * A stretch over which the limit and the drag are constant and the slope force is linear.
   *
   * @param slopeN gradient and curve force at the start
   * @param slopeNPerM how that force changes along the stretch
   * @param quadraticNs2PerM2 the coefficient r2, with tunnel drag
   */
  public record Stretch(
      double fromM,
      double toM,
      double slopeN,
      double slopeNPerM,
      double quadraticNs2PerM2,
      double limitMps) {}

  private final Track track;
  private final Train train;
  private final double[] startsM;
  private final List<Stretch> stretches;

  /** Works out how a train feels a track. */
  public Route(Track track, Train train) {
    this.track = track;
    this.train = train;
    SlopeProfile profile = new SlopeProfile(track);
    startsM = starts(profile.knotsM());
    double[] limitsMps = limits();
    double[] drags = new double[startsM.length];
    for (Track.Tunnel tunnel : track.tunnels()) {
      double extra = train.resistance().tunnelNs2PerM2(tunnel.crossSectionM2());
      for (int i = firstFrom(tunnel.fromM()), end = firstFrom(tunnel.toM()); i < end; i++) {
        drags[i] += extra;
      }
    }
    double weightN = train.massKg() * Dynamics.GRAVITY_MPS2;
    double lengthM = train.lengthM();
    Stretch[] result = new Stretch[startsM.length];
    for (int i = 0; i < result.length; i++) {
      double fromM = startsM[i];
      double toM = i + 1 < result.length ? startsM[i + 1] : track.lengthM();
      double middleM = (fromM + toM) / 2;
      double slope = profile.slope(middleM);
      double slopePerM = 0;
      if (lengthM > SLIVER_M) {
        slopePerM = (slope - profile.slope(middleM - lengthM)) / lengthM;
        slope = (profile.riseM(fromM) - profile.riseM(fromM - lengthM)) / lengthM;
      }
      result[i] =
          new Stretch(
              fromM,
              toM,
              weightN * slope,
              weightN * slopePerM,
              train.resistance().quadraticNs2PerM2() + drags[i],
              limitsMps[i]);
    }
    stretches = List.of(result);
  }

  /** The track that this route follows. */
  public Track track() {
    return track;
  }

  /** The train that feels it. */
  public Train train() {
    return train;
  }

  /** The whole line in running order, without gaps. */
  public List<Stretch> stretches() {
    return stretches;
  }

  /** The index of the stretch under a position; the first or last one outside the line. */
  public int indexAt(double positionM) {
    return Lookup.floor(startsM, positionM);
  }

  /** The lowest of the train's top speed and the limits under any part of it. */
  public double limitMps(double positionM) {
    return stretches.get(indexAt(positionM)).limitMps();
  }

  /** The lowest limit that holds while the head is anywhere between two positions. */
  public double lowestLimitMps(double fromM, double toM) {
    double lowestMps = Double.POSITIVE_INFINITY;
    for (int i = indexAt(fromM), last = indexAt(toM); i <= last; i++) {
      lowestMps = Math.min(lowestMps, stretches.get(i).limitMps());
    }
    return lowestMps;
  }

  /** Running, tunnel, curve and gradient resistance together; negative on a steep descent. */
  public double resistanceN(double positionM, double speedMps) {
    Stretch stretch = stretches.get(indexAt(positionM));
    double intoM = Math.max(0, Math.min(positionM, stretch.toM()) - stretch.fromM());
    Resistance davis = train.resistance();
    return davis.constantN()
        + (davis.linearNsPerM() + stretch.quadraticNs2PerM2() * speedMps) * speedMps
        + stretch.slopeN()
        + stretch.slopeNPerM() * intoM;
  }

  private double[] starts(double[] knotsM) {
    DoubleStream.Builder underTrain = DoubleStream.builder();
    Arrays.stream(knotsM).forEach(underTrain);
    track.limits().forEach(limit -> underTrain.add(limit.fromM()));
    track.restrictions().forEach(limit -> underTrain.add(limit.fromM()).add(limit.toM()));
    DoubleStream.Builder changes = DoubleStream.builder();
    underTrain.build().forEach(atM -> changes.add(atM).add(atM + train.lengthM()));
    track.tunnels().forEach(tunnel -> changes.add(tunnel.fromM()).add(tunnel.toM()));
    double[] sortedM = changes.build().sorted().toArray();
    int count = 1;
    for (double atM : sortedM) {
      if (atM - sortedM[count - 1] > SLIVER_M && atM < track.lengthM() - SLIVER_M) {
        sortedM[count++] = atM;
      }
    }
    return Arrays.copyOf(sortedM, count);
  }

  private double[] limits() {
    double[] limitsMps = new double[startsM.length];
    Arrays.fill(limitsMps, train.maxSpeedMps());
    List<Track.Limit> limits = track.limits();
    for (int i = 0; i < limits.size(); i++) {
      double toM = i + 1 < limits.size() ? limits.get(i + 1).fromM() : track.lengthM();
      lower(limitsMps, limits.get(i).fromM(), toM, limits.get(i).speedMps());
    }
    track
        .restrictions()
        .forEach(limit -> lower(limitsMps, limit.fromM(), limit.toM(), limit.speedMps()));
    return limitsMps;
  }

  private void lower(double[] limitsMps, double fromM, double toM, double speedMps) {
    for (int i = firstFrom(fromM), end = firstFrom(toM + train.lengthM()); i < end; i++) {
      limitsMps[i] = Math.min(limitsMps[i], speedMps);
    }
  }

  /** The first stretch that starts at or after a position, allowing for merged slivers. */
  private int firstFrom(double positionM) {
    int i = indexAt(positionM);
    return startsM[i] >= positionM - SLIVER_M ? i : i + 1;
  }
}
