package io.minwep.internal.search.integer;

/** Looks up the integers {@code keys[from]} to {@code keys[to - 1]}. */
public interface BatchSearch {
  /** Sets {@code found[i]} to whether {@code keys[i]} is present. */
  void contains(long[] keys, boolean[] found, int from, int to);

  /** Sets {@code encodedRanks[i]} to the encoded rank of {@code keys[i]}. The arrays may be one. */
  void find(long[] keys, long[] encodedRanks, int from, int to);

  /** Sets {@code ranks[i]} to the number of keys below {@code keys[i]}. The arrays may be one. */
  void rank(long[] keys, long[] ranks, int from, int to);
}
