package io.minwep.cli;

import io.minwep.BytesIndex;
import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyCursor;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.text.EntryParser;
import io.minwep.cli.text.Escapes;
import io.minwep.internal.format.ByteKeys;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dump",
    description = "Prints the keys in order, each with the end of its range and its value, if any.",
    footer = "  minwep dump ids.mwep --from 100 --to 200")
final class DumpCommand implements Callable<Integer> {
  @Mixin IndexArgument file = new IndexArgument();

  @Option(names = "--from", paramLabel = "KEY", description = "Start at this key.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "KEY", description = "Stop before this key.")
  @Nullable String to;

  @Option(
      names = "--prefix",
      paramLabel = "PREFIX",
      description = "Only keys that start with this text or these hex digits, or in this network.")
  @Nullable String prefix;

  private final Streams streams;

  DumpCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (SortedIndex index = file.open()) {
      AnyIndex any = new AnyIndex(index);
      long first = from == null ? 0 : rank(any, from, "--from");
      long end = to == null ? index.size() : rank(any, to, "--to");
      if (prefix != null) {
        long[] ranks = ranksWithPrefix(any, prefix);
        first = Math.max(first, ranks[0]);
        end = Math.min(end, ranks[1]);
      }
      print(index, first, end);
      if (end - first == index.size()) {
        index.verify(); // Otherwise a rebuild from the dump would hide any damage.
      }
    }
    return Main.OK;
  }

  /** Never steps to the rank {@code end}, which may be in a shard that is not open. */
  private void print(SortedIndex index, long first, long end) throws IOException {
    AnyCursor keys = new AnyCursor(index);
    boolean more = first < end && keys.cursor().seekRank(first);
    while (more) {
      streams.out().line(row(index, keys));
      more = keys.cursor().rank() + 1 < end && keys.cursor().next();
    }
  }

  private static String row(SortedIndex index, AnyCursor keys) {
    String key = ByteKeys.format(keys.encoding(), keys.key());
    if (!index.hasRanges() && index.valueType() == ValueType.NONE) {
      return Escapes.forList(key);
    }
    StringBuilder row = new StringBuilder(Escapes.forKey(key));
    if (index.hasRanges()) {
      row.append('\t').append(Escapes.forKey(ByteKeys.format(keys.encoding(), keys.end())));
    }
    if (index.valueType() != ValueType.NONE) {
      row.append('\t').append(Escapes.forValue(keys.cursor().value().asText(), key));
    }
    return row.toString();
  }

  private static long rank(AnyIndex index, String text, String option) throws InputException {
    ReadRequest request = ReadRequest.ofKeys(index.encoding(), new InputOptions());
    return index.ranks(EntryParser.parseArgument(request, text, option).key())[0];
  }

  private static long[] ranksWithPrefix(AnyIndex index, String text) throws InputException {
    if (!(index.index() instanceof BytesIndex bytes)) {
      throw new InputException(
          "--prefix", index.encoding() + " keys have none; pass --from and --to");
    }
    try {
      long first = bytes.ranksWithPrefix(text).findFirst().orElse(0);
      return new long[] {first, first + bytes.ranksWithPrefix(text).count()};
    } catch (IllegalArgumentException e) {
      throw new InputException("--prefix", String.valueOf(e.getMessage()));
    }
  }
}
