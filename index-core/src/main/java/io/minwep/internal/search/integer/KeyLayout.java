package io.minwep.internal.search.integer;

import io.minwep.internal.search.kernel.Prefetch;

/**
 * Reads the leaves that a {@link Guide} leads to. Keys are in their stored form, and belong in the
 * leaf that they are passed with.
 */
public interface KeyLayout {
  /** Returns where a leaf is, in a form that only this layout reads. */
  long locate(long leaf);

  /** Reads each cache line at a location, for {@link Prefetch#keep}. */
  int prefetch(long location);

  /**
   * Returns a negative number if the leaf at a location holds a key. Its separator does not count.
   * Unlike booleans, such results combine with no branch.
   */
  long match(long location, long key);

  /** Counts all the index's keys that are below this one. */
  long rank(long leaf, long location, long key);

  /** As {@link #match}, for a caller that has the key's rank. */
  default long matchAtRank(long location, long rank, long key) {
    return match(location, key);
  }

  /** Returns the key that lies between a leaf and the next, or one that is not below the leaf's. */
  long separator(long leaf);
}
