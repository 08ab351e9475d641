package io.minwep.cli;

import io.minwep.builder.internal.AnyIndex;
import java.util.Optional;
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
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    long[] ranks = index.ranks(keys);
    return i -> keyAt(index, ranks[i]);
  }
}
