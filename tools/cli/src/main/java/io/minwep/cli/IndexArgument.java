package io.minwep.cli;

import io.minwep.SortedIndex;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The index that a command reads keys from. */
final class IndexArgument {
  /** Verifying a file of this size takes less time than starting the JVM. */
  private static final long ALWAYS_VERIFIED_BYTES = 32 << 20;

  @Mixin IndexPath index = new IndexPath();

  @Option(
      names = "--verify",
      description = "Check the whole index first. One of up to 32 MiB is always checked.")
  boolean verify;

  SortedIndex open() throws IOException {
    SortedIndex opened = index.open();
    try {
      if (verify || index.bytes() <= ALWAYS_VERIFIED_BYTES) {
        opened.verify();
      }
      return opened;
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }
}
