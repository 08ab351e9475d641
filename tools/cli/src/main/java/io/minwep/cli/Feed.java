package io.minwep.cli;

import io.minwep.builder.IndexBuilder;
import io.minwep.builder.RejectedKeyException;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.KeyReader;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;

/** Passes keys from readers to a builder, and traces a refused key back to its place. */
final class Feed {
  private final IndexBuilder builder;
  private final KeyEncoding encoding;
  private final long[] keys = new long[KeyReader.BLOCK];
  private long given;
  private long last;

  Feed(IndexBuilder builder, KeyEncoding encoding) {
    this.builder = builder;
    this.encoding = encoding;
  }

  void addAll(KeyReader reader) throws IOException {
    for (int count = reader.read(keys); count > 0; count = reader.read(keys)) {
      try {
        builder.add(keys, 0, count);
      } catch (RejectedKeyException e) {
        int index = (int) (e.position() - 1 - given);
        throw new InputException(
            reader.place(index), explain(keys[index], index == 0 ? last : keys[index - 1]));
      }
      given += count;
      last = keys[count - 1];
    }
  }

  /** Returns, for one, "3 i64 keys, 1 duplicate dropped". */
  String summary() {
    return count(builder.size(), encoding + " key")
        + ", "
        + count(given - builder.size(), "duplicate")
        + " dropped";
  }

  /** A reader delivers only keys in range, which leaves two reasons. */
  private String explain(long key, long before) {
    String text = encoding.format(key);
    if (key == before) {
      return text + " repeats the key before it; remove it, or choose another --duplicates rule";
    }
    String sort = encoding == KeyEncoding.IPV4 ? "sort -V" : "sort -n";
    return "the keys are out of order: %s follows %s; sort them as %s numbers, for text with '%s'"
        .formatted(text, encoding.format(before), encoding, sort);
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
