package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * The compact guide: a small copy of the tree's upper levels that leads a search to one group.
 *
 * <p>A <i>group</i> is 32 ranks: a subtree of 31 keys, then the <i>separator</i> that divides it
 * from the next. A <i>run</i> is {@code 64 << strideBits} groups.
 *
 * <pre>
 *   | sketches: 64 fractions for each run | fences: the keys that bound the runs | radix tables |
 * </pre>
 *
 * <p>The radix tables lead from a key to the fences near it, the fences to its run, and the run's
 * fractions, which are its separators cut down to 16 bits, to its group. All offsets are in bytes
 * from the start of the section.
 *
 * @param keys the number of keys in the tree
 * @param strideBits each fraction stands for {@code 1 << strideBits} groups
 */
public record SketchLayout(long keys, int strideBits) {
  /** The height of a group's subtree, and the least height of a tree that has a guide. */
  public static final int GROUP_BITS = 5;

  /** The binary logarithm of {@link #FRACTIONS}. */
  public static final int FRACTION_BITS = 6;

  /** The number of fractions in a sketch. */
  public static final int FRACTIONS = 1 << FRACTION_BITS;

  /** The greatest value of a fraction. */
  public static final int MAX_FRACTION = (1 << Short.SIZE) - 1;

  /** The length of a sketch: two cache lines. */
  public static final int SKETCH_BYTES = FRACTIONS * Short.BYTES;

  /** The number of fences that a search may read from wherever a radix table sends it. */
  public static final int FENCE_WINDOW = 8;

  /** The greatest stride that a file may have. */
  public static final int MAX_STRIDE_BITS = 8;

  /** In a radix table, the offset of the 64-bit key at which its first bucket starts. */
  public static final int TABLE_ORIGIN = 0;

  /** In a radix table, the offset of the 32-bit binary logarithm of a bucket's width. */
  public static final int TABLE_SHIFT = 8;

  /** In a radix table, the offset of the 32-bit number of its last bucket. */
  public static final int TABLE_LAST_BUCKET = 12;

  /**
   * In a radix table, the offset of the 32-bit buckets. Each holds the first run that its keys can
   * fall in, or the complement of a later table's offset from the first table.
   */
  public static final int TABLE_BUCKETS = 16;

  /** Returns the number of groups that hold a key. */
  public long groups() {
    return MoreMath.ceilDiv(keys, 1L << GROUP_BITS);
  }

  /** Returns the number of groups in a run. */
  public int groupsPerRun() {
    return FRACTIONS << strideBits;
  }

  /** Returns the number of runs that hold a key. */
  public long runs() {
    return MoreMath.ceilDiv(groups(), groupsPerRun());
  }

  /** Returns the offset of the fences. Run {@code i} lies between fences {@code i} and i + 1. */
  public long fencesOffset() {
    return runs() * SKETCH_BYTES;
  }

  /** Returns the offset of the first radix table. The last fence repeats to fill its window. */
  public long radixOffset() {
    return fencesOffset() + (runs() + FENCE_WINDOW) * Long.BYTES;
  }

  /** Returns the least length that the section can have. */
  public long leastLength() {
    return radixOffset() + TABLE_BUCKETS + Integer.BYTES;
  }

  /** Returns a key's bucket in a radix table. The first and last buckets are open-ended. */
  public static long bucket(long key, long origin, int shift, int lastBucket) {
    return Math.min((Math.max(key, origin) - origin) >>> shift, lastBucket);
  }

  /**
   * Tells how far a key lies from the lower of its two fences to the upper, from 0 to {@link
   * #MAX_FRACTION}. A greater key never has a smaller fraction.
   */
  public static int fraction(long key, long lowFence, long highFence) {
    long span = highFence - lowFence;
    int scale = Long.numberOfLeadingZeros(span);
    int distance = (int) ((key - lowFence) << scale >>> 32);
    return Integer.divideUnsigned(distance, (int) (span << scale >>> 48) + 1);
  }

  /** Returns a fraction as a sketch holds it: with its top bit flipped, to compare as signed. */
  public static short storedFraction(int fraction) {
    return (short) (fraction + Short.MIN_VALUE);
  }
}
