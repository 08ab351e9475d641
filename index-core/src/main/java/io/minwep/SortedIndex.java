package io.minwep;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.store.KeyKind;
import io.minwep.internal.store.NumaLocal;
import io.minwep.internal.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What {@link Index} and {@link BytesIndex} have in common: the methods that take no key.
 *
 * <pre>{@code
 * try (SortedIndex index = SortedIndex.openAny(path, IndexOptions.defaults())) {
 *   index.verify();
 *   log.info(index.size() + " " + index.keyType() + " keys, " + index.placement());
 * }
 * }</pre>
 *
 * <p>Any number of threads may share an index, and a lookup takes no lock. A key's <i>rank</i>, or
 * index, is its position in the order of its {@link KeyType}, from 0.
 *
 * <p>In an index of <i>ranges</i>, each key starts a range that ends before the next key. {@code
 * contains}, {@code indexOf} and {@code get} then look for the range that holds a key, and every
 * other method sees only the starts.
 *
 * <p>A folder of <i>shards</i>, as Spark writes it, opens as one index with one sequence of ranks.
 * {@link IndexOptions#withShards} opens only some.
 *
 * <p>After {@link #close}, every lookup throws {@link IllegalStateException}. Opening checks the
 * header and the length; only {@link #verify} is sure to find other damage, though a lookup that
 * meets some throws {@link UncheckedIOException}. To replace a file that is open, rename a new one
 * over it, as the builder does; never write into it. Windows refuses that while the file is mapped,
 * and on NFS a rename from another client breaks the mapping, so there use {@link
 * Placement#COPIED}.
 */
public abstract sealed class SortedIndex implements AutoCloseable permits Index, BytesIndex {
  final Store store;
  final NumaLocal readers;
  final String source;

  final KeyEncoding encoding;
  final long size;
  private final boolean ranges;
  private final KeyType keyType;
  private final ValueType valueType;

  SortedIndex(Store store) {
    this.store = store;
    readers = store.readers();
    source = store.summary().source();
    encoding = store.summary().encoding();
    size = store.summary().size();
    ranges = store.summary().hasRanges();
    keyType = encoding.type();
    valueType = store.summary().valueType();
  }

  /** Opens a file as whichever kind of index it is; see {@link Index#open(Path, IndexOptions)}. */
  public static SortedIndex openAny(Path path, IndexOptions options) throws IOException {
    Store store = Store.open(path, options.values, KeyKind.ANY);
    return store.summary().encoding().isBytes() ? new BytesIndex(store) : new Index(store);
  }

  /** Returns the number of keys, including duplicates. */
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

  /** Returns the profile that it was built with. For a folder, that is the first open shard's. */
  public final Profile profile() {
    return store.summary().profile();
  }

  /**
   * Returns the texts that were stored with the index, such as its source and date. The map is
   * unmodifiable and ordered by name, and is empty if there are none.
   */
  public final Map<String, String> metadata() {
    return store.summary().metadata().entries();
  }

  /** Returns the number of shards, open or not. A single file counts as one. */
  public final int shardCount() {
    Manifest manifest = store.manifest();
    return manifest == null ? 1 : manifest.shards().size();
  }

  /**
   * Returns the value at a rank.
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
      return new Value(valueType, readers.get().values().string(rank));
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Returns {@code valueAt(rank).asLong()}, and allocates nothing if the values are integers. */
  public final long longValueAt(long rank) {
    if (valueType != ValueType.INTEGER) {
      return valueAt(rank).asLong();
    }
    checkRank(rank);
    try {
      return readers.get().values().number(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Copies {@code valueAt(rank).asBytes()} into an array at an offset, allocating nothing, and
   * returns its length. If that is more than the room after the offset, nothing is copied.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()} and {@code 0 <= offset <=
   *     into.length}
   * @throws UnsupportedOperationException if the index has no values
   */
  public final int copyValueAt(long rank, byte[] into, int offset) {
    checkValues();
    Objects.checkFromToIndex(offset, into.length, into.length);
    if (valueType == ValueType.INTEGER) {
      long number = longValueAt(rank);
      for (int i = 0; i < Long.BYTES && Long.BYTES <= into.length - offset; i++) {
        into[offset + i] = (byte) Long.rotateLeft(number, (i + 1) * Byte.SIZE);
      }
      return Long.BYTES;
    }
    checkRank(rank);
    try {
      return readers.get().values().copyString(rank, into, offset);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Tells which kernel is in use: {@code scalar}, or {@code vector-} and its width in bits. An
   * index starts on code that all share. Once it is hot, the reason ends by saying that its search
   * runs code of its own, or why not.
   */
  public final Choice<String> kernel() {
    return store.kernel();
  }

  /** Tells which advice the operating system took. */
  public final Choice<Access> access() {
    return store.summary().access();
  }

  /** Tells which placement the index got. */
  public final Choice<Placement> placement() {
    return store.summary().placement();
  }

  /**
   * Reads the whole file and checks every byte against its checksums.
   *
   * @throws IndexFormatException if the file is damaged
   */
  public final void verify() throws IOException {
    store.verify();
  }

  /**
   * Stops all lookups. One in progress in another thread returns its right answer or throws {@link
   * IllegalStateException}. Closing again does nothing.
   *
   * <p>The file is unmapped only when no lookup can still be reading it. On Java 25 this waits
   * briefly for that, and otherwise leaves it to a background thread. On Java 17 and 21 a later
   * garbage collection unmaps it.
   */
  @Override
  public final void close() {
    store.close();
  }

  @Override
  public final String toString() {
    return source + " (" + size + " " + encoding + " keys)";
  }

  /** Returns the value at a rank, or nothing for -1. */
  final Optional<Value> valueIfAny(long rank) {
    checkValues();
    return rank < 0 ? Optional.empty() : Optional.of(valueAt(checkFound(rank)));
  }

  /** Returns the value at a rank as a number, or a default for -1. */
  final long longValueIfAny(long rank, long ifAbsent) {
    checkValues();
    return rank < 0 ? ifAbsent : longValueAt(checkFound(rank));
  }

  /** Returns a rank that a search found. One beyond the last key can come only from damage. */
  final long checkFound(long rank) {
    if (rank >= size) {
      throw store.explain(new IndexOutOfBoundsException(rank));
    }
    return rank;
  }

  final void checkRank(long rank) {
    if (rank < 0 || rank >= size) {
      store.checkOpen();
      throw new IndexOutOfBoundsException(source + " has " + size + " keys, and no rank " + rank);
    }
  }

  private void checkValues() {
    if (valueType == ValueType.NONE) {
      store.checkOpen();
      throw new UnsupportedOperationException(
          source + ": the index has no values; ask 'contains', or build it with values");
    }
  }
}
