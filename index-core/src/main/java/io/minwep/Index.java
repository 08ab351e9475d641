package io.minwep;

import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.store.KeyKind;
import io.minwep.internal.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * An ordered, immutable collection of integer keys, searched in a mapped file.
 *
 * <pre>{@code
 * try (Index index = Index.open(path)) { // holds 10, 20, 30
 *   index.contains(20);                  // true
 *   index.rank(25);                      // 2
 *   index.floorKey(25);                  // OptionalLong[20]
 *   index.range(10, 30).toArray();       // [10, 20]
 * }
 * }</pre>
 *
 * <p>Once compiled, a lookup that returns no object allocates nothing. A number outside the range
 * of the {@link KeyType} is absent, and ranks below or above every key. {@link SortedIndex}
 * describes threads, ranges, closing and damage.
 *
 * <p><b>Do not pass an IPv4 address as an {@code int}.</b> From 128.0.0.0 up it is negative, and so
 * is absent. Pass the {@link InetAddress}, or {@link Integer#toUnsignedLong} of the {@code int}.
 * The same goes for {@code u32} keys.
 */
public final class Index extends SortedIndex {

  Index(Store store) {
    super(store);
  }

  /**
   * Maps an index file, or the shards in a folder, reading none of the keys.
   *
   * @throws IndexFormatException if the file is not a whole index of integer keys that this release
   *     can read
   */
  public static Index open(Path path) throws IOException {
    return open(path, IndexOptions.defaults());
  }

  /** As {@link #open(Path)}, with options. */
  public static Index open(Path path, IndexOptions options) throws IOException {
    return new Index(Store.open(path, options.values, KeyKind.INTEGER));
  }

  /** Reads a stream to its end into a {@linkplain Placement#COPIED copy}, and leaves it open. */
  public static Index open(InputStream in, IndexOptions options) throws IOException {
    return new Index(Store.open(in, options.values, KeyKind.INTEGER));
  }

  /** As {@link #open(InputStream, IndexOptions)}, from {@link Class#getResourceAsStream}. */
  public static Index openResource(Class<?> owner, String name, IndexOptions options)
      throws IOException {
    return new Index(Store.openResource(owner, name, options.values, KeyKind.INTEGER));
  }

  /**
   * Tells whether the key is present, or lies in a range. An IPv4 address in an {@code int} needs
   * {@link Integer#toUnsignedLong} first.
   */
  public boolean contains(long key) {
    try {
      return readers.integerSearch().contains(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** As {@link #contains(long)}, for an address as {@link #indexOf(InetAddress)} takes. */
  public boolean contains(InetAddress key) {
    return indexOf(key) >= 0;
  }

  /**
   * Sets {@code found[i]} to {@code contains(keys[i])} for every key, in any order of keys. In a
   * large index, a batch of a few dozen keys or more is several times faster than separate calls.
   *
   * @throws IndexOutOfBoundsException if {@code found} is shorter than {@code keys}
   */
  public void contains(long[] keys, boolean[] found) {
    contains(keys, found, 0, keys.length);
  }

  /** As {@link #contains(long[], boolean[])}, for {@code from <= i < to} in both arrays. */
  public void contains(long[] keys, boolean[] found, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, found.length));
    store.checkOpen();

    try {
      readers.integerSearch().contains(keys, found, from, to);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Counts the keys that are smaller than this one, which need not be present. */
  public long rank(long key) {
    try {
      return readers.integerSearch().rank(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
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
    store.checkOpen();
    try {
      readers.integerSearch().rank(keys, ranks, from, to);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(long key) {
    try {
      return readers.integerSearch().indexOf(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * As {@link #indexOf(long)}, in an index of {@link KeyType#IPV4} keys. An IPv6 address is absent,
   * unless it is the IPv4-mapped form of a key.
   *
   * @throws IllegalArgumentException if the keys have another type
   */
  public long indexOf(InetAddress key) {
    if (keyType() != KeyType.IPV4) {
      throw new IllegalArgumentException(
          "%s: its keys are %s, and an InetAddress is a key only of type ipv4 or ip; pass a number, or rebuild it as ipv4"
              .formatted(source, keyType()));
    }
    long address = Addresses.narrow(key.getAddress());
    store.checkOpen();
    return address < 0 ? -1 : indexOf(address);
  }

  /**
   * Sets {@code ranks[i]} to {@code indexOf(keys[i])} for every key. The two may be the same array.
   *
   * @throws IndexOutOfBoundsException if {@code ranks} is shorter than {@code keys}
   */
  public void indexOf(long[] keys, long[] ranks) {
    indexOf(keys, ranks, 0, keys.length);
  }

  /** As {@link #indexOf(long[], long[])}, for {@code from <= i < to} in both arrays. */
  public void indexOf(long[] keys, long[] ranks, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, ranks.length));
    store.checkOpen();
    try {
      readers.integerSearch().indexOf(keys, ranks, from, to);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Returns the value at {@link #indexOf(long)}, or nothing if the key is absent.
   *
   * @throws UnsupportedOperationException if the index has no values
   */
  public Optional<Value> get(long key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(long)}, for an address as {@link #indexOf(InetAddress)} takes. */
  public Optional<Value> get(InetAddress key) {
    return valueIfAny(indexOf(key));
  }

  /**
   * Returns a key's value as {@link #longValueAt} does, or {@code ifAbsent} if the key is absent.
   *
   * @throws UnsupportedOperationException if the index has no values
   */
  public long getLong(long key, long ifAbsent) {
    return longValueIfAny(indexOf(key), ifAbsent);
  }

  /** As {@link #getLong(long, long)}, for an address as {@link #indexOf(InetAddress)} takes. */
  public long getLong(InetAddress key, long ifAbsent) {
    return longValueIfAny(indexOf(key), ifAbsent);
  }

  /** Returns the rank of the last key that is not greater than this one, or -1. */
  public long floorIndex(long key) {
    if (encoding.compare(key + 1, key) < 0) {
      store.checkOpen();
      return size - 1;
    }
    return rank(key + 1) - 1;
  }

  /** Returns the rank of the first key that is not less than this one, or -1. */
  public long ceilingIndex(long key) {
    long rank = rank(key);
    return rank < size ? rank : -1;
  }

  /** Returns the greatest key that is not greater than this one, if there is one. */
  public OptionalLong floorKey(long key) {
    return keyIfAny(floorIndex(key));
  }

  /** Returns the least key that is not less than this one, if there is one. */
  public OptionalLong ceilingKey(long key) {
    return keyIfAny(ceilingIndex(key));
  }

  /** Returns the number of the shard that owns a key, whether or not it is open. */
  public int shardOf(long key) {
    Manifest manifest = store.manifest();
    return manifest == null ? 0 : manifest.shardOf(key);
  }

  /**
   * Returns the key at a rank.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()}
   */
  public long keyAt(long rank) {
    checkRank(rank);
    try {
      return readers.integerSearch().keyAt(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Returns the last key of the range at a rank, which for a single key is {@link #keyAt}. */
  public long endAt(long rank) {
    checkRank(rank);
    try {
      return readers.integerSearch().endAt(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Returns the keys from {@code from} up to but not including {@code to}, ascending, and none if
   * {@code to} comes first. The stream reads the index as it goes, and splits evenly in parallel. A
   * {@link #cursor} offers other kinds of bound.
   */
  public LongStream range(long from, long to) {
    return IndexCursor.stream(this, rank(from), rank(to));
  }

  /** Returns every key, ascending, as {@link #range} does. */
  public LongStream keys() {
    return IndexCursor.stream(this, 0, size);
  }

  /** Returns a new cursor over every key. */
  public IndexCursor cursor() {
    store.checkOpen();
    return new IndexCursor(this, size);
  }

  private OptionalLong keyIfAny(long rank) {
    return rank < 0 ? OptionalLong.empty() : OptionalLong.of(keyAt(checkFound(rank)));
  }
}
