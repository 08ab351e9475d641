package io.minwep.cli;

import io.minwep.SortedIndex;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "verify",
    description = "Checks every byte of an index against its checksums.",
    footer = "  minwep verify ids.mwep")
final class VerifyCommand implements Callable<Integer> {
  @Mixin IndexPath file = new IndexPath();

  private final Streams streams;

  VerifyCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (SortedIndex index = file.open()) {
      index.verify();
    }
    streams.out().line(file.path + ": ok");
    return Main.OK;
  }
}
