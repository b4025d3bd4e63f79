package io.speedhold.cli.internal;

import io.speedhold.formats.internal.BadInputException;
import io.speedhold.formats.internal.TextFile;
import io.speedhold.sfera.internal.SferaException;
import io.speedhold.strategy.CannotRunException;
import io.speedhold.timetable.internal.NoTimetableException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.tinylog.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code speedhold} command. */
@Command(
    name = "speedhold",
    description = "Tells a train driver how to keep the timetable on the least energy.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExample:%n  speedhold plan --help")
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int CANNOT_RUN = 3;

  /** The cab's package leaves out the server and its libraries. */
  private static final boolean HAS_SERVER =
      Main.class.getResource("/io/speedhold/timetable/internal/Server.class") != null;

  private static final Set<String> SERVER_COMMANDS = Set.of("demo", "import", "timetable");

  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("demo", DemoCommand.class);
    COMMANDS.put("plan", PlanCommand.class);
    COMMANDS.put("sim", SimCommand.class);
    COMMANDS.put("bench", BenchCommand.class);
    COMMANDS.put("cab", CabCommand.class);
    COMMANDS.put("device", DeviceCommand.class);
    COMMANDS.put("replay", ReplayCommand.class);
    COMMANDS.put("import", ImportCommand.class);
    COMMANDS.put("timetable", TimetableCommand.class);
  }

  private Main() {}

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      scope = CommandLine.ScopeType.INHERIT,
      order = 999,
      description = "The code page of files that are not Unicode, such as windows-1252.")
  void encoding(Charset charset) {
    TextFile.assume(charset);
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(writer(System.out), writer(System.err), args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    if (!HAS_SERVER && args.length > 0 && SERVER_COMMANDS.contains(args[0])) {
      err.println(
          "speedhold: " + args[0] + " is not in the cab's package; install speedhold-timetable");
      return FAILED;
    }
    TextFile.assume(StandardCharsets.UTF_8);
    CommandLine line = parser(args).setOut(out).setErr(err);
    line.setParameterExceptionHandler(
        (failure, unused) -> {
          err.println(
              "speedhold: "
                  + failure.getMessage()
                  + "; see "
                  + failure.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help");
          return BAD_INPUT;
        });
    line.setExecutionExceptionHandler((failure, command, unused) -> report(failure, err));
    int status = line.execute(args.length == 0 ? new String[] {"--help"} : args);
    out.flush();
    err.flush();
    return status;
  }

  /** Reading a command's annotations takes time, so only the one that is asked for is read. */
  static CommandLine parser(String... args) {
    CommandLine line = new CommandLine(new Main());
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (named ? name.equals(args[0]) : HAS_SERVER || !SERVER_COMMANDS.contains(name)) {
            line.addSubcommand(name, command);
          }
        });
    // An example that is wrapped cannot be pasted.
    line.getHelpSectionMap()
        .put(
            CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
            help ->
                String.join("%n", help.commandSpec().usageMessage().footer())
                    .concat("%n")
                    .replace("%n", System.lineSeparator()));
    return line.setHelpSectionMap(line.getHelpSectionMap())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Whether a line can be rewritten in place. */
  @SuppressWarnings("SystemConsoleNull") // The remedy needs Java 22.
  static boolean isTerminal() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  private static int report(Exception failure, PrintWriter err) {
    boolean bad = failure instanceof BadInputException || failure instanceof SferaException;
    if (bad
        || failure instanceof CannotRunException
        || (HAS_SERVER && failure instanceof NoTimetableException)
        || failure instanceof Simulation.StalledException) {
      err.println("speedhold: " + failure.getMessage());
      return bad ? BAD_INPUT : CANNOT_RUN;
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      err.println("speedhold: " + failure.getMessage());
    } else {
      Logger.error(failure, "Speedhold has failed");
    }
    return FAILED;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }

  /** Takes the version from the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"speedhold " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
