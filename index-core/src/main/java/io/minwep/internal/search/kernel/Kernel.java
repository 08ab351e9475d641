package io.minwep.internal.search.kernel;

import io.minwep.internal.memory.Region;

/**
 * The comparisons that a search is built from. Each compares one key with a few adjacent ones.
 * Offsets are in bytes. No vector is passed or returned, so none is boxed, whatever the JIT
 * inlines.
 *
 * <p>A group's 31 keys are a <i>block</i> of {@link #BLOCK} adjacent keys and one <i>stray</i> key
 * nearby, which the caller reads.
 */
public interface Kernel {
  /** The number of a group's keys that are adjacent. */
  int BLOCK = 30;

  /** Returns "scalar", or "vector-" and the width in bits. */
  String name();

  /**
   * Takes a window of nine fences, and counts how many of the second to the eighth are below {@code
   * key}. If the ninth is below it too, the result is any number from 0 to 7.
   */
  int fencesBelow(Region fences, long window, long key);

  /** Counts the fractions in a sketch that are below {@code fraction}. The last must not be. */
  int fractionsBelow(Region sketches, long sketch, short fraction);

  /** Counts a group's 64-bit keys that are below {@code key}. They may be in any order. */
  int longsBelow(Region tree, long block, long stray, long key);

  /** Counts a group's 32-bit keys that are below {@code key}. They may be in any order. */
  int intsBelow(Region tree, long block, int stray, int key);

  /** Tells whether a group of 64-bit keys contains {@code key}. */
  boolean longsContain(Region tree, long block, long stray, long key);

  /** Tells whether a group of 32-bit keys contains {@code key}. */
  boolean intsContain(Region tree, long block, int stray, int key);

  /** Returns the first index, at or after {@code from}, whose code is not below this one, or 32. */
  int firstCodeNotBelow(Region nodes, long node, int from, int code);
}
