package io.minwep.cli;

import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.InputException;
import java.util.Optional;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "get",
    description = "Prints the value of each key, or of the range that holds it.",
    footer = "  minwep get geo.mwep 1.0.0.1")
final class GetCommand extends LookupCommand {
  GetCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    return i -> {
      long rank = index.indexOf(keys[i]);
      return rank < 0 ? Optional.empty() : Optional.of(index.index().valueAt(rank).asText());
    };
  }

  @Override
  void check(SortedIndex index) throws InputException {
    if (index.valueType() == ValueType.NONE) {
      throw new InputException(
          file.index.path.toString(),
          "the index has no values; ask 'contains', or build it with --value-column");
    }
  }
}
