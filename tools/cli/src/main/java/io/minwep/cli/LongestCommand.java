package io.minwep.cli;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.KeyType;
import io.minwep.SortedIndex;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.InputException;
import java.util.Optional;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "longest",
    description = "Prints the longest key of the index that is a prefix of each key.",
    footer = "  minwep longest routes.mwep /api/users/42")
final class LongestCommand extends LookupCommand {
  LongestCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    return i ->
        keyAt(
            index,
            index.index() instanceof BytesIndex bytes
                ? bytes.longestPrefixIndex(keys[i])
                : index.indexOf(keys[i]));
  }

  /** An ipv4 index answers as an ip index does, with the range that holds the address. */
  @Override
  void check(SortedIndex index) throws InputException {
    if (index instanceof Index && index.keyType() != KeyType.IPV4) {
      throw new InputException(
          file.index.path.toString(),
          index.keyType() + " keys have no prefixes; ask 'floor', or build it with --type string");
    }
  }
}
