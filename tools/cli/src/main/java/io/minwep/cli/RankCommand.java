package io.minwep.cli;

import io.minwep.Index;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "rank",
    description = "Prints how many keys of the index are smaller than each key.",
    footer = "  minwep rank ids.mwep 42")
final class RankCommand extends LookupCommand {
  RankCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<String> answer(Index index, long[] keys) {
    long[] ranks = new long[keys.length];
    index.rank(keys, ranks);
    return i -> Long.toString(ranks[i]);
  }
}
