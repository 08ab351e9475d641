package io.minwep.internal.search.integer;

import io.minwep.internal.column.AdjacentRanges;
import io.minwep.internal.column.NumberColumn;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.search.kernel.Prefetch;

/** Extends a search of the ranges' first keys to all the keys that they hold. */
final class RangeSearch extends IntegerSearch {
  private final IntegerSearch starts;
  private final NumberColumn spans;
  private final AdjacentRanges adjacent;
  private final KeyEncoding encoding;

  RangeSearch(
      IntegerSearch starts, NumberColumn spans, AdjacentRanges adjacent, KeyEncoding encoding) {

    this.starts = starts;
    this.spans = spans;
    this.adjacent = adjacent;
    this.encoding = encoding;
  }

  @Override
  public long keyAt(long rank) {
    return starts.keyAt(rank);
  }

  @Override
  public long endAt(long rank) {
    return keyAt(rank) + spans.get(rank);
  }

  @Override
  public long indexOf(long key) {
    return enclosing(starts.find(key), key);
  }

  @Override
  public void indexOf(long[] keys, long[] ranks, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      batch.load(keys, start, to);
      starts.find(batch.keys, batch.leaves, 0, batch.count);
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += (int) spans.get(Math.max(decodeRank(batch.leaves[i]) - 1, 0));
      }
      Prefetch.keep(sum);
      for (int i = 0; i < batch.count; i++) {
        ranks[start + i] = enclosing(batch.leaves[i], batch.keys[i]);
      }
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public long find(long key) {
    return starts.find(key);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    starts.find(keys, encodedRanks, from, to);
  }

  @Override
  public long rank(long key) {
    return starts.rank(key);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    starts.rank(keys, ranks, from, to);
  }

  private long enclosing(long encodedRank, long key) {
    // The key either starts a range, or is below them all, which gives ~0 = -1.
    if (encodedRank >= -1) {
      return encodedRank;
    }
    long before = ~encodedRank - 1;
    return adjacent.reachesNext(before) || encoding.compare(key, endAt(before)) <= 0 ? before : -1;
  }
}
