package io.minwep.cli;

import io.minwep.Value;
import io.minwep.builder.BytesIndexBuilder;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.SortedIndexBuilder;
import io.minwep.cli.input.Entry;
import io.minwep.cli.input.EntrySink;
import io.minwep.cli.input.Input;
import io.minwep.cli.input.InputException;
import io.minwep.cli.input.ReadReport;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.util.List;

/**
 * Sends keys from inputs to a builder, and traces a refused key back to its file and line. A key's
 * position has the index of its input in the upper bits, and its line or row number in the lower.
 */
final class IndexLoader implements EntrySink {
  private static final int NUMBER_BITS = 41;

  /** Hex keys shorter than this are not taken for hashes. */
  private static final int MIN_HASH_BYTES = 8;

  private final SortedIndexBuilder builder;
  private final KeyEncoding encoding;
  private final List<Input> inputs;
  private final ReadReport report;
  private boolean notedLengths;
  private long firstPosition;

  /** The last two keys, for explaining why they are out of order. */
  private byte[] latest = {};

  private byte[] previous = {};

  IndexLoader(
      SortedIndexBuilder builder, KeyEncoding encoding, List<Input> inputs, ReadReport report) {
    this.report = report;
    this.builder = builder;
    this.encoding = encoding;
    this.inputs = inputs;
  }

  /** Reads every input. */
  void readAll() throws IOException {
    try {
      for (Input input : inputs) {
        input.read(this);
        firstPosition += 1L << NUMBER_BITS;
      }
    } catch (RejectedKeyException e) {
      throw explain(e);
    }
  }

  /** Finishes the index. */
  void finish() throws IOException {
    try {
      builder.finish();
    } catch (RejectedKeyException e) {
      throw explain(e);
    }
  }

  @Override
  public void add(KeyEncoding type, long[] keys, int count, long number) throws IOException {
    builder.setPosition(firstPosition + number);
    int last = count - 1;
    try {
      ((IndexBuilder) builder).add(keys, 0, count);
    } catch (RejectedKeyException e) {
      last = (int) (e.position() - firstPosition - number);
      throw e;
    } finally {
      for (int i = Math.max(last - 1, 0); i <= last; i++) {
        remember(encoding.toBytes(keys[i]));
      }
    }
  }

  @Override
  public void add(Entry entry, long number) throws IOException {
    builder.setPosition(firstPosition + number);
    remember(entry.key());
    if (encoding == KeyEncoding.HEX && previous.length > 0) {
      checkHashLength(firstPosition + number);
    }
    switch (builder) {
      case IndexBuilder integers -> addTo(integers, entry);
      case BytesIndexBuilder bytes -> addTo(bytes, entry);
    }
  }

  private void addTo(IndexBuilder integers, Entry entry) throws IOException {
    long key = encoding.fromBytes(entry.key());
    byte[] end = entry.end();
    Value value = entry.value();
    if (end == null && value == null) {
      integers.add(key);
    } else if (end != null && value != null) {
      integers.addRange(key, encoding.fromBytes(end), value);
    } else if (end != null) {
      integers.addRange(key, encoding.fromBytes(end));
    } else if (value != null) {
      integers.add(key, value);
    }
  }

  private static void addTo(BytesIndexBuilder bytes, Entry entry) throws IOException {
    byte[] end = entry.end();
    Value value = entry.value();
    if (end == null && value == null) {
      bytes.add(entry.key());
    } else if (end != null && value != null) {
      bytes.addRange(entry.key(), end, value);
    } else if (end != null) {
      bytes.addRange(entry.key(), end);
    } else if (value != null) {
      bytes.add(entry.key(), value);
    }
  }

  /** Hashes of two lengths usually mean two algorithms, or a download that was cut short. */
  private void checkHashLength(long position) {
    if (!notedLengths
        && latest.length != previous.length
        && Math.max(latest.length, previous.length) >= MIN_HASH_BYTES) {
      notedLengths = true;
      report.note(
          "%s has %s hex digits, and the key before it %s: check that the hashes are of one kind, and that none was cut short"
              .formatted(place(position), 2 * latest.length, 2 * previous.length));
    }
  }

  private void remember(byte[] key) {
    previous = latest;
    latest = key;
  }

  private InputException explain(RejectedKeyException e) {
    long other = e.otherPosition().orElse(e.position());
    String problem = "the key " + e.problem();
    if (e.reason() == RejectedKeyException.Reason.OUT_OF_ORDER) {
      boolean startsAFile = other >>> NUMBER_BITS != e.position() >>> NUMBER_BITS;
      String cause =
          startsAFile
              ? "each file may have been sorted on its own"
              : SortOrderHints.likelyCause(encoding, previous, latest);
      return new InputException(
          place(e.position()), problem + "; " + cause + "; leave out --sorted to have them sorted");
    }
    String mention = other == e.position() ? "" : " (the other is at " + place(other) + ")";
    boolean uncuttable =
        e.reason() == RejectedKeyException.Reason.OVERLAP && !encoding.hasOneLength();
    return new InputException(
        place(e.position()),
        problem + mention + "; " + (uncuttable ? e.remedy() : OutputOptions.remedy(e)));
  }

  private String place(long position) {
    return inputs.get((int) (position >>> NUMBER_BITS)).place(position & ((1L << NUMBER_BITS) - 1));
  }
}
