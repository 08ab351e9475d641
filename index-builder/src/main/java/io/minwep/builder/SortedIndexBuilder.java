package io.minwep.builder;

import io.minwep.KeyType;
import io.minwep.builder.internal.ingest.Ingest;
import java.io.IOException;
import java.nio.file.Path;

/**
 * What {@link IndexBuilder} and {@link BytesIndexBuilder} have in common: all that takes no key.
 *
 * <pre>{@code
 * try (builder) {
 *   addEveryKey(builder);
 *   builder.finish();
 * }
 * }</pre>
 *
 * <p>Keys must ascend, unless {@linkplain BuildOptions#withSorting sorting} is on. A key that
 * breaks a rule is refused with a {@link RejectedKeyException}; an {@link IOException} ends the
 * build.
 *
 * <p>The file appears, or replaces an older one, in a single step at the end of {@link #finish}.
 * Closing without that publishes nothing and leaves nothing behind. Memory grows only with the
 * square root of the number of keys. A builder is for one thread at a time.
 */
public abstract sealed class SortedIndexBuilder implements AutoCloseable
    permits IndexBuilder, BytesIndexBuilder {
  final Ingest ingest;

  SortedIndexBuilder(Ingest ingest) {
    this.ingest = ingest;
  }

  /** Starts whichever kind of index the options' type of key needs. */
  public static SortedIndexBuilder createAny(Path path, BuildOptions options) throws IOException {
    KeyType type = options.settings().keyType;
    return type != null && type.isBytes()
        ? BytesIndexBuilder.create(path, options)
        : IndexBuilder.create(path, options);
  }

  /** Returns the type of the keys. */
  public final KeyType keyType() {
    return ingest.encoding().type();
  }

  /**
   * Returns the number of keys accepted so far, not counting dropped duplicates. Those that sorting
   * brings together are counted until {@link #finish}.
   */
  public final long size() {
    return ingest.size();
  }

  /**
   * Sets what a {@link RejectedKeyException} calls the next key, such as its line in a file. Later
   * keys count on from there.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public final void setPosition(long position) {
    if (position <= 0) {
      throw new IllegalArgumentException("a position counts from 1: " + position);
    }
    ingest.setNextPosition(position);
  }

  /**
   * Completes the file, makes it durable and gives it its name.
   *
   * @throws RejectedKeyException if sorting brings two keys together that break a rule; nothing is
   *     then published
   */
  public final void finish() throws IOException {
    ingest.checkOpen();
    try (ingest) {
      ingest.publish();
    }
  }

  /** Abandons the build, unless it has finished. */
  @Override
  public final void close() throws IOException {
    ingest.close();
  }
}
