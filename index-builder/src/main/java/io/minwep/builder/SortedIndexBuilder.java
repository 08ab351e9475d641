package io.minwep.builder;

import io.minwep.IndexOptions;
import io.minwep.KeyType;
import io.minwep.Placement;
import io.minwep.SortedIndex;
import io.minwep.Value;
import io.minwep.builder.internal.ingest.Ingest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * What {@link IndexBuilder} and {@link BytesIndexBuilder} have in common.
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
 * Closing without that publishes nothing and leaves nothing behind. A builder is for one thread at
 * a time.
 *
 * <p>A process that is killed leaves a hidden file, which the next build in that folder deletes.
 * That build spares the file for a minute if it is still empty, and for a week if it is from
 * another host or from before a reboot.
 *
 * <p>A few million keys build in a heap of 8 MiB with the bare, compact or packed profile, 12 MiB
 * with balanced and 16 MiB with fast, sorted or not. The sample from which a guide is chosen grows
 * up to a cap, so allow 64 MiB for a larger build. Text or byte values take up to 24 MiB more, and
 * {@linkplain BuildOptions#withSortMemory sorting} has its own budget. Past those caps, memory
 * grows only with the square root of the number of keys.
 */
public abstract sealed class SortedIndexBuilder implements AutoCloseable
    permits IndexBuilder, BytesIndexBuilder {
  /**
   * Adds the keys of an index that is built with {@code inMemory}.
   *
   * @param <B> the kind of builder
   */
  @FunctionalInterface
  public interface Contents<B extends SortedIndexBuilder> {
    /** Adds keys in any order, and neither finishes nor closes the builder. */
    void addTo(B builder) throws IOException;
  }

  final Ingest ingest;

  SortedIndexBuilder(Ingest ingest) {
    this.ingest = ingest;
  }

  /** Creates an {@link IndexBuilder} or a {@link BytesIndexBuilder}, as the key type requires. */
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
   * Returns the number of keys accepted so far, not counting dropped duplicates. Until {@link
   * #finish}, it includes duplicates that only sorting reveals, and counts overlapping ranges as
   * they were added.
   */
  public final long size() {
    return ingest.size();
  }

  /** Returns the number of duplicates dropped. It is complete only after {@link #finish}. */
  public final long duplicateCount() {
    return ingest.duplicates();
  }

  /**
   * Returns the number of ranges that started inside another, and were joined or cut by the {@link
   * Overlaps} rule. It is 0 until {@link #finish}.
   */
  public final long overlapCount() {
    return ingest.overlaps();
  }

  /**
   * Adds a network to an index of {@code ipv4} or {@code ip} keys that has {@linkplain
   * BuildOptions#withRanges ranges}. It is written as {@code 192.0.2.0/24}, {@code
   * 192.0.2.0/255.255.255.0}, {@code 192.0.2.1-192.0.2.9} or one address. A network with host bits
   * set, such as {@code 192.0.2.7/24}, is refused.
   *
   * <p>An IPv6 range that encloses {@code ::ffff:0:0/96}, as {@code ::/0} does, leaves out that
   * block, which holds the IPv4 addresses. The same goes for {@code addRange}.
   */
  public final void addNetwork(String network) throws IOException {
    ingest.addNetwork(Objects.requireNonNull(network, "network"), null);
  }

  /** As {@link #addNetwork(String)}, with a value. */
  public final void addNetwork(String network, Value value) throws IOException {
    ingest.addNetwork(
        Objects.requireNonNull(network, "network"), Objects.requireNonNull(value, "value"));
  }

  /**
   * Sets the position that a {@link RejectedKeyException} reports for the next key, such as its
   * line in a file. Later keys count on from there.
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
   * Completes the file, syncs it to disk and renames it into place.
   *
   * @throws RejectedKeyException if two keys break a rule that could not be checked as they were
   *     added, because they had to be sorted or were overlapping or IPv4-enclosing ranges; nothing
   *     is then published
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

  /** Builds an index in a temporary folder, and returns a private copy of it. */
  static <B extends SortedIndexBuilder> SortedIndex buildCopy(
      Class<B> kind, BuildOptions options, Contents<B> contents) {
    try {
      Path folder = Files.createTempDirectory("minwep-");
      Path path = folder.resolve("in-memory.mwep");
      try {
        try (SortedIndexBuilder builder = createAny(path, options.withSorting(true))) {
          contents.addTo(kind.cast(builder));
          builder.finish();
        }
        return SortedIndex.openAny(path, IndexOptions.defaults().withPlacement(Placement.COPIED));
      } finally {
        Files.deleteIfExists(path);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
    }
  }
}
