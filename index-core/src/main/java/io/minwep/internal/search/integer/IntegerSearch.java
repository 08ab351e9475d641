package io.minwep.internal.search.integer;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.Section;
import java.lang.foreign.MemorySegment;

/**
 * Answers lookups of integers.
 *
 * <p>Once a file is unmapped, a lookup that reads it throws {@link IllegalStateException}. A
 * damaged guide can cause {@link IndexOutOfBoundsException}, and never a read outside the file.
 */
public abstract class IntegerSearch {
  /** Returns the best search that a file allows. */
  public static IntegerSearch of(MemorySegment file, Header header) {
    Section guide = header.section(Section.GUIDE).orElse(null);
    return guide == null
        ? new BinarySearch(Tree.of(file, header), header)
        : SearchPlan.search(file, header, guide);
  }

  /** Returns the key of a rank that the caller has checked. */
  public abstract long keyAt(long rank);

  /** Tells whether the key is present. */
  public abstract boolean contains(long key);

  /** Answers {@link #contains(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void contains(long[] batch, boolean[] found, int from, int to) {
    for (int i = from; i < to; i++) {
      found[i] = contains(batch[i]);
    }
  }

  /** Counts the keys below this one. */
  public abstract long rank(long key);

  /** Answers {@link #rank(long)} for the keys {@code from} to {@code to}, exclusive. */
  public void rank(long[] batch, long[] ranks, int from, int to) {
    for (int i = from; i < to; i++) {
      ranks[i] = rank(batch[i]);
    }
  }
}
