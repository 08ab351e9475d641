package io.minwep.cli;

import io.minwep.builder.internal.AnyIndex;
import java.util.Arrays;
import java.util.Optional;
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
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    long[] ranks = index.ranks(keys);
    return i -> {
      boolean present =
          ranks[i] < index.index().size() && Arrays.equals(index.keyAt(ranks[i]), keys[i]);
      return keyAt(index, present ? ranks[i] : ranks[i] - 1);
    };
  }
}
