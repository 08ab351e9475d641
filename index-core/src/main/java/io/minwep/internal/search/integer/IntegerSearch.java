package io.minwep.internal.search.integer;

import io.minwep.internal.column.AdjacentRanges;
import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;

/**
 * Looks up integer keys. A batch covers the indexes {@code from <= i < to} of its arrays, and may
 * write its results over its keys.
 *
 * <p>An <i>encoded rank</i> is as from {@code Arrays.binarySearch}: the rank of the first equal
 * key, or else the complement of the number of smaller keys.
 *
 * <p>A lookup in an unmapped file throws {@link IllegalStateException}. A damaged guide can cause
 * {@link IndexOutOfBoundsException}, but never a read outside the file.
 */
public abstract class IntegerSearch {
  /** Returns the search of a file of integer keys, given that of its tree. */
  public static IntegerSearch of(Region file, Header header, IntegerSearch tree) {
    Section ends = header.section(Section.ENDS).orElse(null);
    return ends == null
        ? tree
        : new RangeSearch(
            tree,
            NumberColumn.at(ends.in(file), header.keys()),
            AdjacentRanges.of(file, header),
            header.encoding());
  }

  /** Returns the number of smaller keys, given an encoded rank. */
  public static long decodeRank(long encodedRank) {
    return encodedRank ^ (encodedRank >> 63);
  }

  /** Returns the key at a rank, which the caller has checked. */
  public abstract long keyAt(long rank);

  /** Fills the start of an array with the keys from a rank on, which the caller has checked. */
  public void read(long firstRank, long[] keys, int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = keyAt(firstRank + i);
    }
  }

  /** Returns the last key of the range at a rank, which the caller has checked. */
  public long endAt(long rank) {
    return keyAt(rank);
  }

  /** Returns a key's encoded rank. */
  public abstract long find(long key);

  /** Calls {@link #find(long)} for a batch. */
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    for (int i = from; i < to; i++) {
      encodedRanks[i] = find(keys[i]);
    }
  }

  /** Returns the rank of the first equal key, or of the range that holds the key, or -1. */
  public long indexOf(long key) {
    long encodedRank = find(key);
    return encodedRank | (encodedRank >> 63);
  }

  /** Calls {@link #indexOf(long)} for a batch. */
  public void indexOf(long[] keys, long[] ranks, int from, int to) {
    find(keys, ranks, from, to);
    for (int i = from; i < to; i++) {
      ranks[i] |= ranks[i] >> 63;
    }
  }

  /** Tells whether the key is present, or lies in a range. */
  public boolean contains(long key) {
    return indexOf(key) >= 0;
  }

  /** Calls {@link #contains(long)} for a batch. */
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      batch.load(keys, start, to);
      indexOf(batch.keys, batch.keys, 0, batch.count);
      for (int i = 0; i < batch.count; i++) {
        found[start + i] = batch.keys[i] >= 0;
      }
    }
    BatchScratch.POOL.give(batch);
  }

  /** Counts the keys below this one. */
  public long rank(long key) {
    return decodeRank(find(key));
  }

  /** Calls {@link #rank(long)} for a batch. */
  public void rank(long[] keys, long[] ranks, int from, int to) {
    find(keys, ranks, from, to);
    for (int i = from; i < to; i++) {
      ranks[i] = decodeRank(ranks[i]);
    }
  }
}
