package io.speedhold.timetable.internal.network;

import io.speedhold.model.Track;
import java.util.List;

/**
 * A piece of track that holds one train at a time. Outward is the direction of its links.
 *
 * @param place the station or yard that it belongs to; may be empty
 * @param next the indices of the segments that follow it outward, each higher than its own
 * @param blocks those that a train on it also takes up, as a crossover does with the tracks that it
 *     joins
 * @param only 1 or -1 if it is for outward or returning trains alone, else 0
 * @param slope rise over run, outward
 * @param ends where it begins and ends; empty if unknown
 */
public record Segment(
    String id,
    String place,
    double lengthM,
    double speedMps,
    double slope,
    List<Integer> next,
    List<Integer> blocks,
    int only,
    List<Track.Waypoint> ends) {}
