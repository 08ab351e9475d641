package io.minwep.internal.search.integer;

/** Reads a file's integers by rank, not in their stored form. The caller has checked the ranks. */
interface KeyColumn {
  /** Returns the key at a rank. */
  long get(long rank);

  /** Fills the start of an array with the keys from a rank on. */
  void read(long firstRank, long[] keys, int count);
}
