package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.builder.RejectedKeyException.Reason;
import io.minwep.builder.internal.IndexWriter;
import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Streams sorted keys into an index file.
 *
 * <pre>{@code
 * try (IndexBuilder builder = IndexBuilder.create(path)) {
 *   for (long key : sortedKeys) {
 *     builder.add(key);
 *   }
 *   builder.finish();
 * }
 * }</pre>
 *
 * <p>The file appears, or replaces an older one, in a single step at the end of {@link #finish}.
 * Closing without that publishes nothing and leaves nothing behind. Memory grows with the square
 * root of the number of keys. A builder is for one thread at a time.
 */
public final class IndexBuilder implements AutoCloseable {
  private static final int BLOCK = 4096;

  private final Path path;
  private final KeyEncoding encoding;
  private final Duplicates duplicates;
  private final IndexWriter writer;

  /** Keys in their stored form, on their way to the writer. */
  private final long[] block = new long[BLOCK];

  private int inBlock;
  private long written;
  private long leftOut;
  private long previous;
  private boolean open = true;

  private IndexBuilder(Path path, BuildOptions options) throws IOException {
    this.path = path;
    encoding = KeyEncoding.valueOf(options.keyType.name());
    duplicates = options.duplicates;
    writer = new IndexWriter(path, encoding, options.expectedKeys, options.opener());
  }

  /** Starts an index of {@code i64} keys in which equal keys collapse. */
  public static IndexBuilder create(Path path) throws IOException {
    return create(path, BuildOptions.defaults());
  }

  /** Starts an index. Its folder must exist. */
  public static IndexBuilder create(Path path, BuildOptions options) throws IOException {
    return new IndexBuilder(path, options);
  }

  /**
   * Adds a key, which must not be less than the one before.
   *
   * @throws RejectedKeyException if it is out of order, out of range, or a forbidden duplicate
   * @throws IOException if writing fails, which ends the build
   */
  public void add(long key) throws IOException {
    checkOpen();
    long stored = encoding.encode(key);
    if (!encoding.holds(key)) {
      throw outOfRange(key);
    }
    if (stored <= previous && size() > 0) {
      if (stored < previous || duplicates == Duplicates.FAIL) {
        throw outOfSequence(key);
      }
      if (duplicates == Duplicates.COLLAPSE) {
        leftOut++;
        return;
      }
    }
    block[inBlock++] = stored;
    previous = stored;
    if (inBlock == BLOCK) {
      flush();
    }
  }

  /** Adds the keys {@code from <= i < to} as {@link #add(long)} would in turn, and faster. */
  public void add(long[] keys, int from, int to) throws IOException {
    Objects.checkFromToIndex(from, to, keys.length);
    checkOpen();
    for (int i = from; i < to; ) {
      add(keys[i++]);
      i += addWhileRising(keys, i, Math.min(to - i, BLOCK - 1 - inBlock));
    }
  }

  /** Returns the type of the keys. */
  public KeyType keyType() {
    return KeyType.valueOf(encoding.name());
  }

  /** Returns the number of keys accepted so far, not counting those that collapsed. */
  public long size() {
    return written + inBlock;
  }

  /** Completes the file, makes it durable and gives it its name. */
  public void finish() throws IOException {
    checkOpen();
    flush();
    open = false;
    try (writer) {
      writer.publish();
    }
  }

  /** Abandons the build, unless it has finished. */
  @Override
  public void close() throws IOException {
    open = false;
    writer.close();
  }

  /** The common case in a loop that keeps its state in registers. Returns how many it took. */
  private int addWhileRising(long[] keys, int from, int most) {
    long bias = encoding.encode(0);
    long greatest = encoding.greatestStored();
    long last = previous;
    int taken = 0;
    for (; taken < most; taken++) {
      long stored = keys[from + taken] + bias;
      if (stored <= last || stored > greatest) {
        break;
      }
      block[inBlock + taken] = stored;
      last = stored;
    }
    previous = last;
    inBlock += taken;
    return taken;
  }

  private RejectedKeyException outOfRange(long key) {
    String after = size() == 0 ? "" : " follows " + encoding.format(encoding.decode(previous));
    return reject(
        Reason.OUT_OF_RANGE,
        "is out of range: %s%s, and %s; choose a type that holds it"
            .formatted(key, after, encoding.describeRange()));
  }

  private RejectedKeyException outOfSequence(long key) {
    long before = encoding.decode(previous);
    return key == before
        ? reject(
            Reason.DUPLICATE,
            "repeats the key before it: %s; remove it, or let duplicates collapse"
                .formatted(encoding.format(key)))
        : reject(
            Reason.OUT_OF_ORDER,
            "is out of order: %s follows %s; sort the keys as %s"
                .formatted(encoding.format(key), encoding.format(before), encoding));
  }

  private RejectedKeyException reject(Reason reason, String problem) {
    long position = size() + ++leftOut;
    return new RejectedKeyException(reason, position, path + ": key " + position + " " + problem);
  }

  private void flush() throws IOException {
    open = false; // and stays so if the write fails: a file with a hole must never be published
    writer.add(block, inBlock);
    open = true;
    written += inBlock;
    inBlock = 0;
  }

  private void checkOpen() {
    if (!open) {
      throw new IllegalStateException(path + ": the build has finished, failed or been closed");
    }
  }
}
