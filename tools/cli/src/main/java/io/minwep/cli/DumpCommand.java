package io.minwep.cli;

import io.minwep.Index;
import io.minwep.cli.input.KeyParser;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dump",
    description = "Prints the keys in order, one on each line.",
    footer = "  minwep dump ids.mwep --from 100 --to 200")
final class DumpCommand implements Callable<Integer> {
  @Mixin IndexArgument file = new IndexArgument();

  @Option(names = "--from", paramLabel = "KEY", description = "Start at this key.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "KEY", description = "Stop before this key.")
  @Nullable String to;

  private final Streams streams;

  DumpCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (Index index = file.open()) {
      KeyEncoding encoding = IndexArgument.encoding(index);
      KeyParser parser = new KeyParser(encoding);
      long first = from == null ? 0 : index.rank(parser.parseArgument(from, "--from"));
      long end = to == null ? index.size() : index.rank(parser.parseArgument(to, "--to"));
      for (long rank = first; rank < end; rank++) {
        streams.out().line(encoding.format(index.keyAt(rank)));
      }
      if (end - first == index.size()) {
        index.verify(); // or else a rebuild from the dump would give damage a new checksum
      }
    }
    return Main.OK;
  }
}
