package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import io.minwep.internal.memory.Region;

/**
 * Looks up integer keys.
 *
 * <p>A lookup in an unmapped file throws {@link IllegalStateException}. A damaged guide can cause
 * {@link IndexOutOfBoundsException}, but never a read outside the file.
 */
public abstract class IntegerSearch implements BatchSearch {
  /** Returns the fastest search that the file's sections allow. */
  public static IntegerSearch of(Region file, Header header) {
    Tree tree = Tree.of(file, header);
    IntegerSearch fallback = new BinarySearch(tree, header);
    Section guide = header.section(Section.GUIDE).orElse(null);
    return guide == null ? fallback : SearchPlan.of(file, header, tree, guide).newSearch(fallback);
  }

  /** Returns the key at a rank, which the caller has checked. */
  public abstract long keyAt(long rank);

  /** Tells whether the key is present. */
  public abstract boolean contains(long key);

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    for (int i = from; i < to; i++) {
      found[i] = contains(keys[i]);
    }
  }

  /** Counts the keys below this one. */
  public abstract long rank(long key);

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    for (int i = from; i < to; i++) {
      ranks[i] = rank(keys[i]);
    }
  }
}
