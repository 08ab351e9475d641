package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;
import static io.minwep.internal.format.Header.PAGE;
import static io.minwep.internal.search.Kernel.BLOCK;
import static io.minwep.internal.search.Kernels.KERNEL;
import static io.minwep.internal.search.Reads.below;
import static io.minwep.internal.search.Reads.intAt;
import static io.minwep.internal.search.Reads.longAt;

import io.minwep.internal.format.Header;
import java.lang.foreign.MemorySegment;

/**
 * Reads the tree section. Keys are in their stored form.
 *
 * <p>Here and in {@link Guide} the file is an argument, so that a lookup checks its type and that
 * it is open only once.
 */
final class Tree {
  private static final int CACHE_LINE = 64;

  private final Slots slots;
  private final boolean wide;
  private final long lastRank;
  private final long lastGroup;

  Tree(Header header) {
    slots = Slots.of(header.shape());
    wide = header.encoding().bytes() == Long.BYTES;
    lastRank = header.keys() - 1;
    lastGroup = lastRank >> GROUP_BITS;
  }

  /** Returns the key of a rank. */
  long keyAt(MemorySegment file, long rank) {
    return keyIn(file, slots.ofRank(rank));
  }

  /** Returns a group's location. A group past the last stands for the last. */
  long locate(long group) {
    return slots.ofGroup(Math.min(group, lastGroup));
  }

  /** Tells whether the subtree at a location holds a key, which must be of the tree's width. */
  boolean holds(MemorySegment file, long location, long key) {
    long block = Slots.block(location);
    long stray = Slots.stray(location);
    return wide
        ? KERNEL.longsHold(file, longOffset(block), longAt(file, longOffset(stray)), key)
        : KERNEL.intsHold(file, intOffset(block), intAt(file, intOffset(stray)), (int) key);
  }

  /** Counts the keys of the subtree at a location that are below a key of the tree's width. */
  int countBelow(MemorySegment file, long location, long key) {
    long block = Slots.block(location);
    long stray = Slots.stray(location);
    return wide
        ? KERNEL.longsBelow(file, longOffset(block), longAt(file, longOffset(stray)), key)
        : KERNEL.intsBelow(file, intOffset(block), intAt(file, intOffset(stray)), (int) key);
  }

  /** Returns the key in the middle of the block at a location. */
  long middleKey(MemorySegment file, long location) {
    return keyIn(file, Slots.block(location) + BLOCK / 2);
  }

  /** Reads every cache line of the subtree at a location, and returns a sum of no meaning. */
  int touch(MemorySegment file, long location) {
    int shift = wide ? 3 : 2;
    long block = PAGE + (Slots.block(location) << shift);
    int sum = intAt(file, PAGE + (Slots.stray(location) << shift));
    sum += intAt(file, block) + intAt(file, block + CACHE_LINE);
    if (wide) {
      sum += intAt(file, block + 2 * CACHE_LINE) + intAt(file, block + 3 * CACHE_LINE);
    }
    return sum + intAt(file, block + ((BLOCK - 1L) << shift));
  }

  /** Of the groups {@code first} to {@code last}, returns the first not wholly below a key. */
  long narrow(MemorySegment file, long first, long last, long key) {
    long group = first;
    for (long count = Math.min(last, lastGroup) - first + 1; count > 1; ) {
      long half = count >>> 1;
      group += half & -below(separator(file, group + half - 1), key);
      count -= half;
    }
    return group;
  }

  /** Returns the key after a group's subtree, or the greatest key if there is none. */
  long separator(MemorySegment file, long group) {
    return keyAt(file, Math.min(((group + 1) << GROUP_BITS) - 1, lastRank));
  }

  private long keyIn(MemorySegment file, long slot) {
    return wide ? longAt(file, longOffset(slot)) : intAt(file, intOffset(slot));
  }

  private static long longOffset(long slot) {
    return PAGE + slot * Long.BYTES;
  }

  private static long intOffset(long slot) {
    return PAGE + slot * Integer.BYTES;
  }
}
