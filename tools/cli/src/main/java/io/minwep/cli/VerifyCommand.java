package io.minwep.cli;

import io.minwep.IndexOptions;
import io.minwep.SortedIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Checks every byte of an index against its checksums.",
    footer = "  minwep verify ids.mwep")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(paramLabel = "INDEX", description = "The index file.")
  Path path = Path.of("");

  private final Streams streams;

  VerifyCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults())) {
      index.verify();
    }
    streams.out().line(path + ": ok");
    return Main.OK;
  }
}
