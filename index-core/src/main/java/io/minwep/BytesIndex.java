package io.minwep;

import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Prefix;
import io.minwep.internal.memory.NumaLocal;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.bytes.SearchKey;
import io.minwep.internal.store.KeyKind;
import io.minwep.internal.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * An ordered, immutable collection of strings, hashes, UUIDs or addresses, searched in a mapped
 * file.
 *
 * <pre>{@code
 * try (BytesIndex index = BytesIndex.open(path)) { // holds car, cart, dog
 *   index.contains("cart");                        // true
 *   index.keyTextAt(index.floorIndex("cat"));      // cart
 *   index.ranksWithPrefix("car").count();          // 2
 * }
 * }</pre>
 *
 * <p>Keys are ordered as unsigned bytes and compared in full. They come in five forms:
 *
 * <ul>
 *   <li>A {@code byte[]}, or what remains of a {@code ByteBuffer}, whose position is not moved.
 *       With these, a lookup that returns no object allocates nothing.
 *   <li>A {@code String}, in the text form of the {@link KeyType}: hex digits, for example, in an
 *       index of hashes.
 *   <li>A {@code UUID} or an {@code InetAddress}, in an index of that type.
 * </ul>
 *
 * <p>A key that cannot be of the index's type is refused with an {@link IllegalArgumentException}.
 * {@link SortedIndex} describes threads, ranges, closing and damage.
 */
public final class BytesIndex extends SortedIndex {
  private final NumaLocal<BytesSearch> search;

  BytesIndex(Store store) {
    super(store);
    search = store.bytesSearch();
  }

  /**
   * Maps an index file, or the shards in a folder, reading none of the keys.
   *
   * @throws IndexFormatException if the file is not a whole index of byte keys that this release
   *     can read
   */
  public static BytesIndex open(Path path) throws IOException {
    return open(path, IndexOptions.defaults());
  }

  /** As {@link #open(Path)}, with options. */
  public static BytesIndex open(Path path, IndexOptions options) throws IOException {
    return new BytesIndex(Store.open(path, options.values, KeyKind.BYTES));
  }

  /** Reads a stream to its end into a {@linkplain Placement#COPIED copy}, and leaves it open. */
  public static BytesIndex open(InputStream in, IndexOptions options) throws IOException {
    return new BytesIndex(Store.open(in, options.values, KeyKind.BYTES));
  }

  /** As {@link #open(InputStream, IndexOptions)}, from {@link Class#getResourceAsStream}. */
  public static BytesIndex openResource(Class<?> owner, String name, IndexOptions options)
      throws IOException {
    return new BytesIndex(Store.openResource(owner, name, options.values, KeyKind.BYTES));
  }

