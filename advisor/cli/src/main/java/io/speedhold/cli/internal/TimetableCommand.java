package io.speedhold.cli.internal;

import picocli.CommandLine.Command;

/** The ground side. */
@Command(
    description = "Runs the timetable server, changes what it holds, and plans for a fleet.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ServeCommand.class,
      PublishCommand.class,
      OptimiseCommand.class,
      MeetCommand.class,
      ScheduleCommand.class,
      DispatchCommand.class
    },
    footer = "%nExample:%n  speedhold timetable serve")
final class TimetableCommand {}
