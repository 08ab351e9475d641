package io.minwep.cli;

import io.minwep.builder.internal.AnyIndex;
import java.util.Optional;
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
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    long[] ranks = index.ranks(keys);
    return i -> Optional.of(Long.toString(ranks[i]));
  }
}
