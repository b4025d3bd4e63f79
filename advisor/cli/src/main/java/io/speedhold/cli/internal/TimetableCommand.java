package io.speedhold.cli.internal;

import picocli.CommandLine.Command;

/** The ground side. */
@Command(
    description = "Runs the timetable server, and changes what it holds.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {ServeCommand.class, PublishCommand.class},
    footer = "%nExample:%n  speedhold timetable serve")
final class TimetableCommand {}
