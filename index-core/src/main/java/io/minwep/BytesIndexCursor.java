package io.minwep;

import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.Prefix;
import io.minwep.internal.scan.KeyBlock;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Walks the keys of a {@link BytesIndex} in either direction, as {@link SortedIndexCursor}
 * describes.
 *
 * <pre>{@code
 * BytesIndexCursor cursor = index.cursor().withPrefix("car"); // holds car, cart, dog
 * while (cursor.previous()) {
 *   cursor.keyText();                                         // cart, then car
 * }
 * }</pre>
 *
 * <p>A {@code String} is a key in the text form of its type, as for a lookup.
 */
public final class BytesIndexCursor extends SortedIndexCursor {
  private static final int CAPACITY = 64;

  private final BytesIndex index;

  /** The ranks that the bounds allow, and those that the prefix does. */
  private long lower;

  private long upper = Long.MAX_VALUE;
  private long prefixFrom;
  private long prefixTo = Long.MAX_VALUE;

  /** The last keys of some ranges. They are decoded only if they are asked for. */
  private @Nullable KeyBlock ends;

  BytesIndexCursor(BytesIndex index, long keys) {
    super(index, (int) Math.min(keys, CAPACITY));
    this.index = index;
  }

  /** Sets an inclusive lower bound, and returns this cursor. */
  public BytesIndexCursor atLeast(byte[] key) {
    return between(index.rank(key), upper);
  }

  /** As {@link #atLeast(byte[])}. */
  public BytesIndexCursor atLeast(String key) {
    return atLeast(index.parse(key));
  }

  /** Sets an exclusive lower bound, and returns this cursor. */
  public BytesIndexCursor greaterThan(byte[] key) {
    return between(index.floorIndex(key) + 1, upper);
  }

  /** As {@link #greaterThan(byte[])}. */
  public BytesIndexCursor greaterThan(String key) {
    return greaterThan(index.parse(key));
  }

  /** Sets an inclusive upper bound, and returns this cursor. */
  public BytesIndexCursor atMost(byte[] key) {
    return between(lower, index.floorIndex(key) + 1);
  }

  /** As {@link #atMost(byte[])}. */
  public BytesIndexCursor atMost(String key) {
    return atMost(index.parse(key));
  }

  /** Sets an exclusive upper bound, and returns this cursor. */
  public BytesIndexCursor lessThan(byte[] key) {
    return between(lower, index.rank(key));
  }

  /** As {@link #lessThan(byte[])}. */
  public BytesIndexCursor lessThan(String key) {
    return lessThan(index.parse(key));
  }

  /** Keeps to those keys within the bounds that start with these bytes, and returns this cursor. */
  public BytesIndexCursor withPrefix(byte[] prefix) {
    return index.scan(Prefix.of(prefix), this::within);
  }

  /**
   * As {@link #withPrefix(byte[])}, for a prefix as {@link BytesIndex#withPrefix(String)} takes.
   */
  public BytesIndexCursor withPrefix(String prefix) {
    return index.scan(index.parsePrefix(prefix), this::within);
  }

  /**
   * Moves to the first key within the bounds that is not less than this one, and tells whether
   * there is one. Either way, {@link #previous} then goes to the last key that is less.
   */
  public boolean seek(byte[] key) {
    return seekRank(Math.max(index.rank(key), from));
  }

  /** As {@link #seek(byte[])}. */
  public boolean seek(String key) {
    return seek(index.parse(key));
  }

  /** Returns the current key in a new array. An address has 16 bytes. */
  public byte[] key() {
    return block.get(current());
  }

  /** Returns {@link #key} in the text form of its type. */
  public String keyText() {
    return ByteKeys.format(index.encoding, key());
  }

  /**
   * Copies the current key into an array at an offset, and returns its length. If that is more than
   * the room after the offset, nothing is copied. No key is longer than 65,536 bytes.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= offset <= into.length}
   */
  public int copyKey(byte[] into, int offset) {
    return block.copy(current(), into, offset);
  }

  /** Returns the last key of the current range, which for a single key is {@link #key}. */
  public byte[] end() {
    KeyBlock decoded = ends();
    return decoded.get((int) (rank() - decoded.firstRank()));
  }

  /** Copies {@link #end} as {@link #copyKey} copies the key. */
  public int copyEnd(byte[] into, int offset) {
    KeyBlock decoded = ends();
    return decoded.copy((int) (rank() - decoded.firstRank()), into, offset);
  }

  /**
   * Returns every key within the bounds, as {@link BytesIndex#range} does. The cursor does not
   * move.
   */
  public Stream<byte[]> keys() {
    return stream(index, from, to);
  }

  static Stream<byte[]> stream(BytesIndex index, long from, long to) {
    return StreamSupport.stream(new Keys(index, from, to), false);
  }

  private BytesIndexCursor between(long first, long limit) {
    lower = first;
    upper = limit;
    return within(prefixFrom, prefixTo);
  }

  private BytesIndexCursor within(long first, long limit) {
    prefixFrom = first;
    prefixTo = limit;
    setBounds(Math.max(lower, prefixFrom), Math.min(upper, prefixTo));
    return this;
  }

  /** Returns a block that holds the current range's last key. */
  private KeyBlock ends() {
    long rank = rank();
    if (!index.hasRanges()) {
      return block;
    }
    KeyBlock decoded = ends;
    if (decoded == null) {
      ends = decoded = new KeyBlock(CAPACITY, true);
    }
    if (rank < decoded.firstRank() || rank >= decoded.firstRank() + decoded.count()) {
      decoded.setRanks(0, 0); // Decoding may fail halfway.
      decode(/* ends= */ true, rank, block.firstRank(), block.firstRank() + end, decoded);
    }
    return decoded;
  }

  private static final class Keys extends Part<BytesIndexCursor, Spliterator<byte[]>>
      implements Spliterator<byte[]> {
    private final BytesIndex index;

    Keys(BytesIndex index, long from, long to) {
      super(index, from, to);
      this.index = index;
    }

    @Override
    public boolean tryAdvance(Consumer<? super byte[]> action) {
      BytesIndexCursor cursor = advance();
      if (cursor != null) {
        action.accept(cursor.key());
      }
      return cursor != null;
    }

    @Override
    public void forEachRemaining(Consumer<? super byte[]> action) {
      for (BytesIndexCursor cursor = advance(); cursor != null; cursor = advance()) {
        for (int i = cursor.at; i < cursor.end; i++) {
          action.accept(cursor.block.get(i));
        }
        skipBlock(cursor);
      }
    }

    @Override
    BytesIndexCursor newCursor(long keys) {
      return new BytesIndexCursor(index, keys);
    }

    @Override
    Spliterator<byte[]> newPart(long first, long limit) {
      return new Keys(index, first, limit);
    }
  }
}
