package io.minwep.internal.search.integer;

import io.minwep.internal.search.kernel.Prefetch;

/**
 * Reads the leaves that a {@link Guide} leads to. Keys are in their stored form, and belong in the
 * leaf that they are passed with.
 */
public interface KeyLayout {
  /** Returns where in the file to look for a key, in a form that only this layout reads. */
  long locate(long leaf, long key);

  /** Reads each cache line at a location, for {@link Prefetch#keep}. */
  int prefetch(long leaf, long location);

  /**
   * Returns a negative number if the leaf at a location holds a key. Its separator does not count.
   * Unlike booleans, such results combine with no branch.
   */
  long match(long leaf, long location, long key);

  /**
   * Counts all the index's keys that are below this one. The sign bit is no part of the count: a
   * layout may use it to tell {@link #matchAtRank} what it has found on the way.
   */
  long rank(long leaf, long location, long key);

  /** As {@link #match}, for a caller that has the result of {@link #rank}. */
  default long matchAtRank(long leaf, long location, long rank, long key) {
    return match(leaf, location, key);
  }

  /** Returns the key that lies between a leaf and the next, or one that is not below the leaf's. */
  long separator(long leaf);
}
