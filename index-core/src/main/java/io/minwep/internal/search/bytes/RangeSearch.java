package io.minwep.internal.search.bytes;

import io.minwep.internal.column.StringColumn;

/** Extends a search of the ranges' first keys to all the keys that they hold. */
final class RangeSearch extends BytesSearch {
  private final BytesSearch starts;
  private final StringColumn ends;

  RangeSearch(BytesSearch starts, StringColumn ends) {
    this.starts = starts;
    this.ends = ends;
  }

  @Override
  public byte[] keyAt(long rank) {
    return starts.keyAt(rank);
  }

  @Override
  public long find(byte[] key, int length) {
    return starts.find(key, length);
  }

  @Override
  public void find(byte[][] keys, long[] encodedRanks, int from, int to) {
    starts.find(keys, encodedRanks, from, to);
  }

  @Override
  public byte[] endAt(long rank) {
    return ends.get(rank);
  }

  @Override
  long enclosing(long encodedRank, byte[] key, int length) {
    // The key either starts a range, or is below them all, which gives ~0 = -1.
    if (encodedRank >= -1) {
      return encodedRank;
    }
    long before = ~encodedRank - 1;
    return StoredKeys.compare(
                ends.bytes(), ends.offset(before), ends.length(before), key, length, 0)
            >= 0
        ? before
        : -1;
  }
}
