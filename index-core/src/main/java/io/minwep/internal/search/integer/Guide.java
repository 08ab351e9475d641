package io.minwep.internal.search.integer;

/**
 * Leads from a stored key to its block: the first whose separator is not below the key.
 *
 * <pre>
 *   key --estimate--> --refine--> --descend, once for each level--> block
 * </pre>
 *
 * <p>The caller takes these steps itself. A batch can then prefetch between them, and each is small
 * enough for the JIT to inline where the guide is a constant.
 *
 * <p>The common case must be short and free of unpredictable branches. The first two steps may
 * therefore give up on a key by returning a negative <i>hint</i>, and the first must on a key
 * outside the tree's range.
 */
public interface Guide {
  /** The hint that says nothing. */
  long NO_HINT = Long.MIN_VALUE;

  /** Returns roughly where a key is, in the guide's own units, or {@link #NO_HINT}. */
  long estimate(long key);

  /** Reads what {@link #refine} will, if that may miss the cache. The result is for prefetching. */
  default int prefetch(long estimate) {
    return 0;
  }

  /** Returns a key's block, or its index above the remaining levels, or a hint. */
  long refine(long estimate, long key);

  /**
   * Returns the number of levels that remain after {@link #refine}. If any do, the estimate is the
   * likeliest result of that step.
   */
  default int levels() {
    return 0;
  }

  /** Reads what {@link #descend} will, if that may miss the cache. */
  default int prefetch(int level, long index) {
    return 0;
  }

  /** Turns an index in the level above into one in this level. In level 0, that is the block. */
  default long descend(int level, long index, long key) {
    return index;
  }

  /** Returns the middle one of the indexes that {@link #descend} can turn this one into. */
  default long middleOf(long index) {
    return index;
  }

  /** Returns -1 if a key equals the separator of the block that the steps gave, or else 0. */
  long matchSeparator(long block, long key);

  /** Returns the block of a key that is within the tree's range, given its hint. */
  long resolve(long hint, long key);
}
