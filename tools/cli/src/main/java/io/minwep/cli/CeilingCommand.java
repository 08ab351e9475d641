package io.minwep.cli;

import io.minwep.Index;
import io.minwep.internal.format.KeyEncoding;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "ceiling",
    description = "Prints the least key of the index that is not below each key.",
    footer = "  minwep ceiling ids.mwep 42")
final class CeilingCommand extends LookupCommand {
  CeilingCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<String> answer(Index index, long[] keys) {
    KeyEncoding encoding = IndexArgument.encoding(index);
    long[] ranks = new long[keys.length];
    index.rank(keys, ranks);
    return i -> ranks[i] < index.size() ? encoding.format(index.keyAt(ranks[i])) : NONE;
  }
}
