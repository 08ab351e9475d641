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

  /** Tells whether the leaf at a location holds a key. Its separator does not count. */
  boolean contains(long location, long key);

  /** Counts all the index's keys that are below this one. */
  long rank(long leaf, long location, long key);

  /** As {@link #contains}, for a caller that has the rank. Returns -1 for true and 0 for false. */
  default long match(long location, long rank, long key) {
    return contains(location, key) ? -1 : 0;
  }

  /** Returns the key that lies between a leaf and the next, or one that is not below the leaf's. */
  long separator(long leaf);
}
