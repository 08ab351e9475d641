package io.minwep.cli;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.SortedIndex;
import io.minwep.ValueType;
import io.minwep.builder.internal.AnyCursor;
import io.minwep.builder.internal.AnyIndex;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.InputOptions;
import io.minwep.cli.input.ReadRequest;
import io.minwep.cli.roaring.RoaringWriter;
import io.minwep.cli.roaring.Selection;
import io.minwep.cli.text.EntryParser;
import io.minwep.cli.text.Escapes;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dump",
    description = "Prints the keys in order, each with the end of its range and its value, if any.",
    footer = {
      "  minwep dump ids.mwep --from 100 --to 200",
      "  minwep dump ids.mwep --format roaring > ids.roaring"
    })
final class DumpCommand implements Callable<Integer> {
  enum Form {
    TEXT,
    ROARING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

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

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), or roaring: a portable Roaring bitmap of integer keys.")
  Form format = Form.TEXT;

  @Option(
      names = "--keys-only",
      description = "For roaring: leave out values and repeated keys, which it cannot hold.")
  boolean keysOnly;

  private final Streams streams;

  DumpCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (keysOnly && format != Form.ROARING) {
      throw new InputException("--keys-only", "it is for bitmaps; add --format roaring");
    }
    try (SortedIndex index = file.open()) {
      if (format == Form.ROARING) {
        writeBitmap(index);
      } else {
        printText(index);
      }
    }
    return Main.OK;
  }

  private void writeBitmap(SortedIndex index) throws IOException {
    String name = file.index.path.toString();
    if (!(index instanceof Index integers)) {
      throw new InputException(
          name,
          "it has %s keys, and a bitmap holds only integers; leave out --format"
              .formatted(index.keyType()));
    }
    KeyEncoding type = KeyEncoding.of(index.keyType());
    if (prefix != null) {
      throw hasNoPrefixes(type);
    }
    if (streams.out().isTerminal()) {
      throw new InputException(
          "--format roaring", "a bitmap is binary, and would garble the terminal; add '> FILE'");
    }
    Selection keys =
        Selection.of(
            integers,
            from == null ? null : type.fromBytes(parse(type, from, "--from")),
            to == null ? null : type.fromBytes(parse(type, to, "--to")));
    if (keys.isWhole()) {
      index.verify(); // A bitmap has no checksum that would show the damage later.
    }
    new RoaringWriter(name, keys, keysOnly, streams.out()::write).write();
  }

  private void printText(SortedIndex index) throws IOException {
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
    return index.ranks(parse(index.encoding(), text, option))[0];
  }

  private static byte[] parse(KeyEncoding type, String text, String option) throws InputException {
    return EntryParser.parseArgument(ReadRequest.ofKeys(type, new InputOptions()), text, option)
        .key();
  }

  private static InputException hasNoPrefixes(KeyEncoding type) {
    return new InputException("--prefix", type + " keys have none; pass --from and --to");
  }

  private static long[] ranksWithPrefix(AnyIndex index, String text) throws InputException {
    if (!(index.index() instanceof BytesIndex bytes)) {
      throw hasNoPrefixes(index.encoding());
    }
    try {
      long first = bytes.ranksWithPrefix(text).findFirst().orElse(0);
      return new long[] {first, first + bytes.ranksWithPrefix(text).count()};
    } catch (IllegalArgumentException e) {
      throw new InputException("--prefix", String.valueOf(e.getMessage()));
    }
  }
}
