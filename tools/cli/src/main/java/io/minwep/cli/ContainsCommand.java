package io.minwep.cli;

import io.minwep.Index;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;

@Command(
    name = "contains",
    description = "Prints true or false: whether each key is present.",
    footer = "  minwep contains ids.mwep 42 -5")
final class ContainsCommand extends LookupCommand {
  ContainsCommand(Streams streams) {
    super(streams);
  }

  @Override
  IntFunction<String> answer(Index index, long[] keys) {
    boolean[] found = new boolean[keys.length];
    index.contains(keys, found);
    return i -> Boolean.toString(found[i]);
  }

  @Override
  boolean isFound(String answer) {
    return Boolean.parseBoolean(answer);
  }
}
