package io.minwep.internal.search.bytes;

import io.minwep.internal.column.FileValues;
import io.minwep.internal.format.HashLayout;
import io.minwep.internal.scan.KeyBlock;
import io.minwep.internal.search.integer.HashTable;
import io.minwep.internal.search.kernel.Prefetch;

/**
 * Answers {@code indexOf} from the hash table. An entry whose fingerprint matches gives a rank, and
 * the key at that rank is then compared in full. An absent key seldom gets that far.
 */
final class HashedSearch extends BytesSearch {
  /** Stands for the cell of a key that is not in the table. */
  private static final long NO_CELL = -1;

  private final FileSearch ordered;
  private final HashTable table;
  private final FileValues values;
  private final long size;
  private final int rankBits;
  private final int entryBytes;
  private final long entryMask;

  HashedSearch(FileSearch ordered, HashTable table, FileValues values, long size) {
    this.ordered = ordered;
    this.table = table;
    this.values = values;
    this.size = size;
    rankBits = HashLayout.rankBits(size);
    entryBytes = table.layout().entryBytes();
    entryMask = -1L >>> -(entryBytes * Byte.SIZE);
  }

  @Override
  public byte[] keyAt(long rank) {
    return ordered.keyAt(rank);
  }

  @Override
  public void decode(long rank, long from, long to, KeyBlock block) {
    ordered.decode(rank, from, to, block);
  }

  @Override
  public long find(byte[] key, int length) {
    return ordered.find(key, length);
  }

  @Override
  public void find(byte[][] keys, long[] encodedRanks, int from, int to) {
    ordered.find(keys, encodedRanks, from, to);
  }

  @Override
  public long indexOf(byte[] key, int length) {
    return indexOf(key, length, false);
  }

  @Override
  public long indexOfForValue(byte[] key, int length) {
    return indexOf(key, length, true);
  }

  @Override
  public void indexOf(byte[][] keys, long[] ranks, int from, int to) {
    for (int start = from; start < to; start += ROUND) {
      indexOfRound(keys, ranks, start, Math.min(start + ROUND, to));
    }
  }

  private long indexOf(byte[] key, int length, boolean prefetchValue) {
    long hash = HashLayout.hash(key, length);
    long cell = cell(hash);
    if (cell == NO_CELL) {
      return ordered.indexOf(key, length);
    }
    long candidate = candidate(cell, hash);
    if (prefetchValue && candidate < size) {
      // Overlaps the value's cache miss with those of the key.
      Prefetch.keep(values.prefetch(candidate));
    }
    return confirm(candidate, key, length);
  }

  private void indexOfRound(byte[][] keys, long[] ranks, int from, int to) {
    for (int i = from; i < to; i++) {
      ranks[i] = HashLayout.hash(keys[i], keys[i].length);
    }
    for (int i = from; i < to; i++) {
      long cell = cell(ranks[i]);
      ranks[i] = cell == NO_CELL ? NO_CELL : candidate(cell, ranks[i]);
    }
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += ranks[i] >= 0 && ranks[i] < size ? ordered.prefetch(ranks[i]) : 0;
    }
    Prefetch.keep(sum);
    for (int i = from; i < to; i++) {
      ranks[i] =
          ranks[i] == NO_CELL
              ? ordered.indexOf(keys[i], keys[i].length)
              : confirm(ranks[i], keys[i], keys[i].length);
    }
  }

  private long cell(long hash) {
    int pilot = table.pilot(hash);
    return pilot == HashLayout.NO_PILOT ? NO_CELL : table.cell(hash, pilot);
  }

  /** Returns the lesser {@link #rank} of a cell, with no branch. */
  private long candidate(long cell, long hash) {
    long first = rank(cell, 0, hash);
    long excess = rank(cell, 1, hash) - first;
    return first + (excess & (excess >> 63));
  }

  private long confirm(long candidate, byte[] key, int length) {
    if (candidate >= size) {
      return -1;
    }
    return ordered.matches(candidate, key, length) ? candidate : checkOther(candidate, key, length);
  }

  /** The cell's other key may have the same fingerprint. */
  private long checkOther(long candidate, byte[] key, int length) {
    long hash = HashLayout.hash(key, length);
    long cell = cell(hash);
    long other = rank(cell, 0, hash) ^ rank(cell, 1, hash) ^ candidate;
    return other < size && ordered.matches(other, key, length) ? other : -1;
  }

  /** Returns an entry's rank if its fingerprint matches, or else a number that is no rank. */
  private long rank(long cell, int entry, long hash) {
    return (table.cells().getLong(cell + (long) entry * entryBytes) & entryMask)
        ^ table.layout().fingerprint(hash, rankBits);
  }
}
