package io.minwep.cli.roaring;

/**
 * Roaring's portable formats, as RoaringFormatSpec gives them. Every number is little-endian.
 *
 * <p>A <i>container</i> holds the keys that differ only in their low 16 bits: as a sorted array, as
 * 2^16 bits, or as runs. A 32-bit <i>bitmap</i> is one of these two:
 *
 * <pre>
 * u32 12346, u32 count                        | descriptions | offsets          | containers
 * u16 12347, u16 count - 1, a run bit for each | descriptions | offsets, from 4 | containers
 * </pre>
 *
 * <p>A description is a container's upper 16 bits, and its number of keys minus 1. A 64-bit file is
 * a u64 count of <i>buckets</i>, each the upper 32 bits of its keys and then a bitmap.
 */
final class Layout {
  static final int COOKIE_WITHOUT_RUNS = 12346;
  static final int COOKIE_WITH_RUNS = 12347;

  static final int MAX_CONTAINERS = 1 << 16;
  static final int MAX_CONTAINER_KEYS = 1 << 16;
  static final int MAX_ARRAY_KEYS = 4096;

  private Layout() {}

  static boolean isCookie(int word) {
    return word == COOKIE_WITHOUT_RUNS || (char) word == COOKIE_WITH_RUNS;
  }

  static boolean hasOffsets(boolean runs, int containers) {
    return !runs || containers >= 4;
  }

  static int runBitsBytes(int containers) {
    return Math.ceilDiv(containers, Byte.SIZE);
  }

  /** Returns the length of everything before a bitmap's first container. */
  static int headerBytes(boolean runs, int containers) {
    int cookie = runs ? Integer.BYTES + runBitsBytes(containers) : 2 * Integer.BYTES;
    return cookie + containers * Integer.BYTES * (hasOffsets(runs, containers) ? 2 : 1);
  }
}
