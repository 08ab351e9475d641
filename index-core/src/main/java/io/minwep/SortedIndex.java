package io.minwep;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Local;
import io.minwep.internal.search.Columns;
import io.minwep.internal.search.Kernels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * What {@link Index} and {@link BytesIndex} have in common: all that takes no key.
 *
 * <pre>{@code
 * try (SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults())) {
 *   index.verify();
 *   log.info(index.size() + " " + index.keyType() + " keys, " + index.placement());
 * }
 * }</pre>
 *
 * <p>Any number of threads may share an index, and a lookup takes no lock. A key's <i>rank</i>, or
 * index, is its place in the order of its {@link KeyType}, from 0.
 *
 * <p>In an index of <i>ranges</i>, each key starts a range that ends before the next key. There
 * {@code contains}, {@code indexOf} and {@code get} ask for the range that holds a key, and every
 * other method concerns the starts alone.
 *
 * <p>After {@link #close}, every lookup throws {@link IllegalStateException}. Opening checks the
 * header and the length; only {@link #verify} is sure to find other damage, though a lookup that
 * meets some throws {@link UncheckedIOException}. To replace a file that is open, rename a new one
 * over it, as the builder does; never write into it.
 */
public abstract sealed class SortedIndex implements AutoCloseable permits Index, BytesIndex {
  final Image image;
  final Local<Columns> columns;
  final KeyEncoding encoding;
  final long size;
  final boolean ranges;
  private final KeyType keyType;
  private final ValueType valueType;

  SortedIndex(Image image, boolean bytes) throws IndexFormatException {
    this.image = image;
    encoding = image.header.encoding();
    if (encoding.isBytes() != bytes) {
      throw new IndexFormatException(
          image.source,
          "its keys are %s; open it with %s".formatted(encoding, bytes ? "Index" : "BytesIndex"));
    }
    columns = image.readers(file -> new Columns(file, image.header));
    size = image.header.keys();
    ranges = image.header.section(Section.ENDS).isPresent();
    keyType = KeyType.valueOf(encoding.name());
    valueType = image.header.values().map(v -> ValueType.valueOf(v.type())).orElse(ValueType.NONE);
  }

  /** Opens a file as whichever kind of index it is; see {@link Index#open(Path, IndexOptions)}. */
  public static SortedIndex openAny(Path path, IndexOptions options) throws IOException {
    return Image.open(path, options, SortedIndex::wrap);
  }

  /** For the adapters in {@code io.minwep.interop}. */
  static SortedIndex borrow(boolean bytes, String source, MemorySegment file, Runnable release)
      throws IOException {
    return Image.borrow(source, file, release, bytes ? BytesIndex::new : Index::new);
  }

  private static SortedIndex wrap(Image image) throws IndexFormatException {
    return image.header.encoding().isBytes() ? new BytesIndex(image) : new Index(image);
  }

  /** Returns the number of keys, counting each of equal ones. */
  public final long size() {
    return size;
  }

  /** Returns the type that the index was built with. */
  public final KeyType keyType() {
    return keyType;
  }

  /** Returns the type of its values, which may be {@link ValueType#NONE}. */
  public final ValueType valueType() {
    return valueType;
  }

  /** Tells whether any key was added as the start of a range. */
  public final boolean hasRanges() {
    return ranges;
  }

  /**
   * Returns the value of a rank.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()}
   * @throws UnsupportedOperationException if the index has no values
   */
  public final Value valueAt(long rank) {
    checkValues();
    if (valueType == ValueType.INTEGER) {
      return Value.of(longValueAt(rank));
    }
    checkRank(rank);
    try {
      return new Value(valueType, columns.get().string(rank));
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw image.explain(e);
    }
  }

  /** Returns {@code valueAt(rank).asLong()}, and allocates nothing if the values are integers. */
  public final long longValueAt(long rank) {
    if (valueType != ValueType.INTEGER) {
      return valueAt(rank).asLong();
    }
    checkRank(rank);
    try {
      return columns.get().number(rank);
    } catch (IllegalStateException e) {
      throw image.explain(e);
    }
  }

  /** Tells which kernel searches: {@code scalar}, or {@code vector-} and its width in bits. */
  public final Choice<String> kernel() {
    return new Choice<>(Kernels.name(), Kernels.reason());
  }

  /** Tells which advice the operating system took. */
  public final Choice<Access> access() {
    return image.access;
  }

  /** Tells where the index lies in memory. */
  public final Choice<Placement> placement() {
    return image.placement;
  }

  /**
   * Reads the whole file and checks every byte against its checksums.
   *
   * @throws IndexFormatException if the file is damaged
   */
  public final void verify() throws IOException {
    image.verify();
  }

  /**
   * Unmaps the file. A lookup under way in another thread ends with its right answer or with {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public final void close() {
    image.close();
  }

  @Override
  public final String toString() {
    return image.source + " (" + size + " " + encoding + " keys)";
  }

  /** Takes a rank, or -1. */
  final Optional<Value> valueIfAny(long rank) {
    checkValues();
    return rank < 0 ? Optional.empty() : Optional.of(valueAt(rank));
  }

  final LongStream ranks(long from, long to) {
    image.checkOpen();
    return LongStream.range(from, Math.min(to, size));
  }

  final void checkRank(long rank) {
    if (rank < 0 || rank >= size) {
      image.checkOpen();
      throw new IndexOutOfBoundsException(
          image.source + " has " + size + " keys, and no rank " + rank);
    }
  }

  private void checkValues() {
    if (valueType == ValueType.NONE) {
      image.checkOpen();
      throw new UnsupportedOperationException(
          image.source + ": the index has no values; ask 'contains', or build it with values");
    }
  }
}
