package io.minwep.internal.search.integer;

import static io.minwep.internal.format.Header.PAGE;
import static io.minwep.internal.format.SketchLayout.GROUP_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;
import static io.minwep.internal.search.kernel.BranchFree.below;
import static io.minwep.internal.search.kernel.Kernel.GROUP;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;
import io.minwep.internal.search.kernel.Prefetch;

/**
 * Reads the tree section. Keys are in their stored form.
 *
 * @param bytes the section
 * @param slots the rank-to-slot tables for its height
 * @param wide whether keys have 64 bits, and not 32
 * @param bias what is added to a key to give its stored form
 * @param lastRank the rank of the greatest key
 */
record Tree(Region bytes, SlotTables slots, boolean wide, long bias, long lastRank) {
  private static final int CACHE_LINE = 64;

  /** About what a core's own cache holds. Prefetching pays in anything larger. */
  static final int CACHE_BYTES = 1 << 20;

  static Tree of(Region file, Header header) {
    boolean wide = header.encoding().bytes() == Long.BYTES;
    return new Tree(
        file.slice(PAGE, header.tree().length()),
        SlotTables.of(header.shape()),
        wide,
        header.encoding().encode(0),
        header.treeKeys() - 1);
  }

  /** Tells whether prefetching pays. */
  boolean isLarge() {
    return bytes.length() > CACHE_BYTES;
  }

  /** Turns a key's rank into its encoded rank, with no branch that depends on the key. */
  long encode(long rank, long key) {
    return rank > lastRank ? ~rank : rank ^ ~(BranchFree.equalSign(keyAt(rank), key) >> 63);
  }

  /** Returns the byte offset of a block. */
  long locateBlock(long block) {
    return slots.ofBlock(block) << (wide ? 3 : 2);
  }

  /** Tells whether the block at an offset contains a key, which must fit the key width. */
  boolean blockContains(long offset, long key) {
    return wide
        ? KERNEL.longBlockContains(bytes, offset, key)
        : KERNEL.intBlockContains(bytes, offset, (int) key);
  }

  /** Counts the keys of the block at an offset that are below a key, which must fit the width. */
  int countBelowInBlock(long offset, long key) {
    return wide
        ? KERNEL.longsBelowInBlock(bytes, offset, key)
        : KERNEL.intsBelowInBlock(bytes, offset, (int) key);
  }

  /** Counts the keys in up to 15 adjacent slots that are below a key, which must fit the width. */
  int countBelowAmong(long slot, int count, long key) {
    return wide
        ? KERNEL.longsBelowAmong(bytes, longOffset(slot), count, key)
        : KERNEL.intsBelowAmong(bytes, intOffset(slot), count, (int) key);
  }

  /** Reads every cache line of a block. The result is for {@link Prefetch}. */
  int prefetchBlock(long offset) {
    int ends =
        bytes.getInt(offset)
            + bytes.getInt(offset + (BLOCK_KEYS - 1L) * (wide ? Long.BYTES : Integer.BYTES));
    return wide ? ends + bytes.getInt(offset + CACHE_LINE) : ends;
  }

  /** Returns the key after a block. For the last block that is the greatest key. */
  long blockSeparator(long block) {
    return keyAt(Math.min((block << BLOCK_BITS) + BLOCK_KEYS, lastRank));
  }

  /** Returns the key at a rank. */
  long keyAt(long rank) {
    return keyIn(slots.ofRank(rank));
  }

  /** Returns a group's location. A group past the last is treated as the last. */
  long locate(long group) {
    return slots.ofGroup(Math.min(group, lastRank >> GROUP_BITS));
  }

  /** Tells whether the group at a location contains a key, which must fit the tree's key width. */
  boolean contains(long location, long key) {
    long block = SlotTables.adjacent(location);
    long stray = SlotTables.stray(location);
    return wide
        ? KERNEL.longsContain(bytes, longOffset(block), bytes.getLong(longOffset(stray)), key)
        : KERNEL.intsContain(bytes, intOffset(block), bytes.getInt(intOffset(stray)), (int) key);
  }

  /** Counts the keys of the group at a location that are below a key, which must fit the width. */
  int countBelow(long location, long key) {
    long block = SlotTables.adjacent(location);
    long stray = SlotTables.stray(location);
    return wide
        ? KERNEL.longsBelow(bytes, longOffset(block), bytes.getLong(longOffset(stray)), key)
        : KERNEL.intsBelow(bytes, intOffset(block), bytes.getInt(intOffset(stray)), (int) key);
  }

  /** Returns a key that is stored near the one at a rank, usually in the same page. */
  long keyNear(long rank) {
    return keyIn(slots.near(Math.min(rank, lastRank - 1)));
  }

  /** Reads every cache line of a group. The result is for {@link Prefetch}. */
  int prefetch(long location) {
    int shift = wide ? 3 : 2;
    long block = SlotTables.adjacent(location) << shift;
    int sum = bytes.getInt(SlotTables.stray(location) << shift);
    sum += bytes.getInt(block) + bytes.getInt(block + CACHE_LINE);
    if (wide) {
      sum += bytes.getInt(block + 2 * CACHE_LINE) + bytes.getInt(block + 3 * CACHE_LINE);
    }
    return sum + bytes.getInt(block + ((GROUP - 1L) << shift));
  }

  /**
   * Returns the first of the groups {@code first} to {@code last} whose separator is not below the
   * key. It reads three separators at a time, so that their cache misses overlap.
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
   * Returns the key after a group's subtree. For the last group that may be padding, which is not
   * less than any key.
   */
  long separator(long group) {
    return keyIn(slots.ofSeparator(Math.min(group, lastRank >> GROUP_BITS)));
  }

  private long keyIn(long slot) {
    return wide ? bytes.getLong(longOffset(slot)) : bytes.getInt(intOffset(slot));
  }

  private static long longOffset(long slot) {
    return slot * Long.BYTES;
  }

  private static long intOffset(long slot) {
    return slot * Integer.BYTES;
  }
}
