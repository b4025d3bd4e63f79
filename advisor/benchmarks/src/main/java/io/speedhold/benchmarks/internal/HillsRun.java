package io.speedhold.benchmarks.internal;

import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import io.speedhold.sim.internal.Bench;
import io.speedhold.sim.internal.Driver;
import java.util.List;

/** The hilly example on the simulated bench, with a driver who keeps time. */
record HillsRun(Track track, Train train, Journey journey) {
  static HillsRun read() {
    Track track = TrackFile.read(HillsServer.HILLS.resolve("track.json"));
    return new HillsRun(
        track,
        TrainFile.read(HillsServer.HILLS.resolve("train.json")),
        JourneyFile.read(HillsServer.HILLS.resolve("journey.json"), track));
  }

  Bench bench(Driver driver, long seed) {
    return new Bench(track, train, journey, driver, List.of(), seed);
  }
}
