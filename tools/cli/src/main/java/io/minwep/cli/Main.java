package io.minwep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.minwep.ShardNotOpenException;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a subcommand, and turns whatever goes wrong into one message and an exit status. */
@Command(
    name = "minwep",
    description = "Builds and searches static, ordered index files.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExample:%n",
    footer = {
      "  seq 0 10 1000 | minwep build -o tens.mwep",
      "  minwep contains tens.mwep 20 25",
      "%nExit status: 0; 1 if a key was absent or had no answer; 2 for any error."
    })
public final class Main {
  static final int OK = 0;
  static final int ABSENT = 1;
  static final int ERROR = 2;

  private Main() {}

  /** Runs the command line and exits. */
  public static void main(String[] args) {
    Output out = new Output(new FileOutputStream(FileDescriptor.out), Main::hasConsole);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    System.exit(run(new Streams(System.in, out, err, errIsTerminal()), Arguments.recover(args)));
  }

  static int run(Streams streams, String... args) {
    StringWriter help = new StringWriter();
    CommandLine commands = new CommandLine(new Main());
    subcommands(streams, args).forEach(commands::addSubcommand);
    commands
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(help))
        .setErr(streams.err())
        .setParameterExceptionHandler((e, _) -> misuse(e, streams.err()))
        .setExecutionExceptionHandler((e, _, _) -> fail(e, streams.err()));
    for (CommandLine command : commands.getSubcommands().values()) {
      command.getCommandSpec().preprocessor(new DashedArguments());
      // The options of dump take keys, and a key may look like an option.
      command.setAllowOptionsAsOptionParameters(command.getCommand() instanceof DumpCommand);
    }
    try {
      int status = commands.execute(args);
      for (String line : help.toString().lines().toList()) {
        streams.out().line(line);
      }
      streams.out().flush();
      return status;
    } catch (IOException | InternalError | OutOfMemoryError e) {
      return fail(e, streams.err());
    }
  }

  /** Picocli is slow to read a command's options, so it gets only those commands that it needs. */
  private static List<Object> subcommands(Streams streams, String[] args) {
    List<Object> all =
        List.of(
            new BuildCommand(streams),
            new ContainsCommand(streams),
            new RankCommand(streams),
            new FloorCommand(streams),
            new CeilingCommand(streams),
            new LongestCommand(streams),
            new GetCommand(streams),
            new DumpCommand(streams),
            new InfoCommand(streams),
            new VerifyCommand(streams),
            new MergeCommand(streams),
            new CompletionCommand(streams));
    for (Object command : all) {
      String name = command.getClass().getAnnotation(Command.class).name();
      if (args.length > 0 && args[0].equals(name) && !(command instanceof CompletionCommand)) {
        return List.of(command);
      }
    }
    return all;
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    err.println("minwep: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ERROR;
  }

  private static int fail(Throwable failure, PrintWriter err) {
    if (failure instanceof Output.Closed) {
      return OK;
    }
    err.println("minwep: " + describe(failure));
    return ERROR;
  }

  private static @Nullable String describe(Throwable failure) {
    return switch (failure) {
      case AccessDeniedException e when e.getReason() == null ->
          e.getFile() + ": permission denied; check its owner and mode";
      case IOException _, UncheckedIOException _, ShardNotOpenException _ -> failure.getMessage();
      case InternalError _ ->
          "the index could not be read: it was cut short while open, or its disk failed;"
              + " replace an index by renaming a new one over it";
      case OutOfMemoryError _ -> "out of memory; allow more, as with JAVA_OPTS=-Xmx1g";
      default -> "this is a bug in minwep; please report it: " + failure;
    };
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher sets a property. */
  private static boolean errIsTerminal() {
    String told = System.getProperty("minwep.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  /** Tells whether standard input and standard output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again
  private static boolean hasConsole() {
    Console console = System.console();
    return console != null && console.isTerminal();
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"minwep " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
