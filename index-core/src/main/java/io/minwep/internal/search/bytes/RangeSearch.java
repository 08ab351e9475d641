package io.minwep.internal.search.bytes;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.scan.KeyBlock;
import java.util.Objects;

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
  public void decode(long rank, long from, long to, KeyBlock block) {
    starts.decode(rank, from, to, block);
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
  public void decodeEnds(long rank, long from, long to, KeyBlock block) {
    int count = (int) (to - from);
    for (int i = 0; i < count; i++) {
      block.starts[i + 1] =
          block.starts[i] + Objects.checkIndex(ends.length(from + i), ByteKeys.MAX_LENGTH + 1);
    }
    int length = block.starts[count];
    ends.bytes().copyTo(ends.offset(from), block.reserve(length), 0, length);
    block.setRanks(from, count);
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
