package io.speedhold.cli.internal;

import picocli.CommandLine.Command;

/** Lets an installer check each device. */
@Command(
    description = "Shows what a device delivers.",
    synopsisSubcommandLabel = "DEVICE",
    subcommands = {
      GnssCommand.class,
      PinCommand.Wheel.class,
      PinCommand.Keys.class,
      PinCommand.Lamps.class
    },
    footer = "%nExample:%n  speedhold device gnss /dev/ttyACM0")
final class DeviceCommand {}
