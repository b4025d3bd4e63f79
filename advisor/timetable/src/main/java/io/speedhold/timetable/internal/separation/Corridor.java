package io.speedhold.timetable.internal.separation;

import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.model.TrainState;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Trains that follow each other on a line. A train may pass a signal only when the one before it
 * has cleared the second signal ahead, and a buffer has passed.
 *
 * @param signalsM rising; the trains run from the first to the last
 * @param cycleS after which the first train runs again; infinite if it does not
 * @param equalitiesM if present, the signals that are passed exactly a buffer after clearance; no
 *     others are protected
 * @param runners in running order
 * @param ids of the track and train files, by their names
 */
public record Corridor(
    Track track,
    List<Double> signalsM,
    double bufferS,
    double cycleS,
    Optional<List<Double>> equalitiesM,
    List<Runner> runners,
    Optional<OffsetDateTime> origin,
    Map<String, String> ids) {
  /**
   * One train. At a stop, its time is the departure.
   *
   * @param timesS times that are given, by position
   * @param penaltiesMps for the constant-speed model, by the position at which a section ends
   */
  public record Runner(
      String name,
      Train train,
      TrainState start,
      double arrivalS,
      List<Double> stopsM,
      double dwellS,
      Map<Double, Double> timesS,
      Map<Double, Double> penaltiesMps) {
    /** When it leaves where it starts. */
    public double departureS() {
      return start.timeS();
    }

    /** What is left of its run from a state on. Given times no longer hold. */
    Runner from(TrainState state, double otherArrivalS) {
      return new Runner(
          name,
          train,
          state,
          otherArrivalS,
          stopsM.stream().filter(stopM -> stopM > state.positionM()).toList(),
          dwellS,
          Map.of(),
          Map.of());
    }
  }

  /**
   * A segment between two trains.
   *
   * @param fromM where the follower enters it
   * @param toM where it ends
   * @param clearM where the leader's head is when its tail has left
   * @param laterS how much later than its timetable the follower runs, if it is in the next cycle
   */
  public record Segment(
      int leader, int follower, double fromM, double toM, double clearM, double laterS) {}

  /** Returns this corridor with another buffer. */
  public Corridor withBuffer(double otherS) {
    return new Corridor(track, signalsM, otherS, cycleS, equalitiesM, runners, origin, ids);
  }

  /** Returns these trains on another state of the track, which keeps its ID under any name. */
  public Corridor withTrack(Track other) {
    Map<String, String> kept = new HashMap<>(ids);
    kept.put(other.name(), id(track.name()));
    return new Corridor(
        other, signalsM, bufferS, cycleS, equalitiesM, runners, origin, Map.copyOf(kept));
  }

  /** The ID under which a server keeps the track or train of that name. */
  public String id(String name) {
    return ids.getOrDefault(name, name);
  }

  /** Returns these trains in one pass, with every segment protected. */
  Corridor withRunners(List<Runner> other) {
    return new Corridor(
        track, signalsM, bufferS, Double.POSITIVE_INFINITY, Optional.empty(), other, origin, ids);
  }

  /**
   * Every segment that has been neither entered nor cleared, train by train. A leader that has
   * arrived has cleared the line.
   */
  public List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    for (int leader = 0; leader < runners.size() - (Double.isFinite(cycleS) ? 0 : 1); leader++) {
      int follower = (leader + 1) % runners.size();
      for (int j = 0; j + 2 < signalsM.size(); j++) {
        segments.add(
            new Segment(
                leader,
                follower,
                signalsM.get(j),
                signalsM.get(j + 2),
                Math.min(endM(), signalsM.get(j + 2) + runners.get(leader).train().lengthM()),
                follower == 0 ? cycleS : 0));
      }
    }
    segments.removeIf(
        segment ->
            segment.fromM() < runners.get(segment.follower()).start().positionM()
                || segment.clearM() <= runners.get(segment.leader()).start().positionM());
    return segments;
  }

  double endM() {
    return signalsM.get(signalsM.size() - 1);
  }

  /** Names a position by its stop, or else by its kilometre. */
  public String place(double positionM) {
    return track.stops().stream()
        .filter(stop -> Math.abs(stop.positionM() - positionM) < 1 && !stop.name().isEmpty())
        .map(Track.Stop::name)
        .findFirst()
        .orElseGet(() -> String.format(Locale.ROOT, "km %.3f", positionM / 1000));
  }
}
