package io.speedhold.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The on-board service. */
@Command(
    description = "Runs the on-board service on real devices, until it is stopped.",
    footer = "%nExample:%n  speedhold cab --config examples/cab.toml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CabCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--config",
      required = true,
      paramLabel = "F",
      description = "The configuration file.")
  Path file;

  @Option(
      names = "--check",
      description = "Only check the configuration and the files that it names.")
  boolean check;

  @Override
  @SuppressWarnings("try") // The shutdown guard is only there to be closed.
  public Integer call() throws IOException {
    CabConfig config = CabConfig.read(file);
    if (check) {
      spec.commandLine().getOut().println(file + " is sound.");
      return 0;
    }
    try (Shutdown unused = new Shutdown();
        Devices devices = new Devices();
        Uplink uplink = new Uplink(config.link());
        Recorder recorder = new Recorder(config.recordings(), config.mostRecordedBytes())) {
      devices.open(config, spec.commandLine().getOut());
      new CabService(config, devices, uplink, recorder).run();
      Thread.interrupted();
    }
    return 0;
  }
}
