package io.speedhold.cli.internal;

import io.speedhold.formats.internal.JourneyFile;
import io.speedhold.formats.internal.TrackFile;
import io.speedhold.formats.internal.TrainFile;
import io.speedhold.model.Journey;
import io.speedhold.model.Route;
import io.speedhold.model.Track;
import io.speedhold.model.Train;
import java.nio.file.Path;

/** A train's journey on a track. */
record Trip(Track track, Train train, Journey journey) {
  static Trip read(Path trackFile, Path trainFile, Path journeyFile) {
    Track track = TrackFile.read(trackFile);
    return new Trip(track, TrainFile.read(trainFile), JourneyFile.read(journeyFile, track));
  }

  Route route() {
    return new Route(track, train);
  }

  String title() {
    return Words.plain(journey.name() + ": " + train.name() + " on " + track.name());
  }
}
