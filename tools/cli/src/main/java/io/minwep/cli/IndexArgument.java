package io.minwep.cli;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The index that a command reads keys from. */
final class IndexArgument {
  /** Checking so small a file takes less time than starting the JVM. */
  private static final long ALWAYS_VERIFIED_BYTES = 32 << 20;

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index file.")
  Path path = Path.of("");

  @Option(
      names = "--verify",
      description = "Check the whole file first. One of up to 32 MiB is always checked.")
  boolean verify;

  SortedIndex open() throws IOException {
    boolean small = Files.isRegularFile(path) && Files.size(path) <= ALWAYS_VERIFIED_BYTES;
    return SortedIndex.openAny(path, IndexOptions.defaults().withVerification(verify || small));
  }
}
