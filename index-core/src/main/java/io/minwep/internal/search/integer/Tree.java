package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;
import static io.minwep.internal.search.kernel.Kernels.KERNEL;

import io.minwep.internal.format.Header;
import io.minwep.internal.format.TreeShape;
import io.minwep.internal.memory.Region;
import io.minwep.internal.search.kernel.BranchFree;
import io.minwep.internal.search.kernel.Prefetch;

/**
 * Reads the tree section, which for byte keys holds their heads. Keys are in their stored form, and
 * one that is passed in must fit the tree's key width.
 *
 * @param bytes the section
 * @param slots the rank-to-slot tables for its height
 * @param wide whether keys have 64 bits, and not 32
 * @param bias what is added to a key to give its stored form
 * @param lastRank the rank of the greatest key
 * @param isLarge whether prefetching pays
 */
record Tree(Region bytes, SlotTables slots, boolean wide, long bias, long lastRank, boolean isLarge)
    implements KeyColumn {
  /** About what a core's own cache holds. Prefetching pays in anything larger. */
  static final int CACHE_BYTES = 1 << 20;

  private static final int CACHE_LINE = 64;

  static Tree of(Region file, Header header) {
    return new Tree(
        header.tree().in(file),
        SlotTables.of(header.shape()),
        header.encoding().bytes() == Long.BYTES,
        header.encoding().encode(0),
        header.treeKeys() - 1,
        header.tree().length() > CACHE_BYTES);
  }

  @Override
  public long get(long rank) {
    return keyAt(rank) - bias;
  }

  /** Within a bottom subtree the slots are consecutive entries of one table: two loads a key. */
  @Override
  public void read(long firstRank, long[] keys, int count) {
    TreeShape shape = slots.shape();
    for (int done = 0; done < count; ) {
      long bottom = (firstRank + done) >>> shape.bottomHeight();
      int inBottom = (int) (firstRank + done) & shape.bottomSize();
      int end = done + Math.min(count - done, shape.bottomSize() - inBottom);
      int entry = (slots.sampleOf(bottom) << shape.bottomHeight()) + inBottom;
      read(bottom * shape.bottomSize(), entry - done, keys, done, end);
      if (end < count) {
        // The key between two bottom subtrees belongs to the top.
        keys[end] = get(firstRank + end);
      }
      done = end + 1;
    }
  }

  /** Tells whether it outgrows the shared cache too, so that a read that may be in vain pays. */
  boolean isHuge() {
    return lastRank * (wide ? Long.BYTES : Integer.BYTES) > 16L * CACHE_BYTES;
  }

  long keyAt(long rank) {
    return keyIn(slots.ofRank(rank));
  }

  long keyIn(long slot) {
    return wide ? bytes.getLong(slot * Long.BYTES) : bytes.getInt(slot * Integer.BYTES);
  }

  /** Returns a key that is stored near the one at a rank, usually in the same page. */
  long keyNear(long rank) {
    return keyIn(slots.near(Math.min(rank, lastRank - 1)));
  }

  /**
   * Returns a negative number if a key is the one at a rank, with no branch that depends on the
   * key.
   */
  long matchAt(long rank, long key) {
    return rank > lastRank ? 0 : BranchFree.negativeIfEqual(keyAt(rank), key);
  }

  /** Returns the key after a block. For the last block that is the greatest key. */
  long blockSeparator(long block) {
    return keyAt(Math.min((block << BLOCK_BITS) + BLOCK_KEYS, lastRank));
  }

  /** Returns a negative number if the 15 or 30 slots from this one hold a key. */
  long match(long slot, int count, long key) {
    return wide
        ? KERNEL.matchLong(bytes, slot * Long.BYTES, count, key)
        : KERNEL.matchInt(bytes, slot * Integer.BYTES, count, (int) key);
  }

  /** Counts the keys in the 15 or 30 slots from this one that are below a key. */
  int countBelow(long slot, int count, long key) {
    return wide
        ? KERNEL.longsBelow(bytes, slot * Long.BYTES, count, key)
        : KERNEL.intsBelow(bytes, slot * Integer.BYTES, count, (int) key);
  }

  /** Counts the keys in up to 15 adjacent slots that are below a key. */
  int countBelowAmong(long slot, int count, long key) {
    return wide
        ? KERNEL.longsBelowAmong(bytes, slot * Long.BYTES, count, key)
        : KERNEL.intsBelowAmong(bytes, slot * Integer.BYTES, count, (int) key);
  }

  /** Reads every cache line of some adjacent slots, for {@link Prefetch#keep}. */
  int prefetch(long slot, int count) {
    long sum = keyIn(slot + count - 1);
    for (int i = 0; i < count; i += CACHE_LINE / (wide ? Long.BYTES : Integer.BYTES)) {
      sum += keyIn(slot + i);
    }
    return (int) sum;
  }

  private void read(long base, int entry, long[] keys, int from, int to) {
    int[] table = slots.keys();
    for (int i = from; i < to; i++) {
      keys[i] = keyIn(base + table[entry + i]) - bias;
    }
  }
}
