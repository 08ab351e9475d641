package io.minwep.internal.search.kernel;

import io.minwep.internal.memory.Region;

/**
 * The comparisons that a search is built from. Each compares one key with a few adjacent ones.
 * Offsets are in bytes. No vector is passed or returned, so none is boxed, whatever the JIT
 * inlines.
 */
public interface Kernel {

  /** Returns "scalar", or "vector-" and the width in bits. */
  String name();

  /**
   * Takes a window of nine fences, and counts how many of the second to the eighth are below {@code
   * key}. If the ninth is below it too, the result is any number from 0 to 7.
   */
  int fencesBelow(Region fences, long window, long key);

  /** Counts the fractions in a sketch, other than the last, that are below {@code fraction}. */
  int fractionsBelow(Region sketches, long sketch, short fraction);

  /** Counts the eight sorted 64-bit keys of a line that are below {@code key}. */
  int longsBelowInLine(Region keys, long line, long key);

  /** Counts the sixteen sorted 32-bit keys of a line that are below {@code key}. */
  int intsBelowInLine(Region keys, long line, int key);

  /** Counts those of a leaf's 15 or 30 adjacent 64-bit keys that are below {@code key}. */
  int longsBelow(Region tree, long first, int count, long key);

  /** As {@link #longsBelow}, for 32-bit keys. */
  int intsBelow(Region tree, long first, int count, int key);

  /** Returns a negative number if a leaf's 15 or 30 adjacent 64-bit keys contain {@code key}. */
  long matchLong(Region tree, long first, int count, long key);

  /** As {@link #matchLong}, for 32-bit keys. */
  long matchInt(Region tree, long first, int count, int key);

  /** Counts how many of up to fifteen 64-bit keys, in any order, are below {@code key}. */
  int longsBelowAmong(Region tree, long first, int count, long key);

  /** Counts how many of up to fifteen 32-bit keys, in any order, are below {@code key}. */
  int intsBelowAmong(Region tree, long first, int count, int key);

  /** Returns the last index, at or before {@code from}, whose code is not below this one, or -1. */
  int lastCodeNotBelow(Region nodes, long node, int from, int code);

  /** Returns the first index, at or after {@code from}, whose code is not below this one, or 32. */
  int firstCodeNotBelow(Region nodes, long node, int from, int code);
}
