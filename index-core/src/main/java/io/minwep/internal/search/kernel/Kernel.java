package io.minwep.internal.search.kernel;

import java.lang.foreign.MemorySegment;

/**
 * The few comparisons that a search is made of, each over some neighbouring keys and free of
 * branches. Offsets are in bytes. Only numbers cross this seam, so no vector is ever boxed,
 * whatever the compiler inlines.
 *
 * <p>A group's subtree is a block of {@link #BLOCK} keys and one stray key; see {@code SlotTables}.
 */
public interface Kernel {
  /** The number of keys that a group keeps side by side. */
  int BLOCK = 30;

  /**
   * Counts the fences below {@code key} among the second to the eighth of a window of nine. The
   * count is arbitrary, from 0 to 7, if the ninth is below it as well.
   */
  int fencesBelow(MemorySegment file, long window, long key);

  /**
   * Counts the fractions of a sketch below {@code fraction}, provided that the last of them is not.
   */
  int fractionsBelow(MemorySegment file, long sketch, short fraction);

  /** Counts a group's 64-bit keys below {@code key}, in whatever order they stand. */
  int longsBelow(MemorySegment file, long block, long stray, long key);

  /** Counts a group's 32-bit keys below {@code key}, in whatever order they stand. */
  int intsBelow(MemorySegment file, long block, int stray, int key);

  /** Tells whether a group of 64-bit keys holds {@code key}. */
  boolean longsHold(MemorySegment file, long block, long stray, long key);

  /** Tells whether a group of 32-bit keys holds {@code key}. */
  boolean intsHold(MemorySegment file, long block, int stray, int key);

  /** Returns the first of a node's codes from an index on that is not below {@code code}, or 32. */
  int firstCodeNotBelow(MemorySegment file, long node, int from, int code);
}
