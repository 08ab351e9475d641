package io.minwep;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.memory.Local;
import io.minwep.internal.search.Kernels;
import io.minwep.internal.search.Search;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * An ordered, immutable collection of integer keys, searched in a mapped file.
 *
 * <pre>{@code
 * try (Index index = Index.open(path)) { // holds 10, 20, 30
 *   index.contains(20);                  // true
 *   index.rank(25);                      // 2
 *   index.keyAt(index.floorIndex(25));   // 20
 *   index.range(10, 30).toArray();       // [10, 20]
 * }
 * }</pre>
 *
 * <p>Any number of threads may share an index. A lookup takes no lock and, once compiled, allocates
 * nothing. Keys are ordered as their {@link KeyType} says, and a value outside that type's range is
 * absent, below or above every key. A key's <i>rank</i>, or index, is its place in that order, from
 * 0.
 *
 * <p>After {@link #close}, every lookup throws {@link IllegalStateException}. Opening checks the
 * header and the length; only {@link #verify} is sure to find other damage, though a lookup that
 * meets some throws {@link UncheckedIOException}. To replace a file that is open, rename a new one
 * over it, as the builder does; never write into it.
 */
public final class Index implements AutoCloseable {
  private final Image image;
  private final Local<Search> search;
  private final KeyEncoding encoding;
  private final KeyType keyType;
  private final long size;

  Index(Image image) {
    this.image = image;
    search = image.readers(bytes -> Search.of(bytes, image.header));
    encoding = image.header.encoding();
    keyType = KeyType.valueOf(encoding.name());
    size = image.header.keys();
  }

  /**
   * Maps an index file, reading none of its keys.
   *
   * @throws IndexFormatException if the file is not a whole index that this release can read
   */
  public static Index open(Path path) throws IOException {
    return open(path, IndexOptions.defaults());
  }

  /** As {@link #open(Path)}, with options. */
  public static Index open(Path path, IndexOptions options) throws IOException {
    return Image.open(path, options, Index::new);
  }

  /** Reads a stream to its end into a {@linkplain Placement#COPIED copy}, and leaves it open. */
  public static Index open(InputStream in, IndexOptions options) throws IOException {
    return Image.read("a stream", in, options, Index::new);
  }

  /** As {@link #open(InputStream, IndexOptions)}, from {@link Class#getResourceAsStream}. */
  public static Index openResource(Class<?> owner, String name, IndexOptions options)
      throws IOException {
    return Image.readResource(owner, name, options, Index::new);
  }

  /** For the adapters in {@code io.minwep.interop}. */
  static Index borrow(String source, MemorySegment bytes, Runnable release) throws IOException {
    return Image.borrow(source, bytes, release, Index::new);
  }

  /** Tells whether the key is present. */
  public boolean contains(long key) {
    try {
      return search.get().contains(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw image.explain(e);
    }
  }

  /**
   * Sets {@code found[i]} to {@code contains(keys[i])} for every key, in any order of keys. In a
   * large index that is several times faster than a call for each, from a few dozen keys up.
   *
   * @throws IndexOutOfBoundsException if {@code found} is shorter than {@code keys}
   */
  public void contains(long[] keys, boolean[] found) {
    contains(keys, found, 0, keys.length);
  }

  /** As {@link #contains(long[], boolean[])}, for {@code from <= i < to} in both arrays. */
  public void contains(long[] keys, boolean[] found, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, found.length));
    image.checkOpen();
    try {
      search.get().contains(keys, found, from, to);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw image.explain(e);
    }
  }

  /** Counts the keys that are smaller than this one, which need not be present. */
  public long rank(long key) {
    try {
      return search.get().rank(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw image.explain(e);
    }
  }

  /**
   * Sets {@code ranks[i]} to {@code rank(keys[i])} for every key. The two may be the same array.
   *
   * @throws IndexOutOfBoundsException if {@code ranks} is shorter than {@code keys}
   */
  public void rank(long[] keys, long[] ranks) {
    rank(keys, ranks, 0, keys.length);
  }

  /** As {@link #rank(long[], long[])}, for {@code from <= i < to} in both arrays. */
  public void rank(long[] keys, long[] ranks, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, ranks.length));
    image.checkOpen();
    try {
      search.get().rank(keys, ranks, from, to);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw image.explain(e);
    }
  }

  /** Returns the rank of the first key equal to this one, or -1. */
  public long indexOf(long key) {
    long rank = rank(key);
    return rank < size && keyAt(rank) == key ? rank : -1;
  }

  /** Returns the rank of the last key that is not greater than this one, or -1. */
  public long floorIndex(long key) {
    if (encoding.compare(key + 1, key) < 0) {
      image.checkOpen();
      return size - 1;
    }
    return rank(key + 1) - 1;
  }

  /** Returns the rank of the first key that is not less than this one, or -1. */
  public long ceilingIndex(long key) {
    long rank = rank(key);
    return rank < size ? rank : -1;
  }

  /**
   * Returns the key of a rank.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()}
   */
  public long keyAt(long rank) {
    if (rank < 0 || rank >= size) {
      image.checkOpen();
      throw new IndexOutOfBoundsException(
          image.source + " has " + size + " keys, and no rank " + rank);
    }
    try {
      return search.get().keyAt(rank);
    } catch (IllegalStateException e) {
      throw image.explain(e);
    }
  }

  /**
   * Returns the keys from {@code from} up to but not including {@code to}, ascending, and none if
   * {@code to} comes first. The stream reads the index as it goes, and splits evenly in parallel.
   */
  public LongStream range(long from, long to) {
    return LongStream.range(rank(from), Math.min(rank(to), size)).map(this::keyAt);
  }

  /** Returns every key, ascending, as {@link #range} does. */
  public LongStream keys() {
    image.checkOpen();
    return LongStream.range(0, size).map(this::keyAt);
  }

  /** Returns the number of keys, counting each of equal ones. */
  public long size() {
    return size;
  }

  /** Returns the type that the index was built with. */
  public KeyType keyType() {
    return keyType;
  }

  /** Tells which kernel searches: {@code scalar}, or {@code vector-} and its width in bits. */
  public Choice<String> kernel() {
    return new Choice<>(Kernels.name(), Kernels.reason());
  }

  /** Tells which advice the operating system took. */
  public Choice<Access> access() {
    return image.access;
  }

  /** Tells where the index lies in memory. */
  public Choice<Placement> placement() {
    return image.placement;
  }

  /**
   * Reads the whole file and checks every byte against its checksums.
   *
   * @throws IndexFormatException if the file is damaged
   */
  public void verify() throws IOException {
    image.verify();
  }

  /**
   * Unmaps the file. A lookup under way in another thread ends with its right answer or with {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public void close() {
    image.close();
  }

  @Override
  public String toString() {
    return image.source + " (" + size + " " + encoding + " keys)";
  }
}
