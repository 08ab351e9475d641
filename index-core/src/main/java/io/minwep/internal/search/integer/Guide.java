package io.minwep.internal.search.integer;

/**
 * Leads from a stored key to its block: the first whose separator is not below the key.
 *
 * <p>The common case must be short and free of unpredictable branches. A guide may therefore give
 * up on a key by returning a negative <i>hint</i>, and must on one outside the tree's range.
 */
public interface Guide {
  /** The hint that says nothing. */
  long NO_HINT = Long.MIN_VALUE;

  /** Returns a key's block, or a hint. */
  long findBlock(long key);

  /**
   * Returns -1 if a key equals the separator of the block that {@link #findBlock} gave, or else 0.
   */
  long matchSeparator(long block, long key);

  /** Returns the block of a key that is within the tree's range, given its hint. */
  long resolve(long hint, long key);

  /** Sets {@code batch.leaves[i]} as {@link #findBlock} would, with the cache misses overlapped. */
  void findBlocks(BatchScratch batch);
}
