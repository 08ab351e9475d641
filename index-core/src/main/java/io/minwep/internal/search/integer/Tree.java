package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;
import static io.minwep.internal.format.Header.PAGE;
import static io.minwep.internal.search.kernel.BranchFree.below;
import static io.minwep.internal.search.kernel.BranchFree.intAt;
import static io.minwep.internal.search.kernel.BranchFree.longAt;
import static io.minwep.internal.search.kernel.Kernel.BLOCK;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import java.lang.foreign.MemorySegment;

/**
 * Reads the tree section. Keys are in their stored form.
 *
 * @param bytes the section
 * @param slots the translation for its height
 * @param wide whether keys have 64 bits, and not 32
 * @param lastRank the rank of the greatest key
 */
record Tree(MemorySegment bytes, SlotTables slots, boolean wide, long lastRank) {
  private static final int CACHE_LINE = 64;

  static Tree of(MemorySegment file, Header header) {
    boolean wide = header.encoding().bytes() == Long.BYTES;
    return new Tree(
        file.asSlice(PAGE, header.tree().length()),
        SlotTables.of(header.shape()),
        wide,
        header.treeKeys() - 1);
  }

  /** Returns the key of a rank. */
  long keyAt(long rank) {
    return keyIn(slots.ofRank(rank));
  }

  /** Returns a group's location. A group past the last stands for the last. */
  long locate(long group) {
    return slots.ofGroup(Math.min(group, lastRank >> GROUP_BITS));
  }

  /** Tells whether the subtree at a location holds a key, which must be of the tree's width. */
  boolean holds(long location, long key) {
    long block = SlotTables.block(location);
    long stray = SlotTables.stray(location);
    return wide
        ? KERNEL.longsHold(bytes, longOffset(block), longAt(bytes, longOffset(stray)), key)
        : KERNEL.intsHold(bytes, intOffset(block), intAt(bytes, intOffset(stray)), (int) key);
  }

  /** Counts the keys of the subtree at a location that are below a key of the tree's width. */
  int countBelow(long location, long key) {
    long block = SlotTables.block(location);
    long stray = SlotTables.stray(location);
    return wide
        ? KERNEL.longsBelow(bytes, longOffset(block), longAt(bytes, longOffset(stray)), key)
        : KERNEL.intsBelow(bytes, intOffset(block), intAt(bytes, intOffset(stray)), (int) key);
  }

  /** Returns some key that stands near that of a rank, mostly in the same page. */
  long keyNear(long rank) {
    return keyIn(slots.near(Math.min(rank, lastRank - 1)));
  }

  /** Reads every cache line of the subtree at a location, and returns a sum of no meaning. */
  int touch(long location) {
    int shift = wide ? 3 : 2;
    long block = SlotTables.block(location) << shift;
    int sum = intAt(bytes, SlotTables.stray(location) << shift);
    sum += intAt(bytes, block) + intAt(bytes, block + CACHE_LINE);
    if (wide) {
      sum += intAt(bytes, block + 2 * CACHE_LINE) + intAt(bytes, block + 3 * CACHE_LINE);
    }
    return sum + intAt(bytes, block + ((BLOCK - 1L) << shift));
  }

  /**
   * Of the groups {@code first} to {@code last}, returns the first not wholly below a key. It reads
   * three separators at a time, whose misses overlap.
   */
  long narrow(long first, long last, long key) {
    long group = first;
    for (long step = 1L << (~Long.numberOfLeadingZeros(last - first) & 62); step > 0; step >>>= 2) {
      int passed =
          below(separator(Math.min(group + step - 1, last)), key)
              + below(separator(Math.min(group + 2 * step - 1, last)), key)
              + below(separator(Math.min(group + 3 * step - 1, last)), key);
      group += passed * step;
    }
    return group;
  }

  /**
   * Returns the key after a group's subtree. From the last group on that may be padding, which no
   * key is above.
   */
  long separator(long group) {
    return keyIn(slots.ofSeparator(Math.min(group, lastRank >> GROUP_BITS)));
  }

  private long keyIn(long slot) {
    return wide ? longAt(bytes, longOffset(slot)) : intAt(bytes, intOffset(slot));
  }

  private static long longOffset(long slot) {
    return slot * Long.BYTES;
  }

  private static long intOffset(long slot) {
    return slot * Integer.BYTES;
  }
}
