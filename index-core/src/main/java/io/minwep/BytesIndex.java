package io.minwep;

import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.Manifest;
import io.minwep.internal.format.Prefix;
import io.minwep.internal.search.bytes.BytesSearch;
import io.minwep.internal.search.bytes.KeyBatch;
import io.minwep.internal.search.bytes.KeyCopy;
import io.minwep.internal.search.bytes.LongestPrefix;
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
 *   index.floorKey("cat");                         // Optional[cart]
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
  /** One of the methods of a search. */
  private interface Lookup {
    long apply(BytesSearch search, byte[] key, int length);
  }

  /** One of the methods of a batch. */
  private interface BatchLookup<R> {
    void apply(KeyBatch batch, BytesSearch search, R results, int at);
  }

  /** Makes something of the ranks {@code from <= rank < to}. */
  interface Scan<T> {
    T of(long from, long to);
  }

  private final Lookup longestPrefix;

  BytesIndex(Store store) {
    super(store);

    longestPrefix = (keys, key, length) -> LongestPrefix.find(keys, size, key, length);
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
    return indexOf(key) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(ByteBuffer key) {
    return indexOf(key) >= 0;
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(String key) {
    return contains(parse(key));
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(UUID key) {
    return contains(ByteKeys.of(encoding, key));
  }

  /** As {@link #contains(byte[])}. */
  public boolean contains(InetAddress key) {
    return contains(ByteKeys.of(encoding, key));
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
    ask(KeyBatch::contains, keys, found, from, to);
  }

  /** Counts the keys that are smaller than this one, which need not be present. */
  public long rank(byte[] key) {
    return ask(BytesSearch::rank, key);
  }

  /** As {@link #rank(byte[])}. */
  public long rank(ByteBuffer key) {
    return ask(BytesSearch::rank, key);
  }

  /** As {@link #rank(byte[])}. */
  public long rank(String key) {
    return rank(parse(key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(UUID key) {
    return rank(ByteKeys.of(encoding, key));
  }

  /** As {@link #rank(byte[])}. */
  public long rank(InetAddress key) {
    return rank(ByteKeys.of(encoding, key));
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
    ask(KeyBatch::rank, keys, ranks, from, to);
  }

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(byte[] key) {
    ByteKeys.checkLength(encoding, key.length);
    try {
      return ByteKeys.isIpv4(encoding, key.length)
          ? search().indexOfIpv4(Addresses.ipv4(key))
          : search().indexOf(key, key.length);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(ByteBuffer key) {
    return ask(BytesSearch::indexOf, key);
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(String key) {
    return indexOf(parse(key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(UUID key) {
    return indexOf(ByteKeys.of(encoding, key));
  }

  /** As {@link #indexOf(byte[])}. */
  public long indexOf(InetAddress key) {
    return indexOf(ByteKeys.of(encoding, key));
  }

  /**
   * Sets {@code ranks[i]} to {@code indexOf(keys[i])} for every key, in any order of keys. In a
   * large index that is faster than a call for each.
   *
   * @throws IndexOutOfBoundsException if {@code ranks} is shorter than {@code keys}
   */
  public void indexOf(byte[][] keys, long[] ranks) {
    indexOf(keys, ranks, 0, keys.length);
  }

  /** As {@link #indexOf(byte[][], long[])}, for {@code from <= i < to} in both arrays. */
  public void indexOf(byte[][] keys, long[] ranks, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(keys.length, ranks.length));
    ask(KeyBatch::indexOf, keys, ranks, from, to);
  }

  /** Returns the rank of the last key that is not greater than this one, or -1. */
  public long floorIndex(byte[] key) {
    return ask(BytesSearch::rankAfter, key) - 1;
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(ByteBuffer key) {
    return ask(BytesSearch::rankAfter, key) - 1;
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(String key) {
    return floorIndex(parse(key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(UUID key) {
    return floorIndex(ByteKeys.of(encoding, key));
  }

  /** As {@link #floorIndex(byte[])}. */
  public long floorIndex(InetAddress key) {
    return floorIndex(ByteKeys.of(encoding, key));
  }

  /** Returns the rank of the first key that is not less than this one, or -1. */
  public long ceilingIndex(byte[] key) {
    return rankIfAny(rank(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(ByteBuffer key) {
    return rankIfAny(rank(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(String key) {
    return ceilingIndex(parse(key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(UUID key) {
    return ceilingIndex(ByteKeys.of(encoding, key));
  }

  /** As {@link #ceilingIndex(byte[])}. */
  public long ceilingIndex(InetAddress key) {
    return ceilingIndex(ByteKeys.of(encoding, key));
  }

  /** Returns the greatest key that is not greater than this one, if there is one. */
  public Optional<byte[]> floorKey(byte[] key) {
    return keyIfAny(floorIndex(key));
  }

  /** As {@link #floorKey(byte[])}, in text. */
  public Optional<String> floorKey(String key) {
    return floorKey(parse(key)).map(this::format);
  }

  /** Returns the least key that is not less than this one, if there is one. */
  public Optional<byte[]> ceilingKey(byte[] key) {
    return keyIfAny(ceilingIndex(key));
  }

  /** As {@link #ceilingKey(byte[])}, in text. */
  public Optional<String> ceilingKey(String key) {
    return ceilingKey(parse(key)).map(this::format);
  }

  /**
   * Returns the rank of the longest key that is a prefix of this one, or equal to it, or else -1.
   * Of equal keys it is the first. UUIDs and addresses all have one length, so for them this is
   * {@link #indexOf(byte[])}, which finds the network that holds an address.
   */
  public long longestPrefixIndex(byte[] key) {
    return encoding.hasOneLength() ? indexOf(key) : ask(longestPrefix, key);
  }

  /** As {@link #longestPrefixIndex(byte[])}. */
  public long longestPrefixIndex(ByteBuffer key) {
    return encoding.hasOneLength() ? indexOf(key) : ask(longestPrefix, key);
  }

  /** As {@link #longestPrefixIndex(byte[])}. */
  public long longestPrefixIndex(String key) {
    return longestPrefixIndex(parse(key));
  }

  /**
   * Returns the value at {@link #indexOf(byte[])}, or nothing if the key is absent.
   *
   * @throws UnsupportedOperationException if the index has no values
   */
  public Optional<Value> get(byte[] key) {
    return valueIfAny(indexOfForValue(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(ByteBuffer key) {
    return valueIfAny(indexOfForValue(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(String key) {
    return get(parse(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(UUID key) {
    return valueIfAny(indexOf(key));
  }

  /** As {@link #get(byte[])}. */
  public Optional<Value> get(InetAddress key) {
    return valueIfAny(indexOf(key));
  }

  /**
   * Returns a key's value as {@link #longValueAt} does, or {@code ifAbsent} if the key is absent.
   *
   * @throws UnsupportedOperationException if the index has no values
   */
  public long getLong(byte[] key, long ifAbsent) {
    return longValueIfAny(indexOfForValue(key), ifAbsent);
  }

  /** As {@link #getLong(byte[], long)}. */
  public long getLong(ByteBuffer key, long ifAbsent) {
    return longValueIfAny(indexOfForValue(key), ifAbsent);
  }

  /** As {@link #getLong(byte[], long)}. */
  public long getLong(String key, long ifAbsent) {
    return getLong(parse(key), ifAbsent);
  }

  /** As {@link #getLong(byte[], long)}. */
  public long getLong(UUID key, long ifAbsent) {
    return longValueIfAny(indexOf(key), ifAbsent);
  }

  /** As {@link #getLong(byte[], long)}. */
  public long getLong(InetAddress key, long ifAbsent) {
    return longValueIfAny(indexOf(key), ifAbsent);
  }

  /** Returns the number of the shard that owns a key, whether or not it is open. */
  public int shardOf(byte[] key) {
    ByteKeys.checkLength(encoding, key.length);
    byte[] whole = encoding == KeyEncoding.IP ? Addresses.widen(key) : key;
    Manifest manifest = store.manifest();
    return manifest == null ? 0 : manifest.shardOf(whole, whole.length);
  }

  /** As {@link #shardOf(byte[])}. */
  public int shardOf(String key) {
    return shardOf(parse(key));
  }

  /**
   * Returns the key at a rank. An address has 16 bytes.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= rank < size()}
   */
  public byte[] keyAt(long rank) {
    checkRank(rank);
    try {
      return search().keyAt(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /** Returns {@link #keyAt} in the text form of its type. */
  public String keyTextAt(long rank) {
    return format(keyAt(rank));
  }

  /** Returns the last key of the range at a rank, which for a single key is {@link #keyAt}. */
  public byte[] endAt(long rank) {
    checkRank(rank);
    try {
      return search().endAt(rank);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  /**
   * Returns the keys from {@code from} up to but not including {@code to}, ascending, and none if
   * {@code to} comes first. The stream reads the index as it goes, and splits evenly in parallel. A
   * {@link #cursor} offers other kinds of bound.
   */
  public Stream<byte[]> range(byte[] from, byte[] to) {
    return keysAt(rank(from), rank(to));
  }

  /** As {@link #range(byte[], byte[])}, in text. */
  public Stream<String> range(String from, String to) {
    return textsAt(rank(from), rank(to));
  }

  /** Returns every key, ascending, as {@link #range} does. */
  public Stream<byte[]> keys() {
    return keysAt(0, size);
  }

  /** Returns the keys that start with these bytes, as {@link #range} does. */
  public Stream<byte[]> withPrefix(byte[] prefix) {
    return scan(Prefix.of(prefix), this::keysAt);
  }

  /**
   * As {@link #withPrefix(byte[])}, in text. The prefix of hashes or UUIDs is any number of hex
   * digits, and that of addresses is a network, as {@code 10.0.0.0/8}.
   */
  public Stream<String> withPrefix(String prefix) {
    return scan(parsePrefix(prefix), this::textsAt);
  }

  /**
   * Returns the ranks of {@link #withPrefix(byte[])}, which can be counted without a scan, or used
   * to read values.
   */
  public LongStream ranksWithPrefix(byte[] prefix) {
    return scan(Prefix.of(prefix), this::ranks);
  }

  /** Returns the ranks of {@link #withPrefix(String)}. */
  public LongStream ranksWithPrefix(String prefix) {
    return scan(parsePrefix(prefix), this::ranks);
  }

  /** Returns a new cursor over every key. */
  public BytesIndexCursor cursor() {
    store.checkOpen();
    return new BytesIndexCursor(this, size);
  }

  byte[] parse(String key) {
    try {
      return ByteKeys.of(encoding, key);
    } catch (IllegalArgumentException e) {
      throw malformed(key, e);
    }
  }

  Prefix parsePrefix(String prefix) {
    try {
      return Prefix.of(encoding, prefix);
    } catch (IllegalArgumentException e) {
      throw malformed(prefix, e);
    }
  }

  /** A bound may have any length, whatever the key type. */
  <T> T scan(Prefix prefix, Scan<T> scan) {
    long from = ask(BytesSearch::rank, prefix.first(), prefix.first().length);
    byte[] limit = prefix.limit();
    return scan.of(from, limit == null ? size : ask(BytesSearch::rank, limit, limit.length));
  }

  private BytesSearch search() {
    return readers.get().bytesSearch();
  }

  private LongStream ranks(long from, long to) {
    return LongStream.range(from, Math.min(to, size));
  }

  private Stream<byte[]> keysAt(long from, long to) {
    return BytesIndexCursor.stream(this, from, to);
  }

  private Stream<String> textsAt(long from, long to) {
    return keysAt(from, to).map(this::format);
  }

  private IllegalArgumentException malformed(String text, IllegalArgumentException rule) {
    return new IllegalArgumentException(
        source + ": " + Texts.quote(text) + " is malformed; " + rule.getMessage(), rule);
  }

  private String format(byte[] key) {
    return ByteKeys.format(encoding, key);
  }

  private Optional<byte[]> keyIfAny(long rank) {
    return rank < 0 ? Optional.empty() : Optional.of(keyAt(checkFound(rank)));
  }

  private long rankIfAny(long rank) {
    return rank < size ? rank : -1;
  }

  private long indexOfForValue(byte[] key) {
    return encoding == KeyEncoding.IP ? indexOf(key) : ask(BytesSearch::indexOfForValue, key);
  }

  private long indexOfForValue(ByteBuffer key) {
    return ask(BytesSearch::indexOfForValue, key);
  }

  private long ask(Lookup lookup, byte[] key) {
    ByteKeys.checkLength(encoding, key.length);
    return ByteKeys.isIpv4(encoding, key.length)
        ? ask(lookup, KeyCopy.ofIpv4(Addresses.ipv4(key)))
        : ask(lookup, key, key.length);
  }

  private long ask(Lookup lookup, ByteBuffer key) {
    ByteKeys.checkLength(encoding, key.remaining());
    KeyCopy copy = KeyCopy.of(key);
    return ask(lookup, ByteKeys.isIpv4(encoding, copy.length()) ? copy.widen() : copy);
  }

  private long ask(Lookup lookup, KeyCopy key) {
    return key.release(ask(lookup, key.bytes(), key.length()));
  }

  private long ask(Lookup lookup, byte[] key, int length) {
    try {
      return lookup.apply(search(), key, length);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw store.explain(e);
    }
  }

  private <R> void ask(BatchLookup<R> lookup, byte[][] keys, R results, int from, int to) {
    store.checkOpen();
    for (int start = from; start < to; ) {
      KeyBatch batch = KeyBatch.of(encoding, keys, start, to);
      try {
        lookup.apply(batch, search(), results, start);
      } catch (IllegalStateException | IndexOutOfBoundsException e) {
        throw store.explain(e);
      }
      start += batch.release();
    }
  }
}
