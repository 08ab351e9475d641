package io.minwep.cli;

import io.minwep.Index;
import io.minwep.internal.format.KeyEncoding;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "floor",
    description = "Prints the greatest key of the index that is not above each key.",
    footer = "  minwep floor range-starts.mwep < addresses.txt")
final class FloorCommand extends LookupCommand {
  FloorCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<String> answer(Index index, long[] keys) {
    KeyEncoding encoding = IndexArgument.encoding(index);
    long[] ranks = new long[keys.length];
    index.rank(keys, ranks);
    return i -> {
      boolean present = ranks[i] < index.size() && index.keyAt(ranks[i]) == keys[i];
      long floor = present ? ranks[i] : ranks[i] - 1;
      return floor < 0 ? NONE : encoding.format(index.keyAt(floor));
    };
  }
}
