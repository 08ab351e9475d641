package io.minwep.bench;

import io.minwep.bench.data.Distribution;
import io.minwep.bench.paper.LayoutsCommand;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code tools/bench}. */
@Command(
    name = "bench",
    description = "Measures minwep. Run nothing else meanwhile.",
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      LookupCommand.class,
      StringsCommand.class,
      ScanCommand.class,
      ColdCommand.class,
      BuildCommand.class,
      SortCommand.class,
      ScaleCommand.class,
      PlacementCommand.class,
      ReloadCommand.class,
      ManyCommand.class,
      MaxMindCommand.class,
      LayoutsCommand.class
    })
public final class Bench {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  /** Runs a benchmark, {@code lookup} if none is named, and exits. */
  public static void main(String[] args) {
    System.exit(run(args.length == 0 ? new String[] {"lookup"} : args));
  }

  static int run(String... args) {
    return new CommandLine(new Bench())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Distribution.class, Distribution::parse)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof IOException)) {
                throw failure;
              }
              command.getErr().println("bench: " + failure.getMessage());
              return 2;
            })
        .execute(args);
  }
}
