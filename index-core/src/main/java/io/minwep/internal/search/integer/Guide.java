package io.minwep.internal.search.integer;

import io.minwep.internal.search.kernel.Prefetch;

/**
 * Leads from a stored key to its <i>leaf</i>, which a {@link KeyLayout} then reads. Every key of an
 * earlier leaf is below it, and no key of a later one is.
 *
 * <pre>
 *   key --estimate--> --refine--> --descend, once for each level--> leaf
 *             |            |           |                             ^
 *             +------------+-----------+--> hint --prepare, resolve--+
 * </pre>
 *
 * <p>The caller takes these steps itself. A batch can then prefetch between them, and each is small
 * enough for the JIT to inline where the guide is a constant.
 *
 * <p>The common case must be short and free of unpredictable branches. A step may therefore leave a
 * key to the slow path by returning a negative <i>hint</i>, and the first must for a key outside
 * the tree's range. The methods that prefetch return what they read, for {@link Prefetch#keep}.
 */
public interface Guide {
  /**
   * Pass this to {@link #resolve} when nothing is known of a key. It then searches from the top.
   */
  long NO_HINT = Long.MIN_VALUE;

  /** Returns roughly where a key is, in the guide's own units, or {@link #NO_HINT}. */
  long estimate(long key);

  /** Returns a key's leaf, or its index above the remaining levels, or a hint. */
  long refine(long estimate, long key);

  /** Returns the number of levels that remain after {@link #refine}. */
  default int levels() {
    return 0;
  }

  /**
   * Turns an index in the level above into one in this level, or a hint. Level 0 has the leaves.
   */
  default long descend(int level, long index, long key) {
    return index;
  }

  /**
   * Returns a negative number if a key equals the separator of the leaf that the steps gave. A
   * guide that gives a hint for every separator keeps this default.
   */
  default long matchSeparator(long leaf, long key) {
    return 0;
  }

  /** Turns the hint of a step into one for {@link #resolve}. */
  default long prepare(long hint) {
    return hint;
  }

  /** Returns the leaf of a key within the tree's range, or a narrower hint to call this with. */
  long resolve(long hint, long key);

  /**
   * For a batch: reads what {@link #descend} will at a level, if that may miss the cache. The level
   * {@link #levels} stands for {@link #refine}.
   */
  default int prefetch(int level, long index) {
    return 0;
  }

  /** For a single key: reads where that step will probably lead, so that the two misses overlap. */
  default int prefetchUnder(int level, long index) {
    return 0;
  }
}
