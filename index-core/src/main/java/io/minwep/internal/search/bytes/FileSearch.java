package io.minwep.internal.search.bytes;

import io.minwep.internal.search.kernel.Prefetch;

/** An ordered search of one file's byte keys. */
abstract class FileSearch extends BytesSearch {
  @Override
  public final void find(byte[][] keys, long[] encodedRanks, int from, int to) {
    for (int start = from; start < to; start += ROUND) {
      findRound(keys, encodedRanks, start, Math.min(start + ROUND, to));
    }
  }

  /** Finds up to {@link #ROUND} keys, with their cache misses overlapped. */
  abstract void findRound(byte[][] keys, long[] encodedRanks, int from, int to);

  /** Tells whether the key at a rank equals this one, without searching. */
  abstract boolean matches(long rank, byte[] key, int length);

  /** Reads what {@link #matches} will, and returns a sum for {@link Prefetch}. */
  abstract int prefetch(long rank);
}
