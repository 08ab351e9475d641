package io.minwep.cli;

import io.minwep.builder.internal.AnyIndex;
import java.util.Optional;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "contains",
    description = "Prints true or false: whether each key is present, or lies in a range.",
    footer = "  minwep contains ids.mwep 42 -5")
final class ContainsCommand extends LookupCommand {
  ContainsCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<Optional<String>> answer(AnyIndex index, byte[][] keys) {
    boolean[] found = index.contains(keys);
    return i -> found[i] ? Optional.of("true") : Optional.empty();
  }

  @Override
  String noAnswer() {
    return "false";
  }
}
