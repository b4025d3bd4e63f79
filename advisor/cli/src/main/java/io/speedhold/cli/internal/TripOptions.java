package io.speedhold.cli.internal;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The three files that describe a trip. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TripOptions {
  @Option(names = "--track", required = true, paramLabel = "F", description = "The track file.")
  Path track;

  @Option(names = "--train", required = true, paramLabel = "F", description = "The train file.")
  Path train;

  @Option(names = "--journey", required = true, paramLabel = "F", description = "The journey file.")
  Path journey;

  Trip read() {
    return Trip.read(track, train, journey);
  }
}
