package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * The guide for any keys. Level 0 holds the separator of every {@linkplain TreeShape#BLOCK_BITS
 * block}, and each level above holds the last key of each cache line below. A radix table leads
 * into one of the levels, at the start of a <i>window</i> of one or two lines' worth of keys.
 *
 * <pre>
 *   | level 0 | level 1 | ... | origin | shift | last bucket | sub-tables, if any | starts |
 *
 *   key --radix--> window in the entry level --count--> a line in each level below --count--> block
 * </pre>
 *
 * <p>The radix table is laid out as {@link SketchLayout}'s are. If it is <i>nested</i>, each of its
 * buckets describes a sub-table, which divides that bucket further.
 *
 * @param keys the number of keys in the tree
 * @param keyBytes their width
 * @param entryLevel the level that the radix table leads into
 * @param nested whether there are sub-tables
 * @param twoLines whether a window is 128 bytes, and not 64
 */
public record WindowLayout(
    long keys, int keyBytes, int entryLevel, boolean nested, boolean twoLines) {
  /** The length of a cache line. */
  public static final int LINE = 64;

  /** The length of a sub-table's description: its 64-bit origin, then its {@link #subTable}. */
  public static final int SUB_TABLE_BYTES = 16;

  /** The greatest last bucket of a sub-table. */
  public static final int MAX_SUB_BUCKET = (1 << 24) - 1;

  private static final int LEVEL_MASK = 0xff;
  private static final int NESTED_FLAG = 1 << 8;
  private static final int TWO_LINES_FLAG = 1 << 9;

  /** Reads the section's parameter. */
  public static WindowLayout of(Header header, int parameter) {
    return new WindowLayout(
        header.treeKeys(),
        header.encoding().bytes(),
        parameter & LEVEL_MASK,
        (parameter & NESTED_FLAG) != 0,
        (parameter & TWO_LINES_FLAG) != 0);
  }

  /** Returns the section's parameter. */
  public int parameter() {
    return entryLevel | (nested ? NESTED_FLAG : 0) | (twoLines ? TWO_LINES_FLAG : 0);
  }

  /** Returns the binary logarithm of the number of keys in a line. */
  public int lineBits() {
    return keyBytes == Long.BYTES ? 3 : 4;
  }

  /** Returns the number of keys in a window. */
  public int windowKeys() {
    return (twoLines ? 2 : 1) << lineBits();
  }

  /** Returns the number of keys in a level. The last is always the tree's greatest. */
  public long count(int level) {
    return MoreMath.ceilDiv(keys, 1L << (TreeShape.BLOCK_BITS + level * lineBits()));
  }

  /** Returns the highest level, which is one line. */
  public int topLevel() {
    int level = 0;
    while (count(level) > 1 << lineBits()) {
      level++;
    }
    return level;
  }

  /** Returns a level's offset. Each is padded so that a window can start at any of its keys. */
  public long levelOffset(int level) {
    long offset = 0;
    for (int below = 0; below < level; below++) {
      offset += (MoreMath.ceilDiv(count(below) * keyBytes, LINE) + 2) * LINE;
    }
    return offset;
  }

  /** Returns the offset of the radix table. */
  public long radixOffset() {
    return levelOffset(topLevel() + 1);
  }

  /** Returns the width of a start: the index, in the entry level, of a window's first key. */
  public int startBytes() {
    return count(entryLevel) <= 1 << Short.SIZE ? Short.BYTES : Integer.BYTES;
  }

  /** Packs the index of a sub-table's first start, its last bucket, and its shift. */
  public static long subTable(int firstStart, int lastBucket, int shift) {
    return (long) firstStart << Integer.SIZE | (long) lastBucket << Byte.SIZE | shift;
  }

  /** Returns the index of a key's start, given its sub-table. */
  public static long startIndex(long key, long origin, long subTable) {
    return (subTable >>> Integer.SIZE)
        + SketchLayout.bucket(key, origin, (int) subTable, (int) subTable >>> Byte.SIZE);
  }

  boolean isPossible() {
    return entryLevel <= topLevel();
  }
}
