package io.minwep.builder.internal.ingest;

import io.minwep.Value;
import io.minwep.builder.RejectedKeyException;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.spool.TempFolder;
import io.minwep.builder.internal.write.IndexWriter;
import io.minwep.internal.format.KeyEncoding;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The state of one build: it validates keys, applies the options and feeds the writer. */
public abstract sealed class Ingest implements Closeable permits IntegerIngest, RowIngest {
  final Path path;
  final BuildSettings options;
  final KeyEncoding encoding;
  final TempFolder scratch;
  final IndexWriter writer;

  /** The position of the most recent key. */
  long position;

  long duplicates;
  long overlaps;

  /** False during a write and after a failed one, so that an incomplete file is never published. */
  boolean open = true;

  Ingest(Path path, BuildSettings options, KeyEncoding encoding, long expectedKeys)
      throws IOException {
    options.checkRangeOptions(path, encoding);
    this.path = path;
    this.options = options;
    this.encoding = encoding;
    scratch = options.scratch(path);
    writer =
        new IndexWriter(
            scratch, encoding, options.profile, options.metadata, expectedKeys, options.opener());
  }

  /** Starts a build of integer keys, on the fastest path that the settings allow. */
  public static Ingest forIntegers(Path path, BuildSettings options, KeyEncoding encoding)
      throws IOException {
    return options.needsRows()
        ? new RowIngest(path, options, encoding)
        : new IntegerIngest(path, options, encoding);
  }

  /** Returns the encoding of the keys. */
  public final KeyEncoding encoding() {
    return encoding;
  }

  /** Returns the number of keys accepted, not counting the duplicates dropped so far. */
  public abstract long size();

  /** Returns the number of duplicates dropped so far. */
  public final long duplicates() {
    return duplicates;
  }

  /** Returns the number of ranges that overlapped an earlier-starting one, once published. */
  public final long overlaps() {
    return overlaps;
  }

  /** Adds the addresses of a network, a range or a single address, given as text. */
  public abstract void addNetwork(String network, @Nullable Value value) throws IOException;

  /** Sets the position that error messages will report for the next key. */
  public final void setNextPosition(long next) {
    position = next - 1;
  }

  /** Adds an integer key that has no value. */
  public abstract void add(long key) throws IOException;

  /** Adds an integer key with a value, or a range if {@code end} is not null. */
  public abstract void add(long key, @Nullable Long end, @Nullable Value value) throws IOException;

  /** Adds {@code keys[from]} up to but excluding {@code keys[to]}. */
  public void addAll(long[] keys, int from, int to) throws IOException {
    checkOpen();
    for (int i = from; i < to; i++) {
      add(keys[i]);
    }
  }

  /**
   * Adds a range read from another index, so its keys need no validation. A single key has {@code
   * first} equal to {@code last}. Integers are in the form of {@link KeyEncoding#toBytes}.
   */
  public abstract void addMerged(byte[] first, byte[] last, @Nullable Value value)
      throws IOException;

  /** Writes whatever is still buffered or being sorted, and publishes the file. */
  public abstract void publish() throws IOException;

  /** Closes every file. An index that has not been published is discarded. */
  @Override
  public abstract void close() throws IOException;

  /** Throws if the build has finished, failed or been closed. */
  public final void checkOpen() {
    if (!open) {
      throw new IllegalStateException(path + ": the build has finished, failed or been closed");
    }
  }

  /** Refuses to publish too few keys. Call this once {@link #size} is final. */
  final void checkMinKeys() throws IOException {
    if (size() < options.minKeys) {
      throw new TooFewKeysException(path, size(), options.minKeys);
    }
  }

  /** Advances the position. Call this once for each key, before validating it. */
  public final void beginKey() {
    checkOpen();
    position++;
  }

  /** Returns an exception for the current key, for a problem that involves no other key. */
  public final RejectedKeyException reject(Reason reason, String problem, String remedy) {
    return new RejectedKeyException(path, reason, position, 0, problem, remedy);
  }

  /** Returns an exception for a key that the type cannot hold; {@code context} follows the key. */
  final RejectedKeyException outOfRange(long key, String context) {
    return reject(
        Reason.OUT_OF_RANGE,
        "is out of range: " + key + context + ", and " + encoding.describeRange(),
        "choose a type that holds it");
  }

  final RejectedKeyException outOfOrder(String key, String before, long positionBefore) {
    return new RejectedKeyException(
        path,
        Reason.OUT_OF_ORDER,
        position,
        positionBefore,
        "is out of order: " + key + " follows " + before,
        "sort the keys as " + encoding);
  }

  final RejectedKeyException repeated(String key, long at, long positionBefore) {
    return new RejectedKeyException(
        path,
        Reason.DUPLICATE,
        at,
        positionBefore,
        (positionBefore == at - 1 ? "repeats the key before it: " : "repeats a key: ") + key,
        "remove it, or let duplicates collapse");
  }
}