  /** Tells whether the key is present, or lies in a range. */
  public boolean contains(byte[] key) {
    return indexOf(searchKey(key)) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(ByteBuffer key) {
    return indexOf(searchKey(key)) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(String key) {
    return indexOf(searchKey(key)) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(UUID key) {
    return indexOf(searchKey(key)) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(InetAddress key) {
    return indexOf(searchKey(key)) >= 0;
  }

  /**
   * Sets {@code found[i]} to {@code contains(keys[i])} for every key, in any order of keys. In a
   * large index that is faster than a call for each.
   *
   * @throws IndexOutOfBoundsException if {@code found} is shorter than {@code keys}
   */
  public void contains(byte[][] keys, boolean[] found) {
    contains(keys, found, 0, keys.length);
  }

  /** As {@link #contains(byte[][], boolean[])}, for {@code from <= i < to} in both arrays. */
  public void contains(byte[][] keys, boolean[] found, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, found.length));
    store.checkOpen();
    for (int start = from, count; start < to; start += count) {
      count = Math.min(to - start, BytesSearch.BATCH);
      long[] encodedRanks = find(keys, start, count);
      for (int i = 0; i < count; i++) {
        found[start + i] =
            encodedRanks[i] >= 0
                || (ranges && enclosingRange(encodedRanks[i], searchKey(keys[start + i])) >= 0);
      }
    }
  }

  /** Counts the keys that are smaller than this one, which need not be present. */
  public long rank(byte[] key) {
    return rank(searchKey(key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(ByteBuffer key) {
    return rank(searchKey(key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(String key) {
    return rank(searchKey(key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(UUID key) {
    return rank(searchKey(key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(InetAddress key) {
    return rank(searchKey(key));
  }

  /**
   * Sets {@code ranks[i]} to {@code rank(keys[i])} for every key, in any order of keys. In a large
   * index that is faster than a call for each.
   *
   * @throws IndexOutOfBoundsException if {@code ranks} is shorter than {@code keys}
   */
  public void rank(byte[][] keys, long[] ranks) {
    rank(keys, ranks, 0, keys.length);
  }

  /** As {@link #rank(byte[][], long[])}, for {@code from <= i < to} in both arrays. */
  public void rank(byte[][] keys, long[] ranks, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, ranks.length));
    store.checkOpen();
    for (int start = from, count; start < to; start += count) {
      count = Math.min(to - start, BytesSearch.BATCH);
      long[] encodedRanks = find(keys, start, count);
      for (int i = 0; i < count; i++) {
        ranks[start + i] = BytesSearch.decodeRank(encodedRanks[i]);
      }
    }
  }

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(byte[] key) {
    return indexOf(searchKey(key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(ByteBuffer key) {
    return indexOf(searchKey(key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(String key) {
    return indexOf(searchKey(key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(UUID key) {
    return indexOf(searchKey(key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(InetAddress key) {
    return indexOf(searchKey(key));
  }

  /** Returns the rank of the last key that is not greater than this one, or -1. */
  public long floorIndex(byte[] key) {
    return floorIndex(searchKey(key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(ByteBuffer key) {
    return floorIndex(searchKey(key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(String key) {
    return floorIndex(searchKey(key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(UUID key) {
    return floorIndex(searchKey(key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(InetAddress key) {
    return floorIndex(searchKey(key));
  }

  /** Returns the rank of the first key that is not less than this one, or -1. */
  public long ceilingIndex(byte[] key) {
    return ceilingIndex(searchKey(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(ByteBuffer key) {
    return ceilingIndex(searchKey(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(String key) {
    return ceilingIndex(searchKey(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(UUID key) {
    return ceilingIndex(searchKey(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(InetAddress key) {
    return ceilingIndex(searchKey(key));
  }

  /**
   * Returns the value at {@link #indexOf(byte[])}, or nothing if the key is absent.
   *
   * @throws UnsupportedOperationException if the index has no values
   */
  public Optional<Value> get(byte[] key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(ByteBuffer key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(String key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(UUID key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(InetAddress key) {
    return valueIfAny(indexOf(key));
  }

  /** Returns the number of the shard that owns a key, whether or not it is open. */
  public int shardOf(byte[] key) {
    return shardOf(searchKey(key));
  }

  /** As {@link #shardOf(byte[])}. */
  public int shardOf(String key) {
    return shardOf(searchKey(key));
  }

  /**
   * Returns the key at a rank. An address has 16 bytes.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()}
   */
  public byte[] keyAt(long rank) {
    checkRank(rank);
    try {
      return search.get().keyAt(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Returns {@link #keyAt} in the text form of its type. */
  public String keyTextAt(long rank) {
    return ByteKeys.format(encoding, keyAt(rank));
  }

  /** Returns the last key of the range at a rank, which for a single key is {@link #keyAt}. */
  public byte[] endAt(long rank) {
    if (!ranges) {
      return keyAt(rank);
    }
    checkRank(rank);
    try {
      return ends.get().lastKeys().get(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Returns the keys from {@code from} up to but not including {@code to}, ascending, and none if
   * {@code to} comes first. The stream reads the index as it goes, and splits evenly in parallel.
   */
  public Stream<byte[]> range(byte[] from, byte[] to) {
    return ranks(rank(from), rank(to)).mapToObj(this::keyAt);
  }

  /** As {@link #range(byte[], byte[])}, in text. */
  public Stream<String> range(String from, String to) {
    return ranks(rank(from), rank(to)).mapToObj(this::keyTextAt);
  }

  /** Returns every key, ascending, as {@link #range} does. */
  public Stream<byte[]> keys() {
    return ranks(0, size).mapToObj(this::keyAt);
  }

  /** Returns the keys that start with these bytes, as {@link #range} does. */
  public Stream<byte[]> withPrefix(byte[] prefix) {
    return ranksWithPrefix(prefix).mapToObj(this::keyAt);
  }

  /**
   * As {@link #withPrefix(byte[])}, in text. The prefix of hashes or UUIDs is any number of hex
   * digits, and that of addresses is a network, as {@code 10.0.0.0/8}.
   */
  public Stream<String> withPrefix(String prefix) {
    return ranksWithPrefix(prefix).mapToObj(this::keyTextAt);
  }

  /**
   * Returns the ranks of {@link #withPrefix(byte[])}, which can be counted without a scan, or used
   * to read values.
   */
  public LongStream ranksWithPrefix(byte[] prefix) {
    return ranks(Prefix.of(prefix));
  }

  /** Returns the ranks of {@link #withPrefix(String)}. */
  public LongStream ranksWithPrefix(String prefix) {
    return ranks(Prefix.of(encoding, prefix));
  }

  private LongStream ranks(Prefix prefix) {
    return ranks(
        rank(SearchKey.of(prefix.first())),
        prefix.limit().map(limit -> rank(SearchKey.of(limit))).orElse(size));
  }

  private long rank(SearchKey key) {
    try {
      return search.get().rank(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private int shardOf(SearchKey key) {
    return store.shardOf(key);
  }

  private long indexOf(SearchKey key) {
    long encodedRank = find(key);
    return encodedRank >= 0 ? encodedRank : ranges ? enclosingRange(encodedRank, key) : -1;
  }

  private long floorIndex(SearchKey key) {
    return rank(key.next()) - 1;
  }

  private long ceilingIndex(SearchKey key) {
    long rank = rank(key);
    return rank < size ? rank : -1;
  }

  /** Returns the rank of the range that holds a key, given that no range starts at it; or -1. */
  private long enclosingRange(long encodedRank, SearchKey key) {
    long before = ~encodedRank - 1;
    try {
      return before >= 0 && key.isAtMost(ends.get().lastKeys(), before) ? before : -1;
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private long find(SearchKey key) {
    try {
      return search.get().find(key);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private long[] find(byte[][] keys, int from, int count) {
    try {
      return search.get().find(encoding, keys, from, count);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private SearchKey searchKey(byte[] key) {
    return SearchKey.of(key).as(encoding);
  }

  private SearchKey searchKey(ByteBuffer key) {
    return SearchKey.of(key).as(encoding);
  }

  private SearchKey searchKey(String key) {
    return SearchKey.of(ByteKeys.of(encoding, key));
  }

  private SearchKey searchKey(UUID key) {
    return SearchKey.of(ByteKeys.of(encoding, key));
  }

  private SearchKey searchKey(InetAddress key) {
    return SearchKey.of(ByteKeys.of(encoding, key));
  }
}
