package io.minwep;

import static java.util.Objects.requireNonNull;
import static java.util.Spliterator.IMMUTABLE;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SUBSIZED;

import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.store.Readers;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * What {@link IndexCursor} and {@link BytesIndexCursor} have in common: the methods that take no
 * key.
 *
 * <pre>{@code
 * while (cursor.next()) {
 *   total += cursor.longValue();
 * }
 * }</pre>
 *
 * <p>A cursor walks the keys within its <i>bounds</i>, which at first are the whole index. It
 * starts on no key: {@link #next} then goes to the first, and {@link #previous} to the last.
 * Setting a bound replaces the earlier one on that side, and starts again. A prefix of byte keys
 * narrows the bounds, and replaces only an earlier prefix. A cursor that has moved past one end can
 * move back. On no key, the methods that read one throw {@link NoSuchElementException}.
 *
 * <p>It decodes a block of keys at a time into memory that it reuses, so a step allocates nothing.
 * It is for one thread at a time, and needs no closing. After its index is closed, it throws {@link
 * IllegalStateException} at the latest when it needs another block.
 */
public abstract sealed class SortedIndexCursor permits IndexCursor, BytesIndexCursor {
  /** The length of the first block after a jump. Each later one is twice as long, while it fits. */
  private static final int FIRST_BLOCK = 16;

  final KeyBlock block;
  private final SortedIndex index;

  /** The bounds, as the ranks {@code from <= rank < to}. They may cross. */
  long from;

  long to;

  /** The current key's place in the block. The cursor is on no key unless this is below end. */
  int at;

  /** The part of the block that is within the bounds. */
  int end;

  private int start;

  /** Where each step leads while the cursor is on no key. */
  private long nextRank;

  private long previousRank;
  private int blockLength;

  SortedIndexCursor(SortedIndex index, int capacity) {
    this.index = index;
    block = new KeyBlock(capacity, index.encoding.isBytes());
    setBounds(0, index.size);
  }

  /** Moves to the next key, and tells whether there is one. */
  public final boolean next() {
    int next = at + 1;
    if (next >= end) {
      if (!moveTo(at < end ? rank() + 1 : nextRank, true)) {
        return false;
      }
      next = at;
    }
    at = next; // With one store on both paths, a caller's loop keeps this in a register.
    return true;
  }

  /** Moves to the previous key, and tells whether there is one. */
  public final boolean previous() {
    int previous = at - 1;
    if (previous < start) {
      if (!moveTo(at < end ? rank() - 1 : previousRank, false)) {
        return false;
      }
      previous = at;
    }
    at = previous;
    return true;
  }

  /**
   * Moves to a rank, and tells whether that is within the bounds. If not, the cursor is past the
   * nearer end.
   */
  public final boolean seekRank(long rank) {
    index.store.checkOpen();
    if (rank >= block.firstRank() + start && rank < block.firstRank() + end) {
      at = (int) (rank - block.firstRank());
      return true;
    }
    blockLength = 0;
    return moveTo(rank, true);
  }

  /** Returns the number of keys within the bounds, without reading them. */
  public final long count() {
    return Math.max(to - from, 0);
  }

  /** Returns the current key's rank in the whole index. */
  public final long rank() {
    return block.firstRank() + current();
  }

  /** Returns the current key's value, as {@link SortedIndex#valueAt} does. */
  public final Value value() {
    return index.valueAt(rank());
  }

  /** Returns the current key's value, as {@link SortedIndex#longValueAt} does. */
  public final long longValue() {
    return index.longValueAt(rank());
  }

  /** Copies the current key's value, as {@link SortedIndex#copyValueAt} does. */
  public final int copyValue(byte[] into, int offset) {
    return index.copyValueAt(rank(), into, offset);
  }

  /** Returns the current key's place in the block. */
  final int current() {
    if (at >= end) {
      throw new NoSuchElementException(
          index.source
              + ": the cursor is on no key; call next, previous or seek, and check its result");
    }
    return at;
  }

  /** A damaged guide can give any rank, so both are kept within the index. */
  final void setBounds(long first, long limit) {
    from = Math.max(first, 0);
    to = Math.min(limit, index.size);
    blockLength = 0;
    leaveKey(from, to - 1);
  }

  /** Fills a block with keys, or with the last keys of ranges. */
  final void decode(boolean ends, long rank, long first, long limit, KeyBlock into) {
    try {
      Readers readers = index.readers.get();
      (ends ? requireNonNull(readers.ends()) : readers.keys()).decode(rank, first, limit, into);
    } catch (IllegalStateException | IndexOutOfBoundsException e) {
      throw index.store.explain(e);
    }
  }

  private boolean moveTo(long rank, boolean forwards) {
    index.store.checkOpen();
    if (rank < from || rank >= to) {
      long gap = rank < from ? from : to;
      leaveKey(gap, gap - 1);
      return false;
    }
    leaveKey(rank, rank); // If decoding fails, another step tries the same key.
    blockLength = Math.min(Math.max(2 * blockLength, FIRST_BLOCK), block.numbers.length);
    long first = forwards ? rank : Math.max(rank + 1 - blockLength, from);
    long limit = forwards ? Math.min(rank + blockLength, to) : rank + 1;
    decode(/* ends= */ false, rank, first, limit, block);
    at = (int) (rank - block.firstRank());
    start = (int) Math.max(from - block.firstRank(), 0);
    end = block.count();
    return true;
  }

  private void leaveKey(long next, long previous) {
    at = 0;
    start = 0;
    end = 0;
    nextRank = next;
    previousRank = previous;
  }

  /**
   * The source of a stream of keys: some ranks, and a cursor that is made when they are first read.
   *
   * @param <C> the kind of cursor
   * @param <S> the kind of spliterator
   */
  abstract static class Part<C extends SortedIndexCursor, S> {
    private final SortedIndex index;
    private final long to;
    private long from;
    private @Nullable C cursor;

    Part(SortedIndex index, long from, long to) {
      index.store.checkOpen();
      this.index = index;
      this.from = Math.max(from, 0);
      this.to = Math.max(Math.min(to, index.size), this.from);
    }

    abstract C newCursor(long keys);

    abstract S newPart(long first, long limit);

    /** See {@link Spliterator#trySplit}. */
    public final @Nullable S trySplit() {
      if (estimateSize() < 2) {
        return null;
      }
      long first = from;
      from += estimateSize() / 2;
      cursor = null;
      return newPart(first, from);
    }

    /** See {@link Spliterator#estimateSize}. */
    public final long estimateSize() {
      return to - from;
    }

    /** See {@link Spliterator#characteristics}. */
    public final int characteristics() {
      return ORDERED | SIZED | SUBSIZED | IMMUTABLE | NONNULL;
    }

    /** Returns the cursor on the next key, or null if there is none. */
    final @Nullable C advance() {
      if (from == to) {
        return null;
      }
      index.store.checkOpen();
      C moved = cursor;
      if (moved == null) {
        cursor = moved = newCursor(to - from);
        moved.setBounds(from, to);
      }
      moved.next();
      from++;
      return moved;
    }

    /** Moves the cursor to the last key of its block, for a caller that has read them all. */
    final void skipBlock(C moved) {
      from += moved.end - 1 - moved.at;
      moved.at = moved.end - 1;
    }
  }
}
