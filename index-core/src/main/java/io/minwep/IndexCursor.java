package io.minwep;

import java.util.Spliterator;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;

/**
 * Walks the keys of an {@link Index} in either direction, as {@link SortedIndexCursor} describes.
 *
 * <pre>{@code
 * IndexCursor cursor = index.cursor().atLeast(20).atMost(Long.MAX_VALUE); // holds 10, 20, 30
 * while (cursor.next()) {
 *   cursor.key();                                                        // 20, then 30
 * }
 * }</pre>
 */
public final class IndexCursor extends SortedIndexCursor {
  private static final int CAPACITY = 256;

  private final Index index;
  private final long[] numbers = block.numbers;

  IndexCursor(Index index, long keys) {
    super(index, (int) Math.min(keys, CAPACITY));
    this.index = index;
  }

  /** Sets an inclusive lower bound, and returns this cursor. */
  public IndexCursor atLeast(long key) {
    return between(index.rank(key), to);
  }

  /** Sets an exclusive lower bound, and returns this cursor. */
  public IndexCursor greaterThan(long key) {
    return between(index.floorIndex(key) + 1, to);
  }

  /** Sets an inclusive upper bound, and returns this cursor. */
  public IndexCursor atMost(long key) {
    return between(from, index.floorIndex(key) + 1);
  }

  /** Sets an exclusive upper bound, and returns this cursor. */
  public IndexCursor lessThan(long key) {
    return between(from, index.rank(key));
  }

  /**
   * Moves to the first key within the bounds that is not less than this one, and tells whether
   * there is one. Either way, {@link #previous} then goes to the last key that is less.
   */
  public boolean seek(long key) {
    return seekRank(Math.max(index.rank(key), from));
  }

  /** Returns the current key. */
  public long key() {
    return numbers[current()];
  }

  /** Returns the last key of the current range, which for a single key is {@link #key}. */
  public long end() {
    return index.hasRanges() ? index.endAt(rank()) : key();
  }

  /** Returns every key within the bounds, as {@link Index#range} does. The cursor does not move. */
  public LongStream keys() {
    return stream(index, from, to);
  }

  static LongStream stream(Index index, long from, long to) {
    return StreamSupport.longStream(new Keys(index, from, to), false);
  }

  private IndexCursor between(long first, long limit) {
    setBounds(first, limit);
    return this;
  }

  private static final class Keys extends Part<IndexCursor, Spliterator.OfLong>
      implements Spliterator.OfLong {
    private final Index index;

    Keys(Index index, long from, long to) {
      super(index, from, to);
      this.index = index;
    }

    @Override
    public boolean tryAdvance(LongConsumer action) {
      IndexCursor cursor = advance();
      if (cursor != null) {
        action.accept(cursor.key());
      }
      return cursor != null;
    }

    @Override
    public void forEachRemaining(LongConsumer action) {
      for (IndexCursor cursor = advance(); cursor != null; cursor = advance()) {
        long[] keys = cursor.block.numbers;
        for (int i = cursor.at, end = cursor.end; i < end; i++) {
          action.accept(keys[i]);
        }
        skipBlock(cursor);
      }
    }

    @Override
    IndexCursor newCursor(long keys) {
      return new IndexCursor(index, keys);
    }

    @Override
    Spliterator.OfLong newPart(long first, long limit) {
      return new Keys(index, first, limit);
    }
  }
}
