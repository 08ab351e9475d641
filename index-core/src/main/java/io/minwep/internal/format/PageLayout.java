package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * A compressed page of the packed profile. Its keys are stored as distances from its first key. The
 * upper bits of a distance choose a <i>bucket</i>, and only the lower ones are stored: the first
 * eight as the key's <i>head</i>, and the others as its <i>tail</i>, less the last bits that are
 * zero in the whole page.
 *
 * <pre>
 *   distance  | bucket | head: 8 | tail | zeros |
 *                      |&lt;------ shift -------&gt;|
 *
 *   page      | ... | start 2 | start 1 | start 0 | bucket 0 | bucket 1 | ... |
 *                                                 ^ offset
 *   bucket    | its heads | its tails |
 * </pre>
 *
 * <p>A <i>start</i> is the lowest byte of the number of keys before a bucket. The rest of that
 * number follows from the page's <i>slope</i>, its mean keys for each bucket. The last bucket is
 * empty, and stands for everything beyond the page's keys.
 *
 * <p>In a {@link #BITMAP} page, a bucket is a word with a bit for each 64th of it. A {@link #RUN}
 * has no buckets, and only the step from each key to the next.
 *
 * <p>Two words of the {@linkplain PageTableLayout page table} describe a page:
 *
 * <pre>
 *   shape   | offset: 48 | form: 8 | shift: 8 |
 *   counts  | rank of the first key: 40 | slope: 12 | last bucket: 12 |
 * </pre>
 */
public final class PageLayout {
  /** The width of a head. */
  public static final int HEAD_BITS = Byte.SIZE;

  /** The heads that one read of eight bytes covers, at whichever bit it starts. */
  public static final int HEADS_IN_WORD = 7;

  /** The widest tail. A form up to this is the width of the page's tails. */
  public static final int MAX_TAIL_BITS = 55;

  /** The form of a page of distinct keys that are close together. */
  public static final int BITMAP = 56;

  /** The form of a page of evenly spaced or equal keys. */
  public static final int RUN = 57;

  /** The bits of a distance that choose a bit in a bitmap's word. */
  public static final int WORD_BITS = 6;

  /** The greatest last bucket. */
  public static final int MAX_BUCKET = (1 << 12) - 1;

  /** The most keys in a bucket. */
  public static final int MAX_BUCKET_KEYS = 255;

  /** The most keys in a page that is not a run. */
  public static final int MAX_KEYS = 1 << 12;

  /** How far the number of keys before a bucket may be from its {@link #estimate}. */
  public static final int MAX_ERROR = Byte.MAX_VALUE;

  /** The zeros before the first page and after the last. */
  public static final int PADDING = 2 * Long.BYTES;

  private static final int SLOPE_FRACTION_BITS = 6;
  private static final int MAX_SLOPE = (1 << 12) - 1;

  private PageLayout() {}

  /** Packs a page's shape. */
  public static long shape(long offset, int form, int shift) {
    return offset << 16 | (long) form << 8 | shift;
  }

  /** Returns where a page's buckets start in their section. */
  public static long offset(long shape) {
    return shape >>> 16;
  }

  /** Returns the width of a page's tails, or {@link #BITMAP}, or {@link #RUN}. */
  public static long form(long shape) {
    return (shape >>> 8) & 0xff;
  }

  /** Returns the binary logarithm of a bucket's width, from 1 to 63. Use it only to shift by. */
  public static long shift(long shape) {
    return shape; // A shift ignores the other bits.
  }

  /** Packs a page's counts. */
  public static long counts(long rank, int slope, int lastBucket) {
    return rank << 24 | (long) slope << 12 | lastBucket;
  }

  /** Returns the rank of a page's first key. */
  public static long rank(long counts) {
    return counts >>> 24;
  }

  /** Returns a page's slope. */
  public static long slope(long counts) {
    return (counts >>> 12) & MAX_SLOPE;
  }

  /** Returns the slope of a page that has so many keys before its last bucket. */
  public static int slope(int keys, int lastBucket) {
    return MoreMath.clamp(
        ((keys << SLOPE_FRACTION_BITS) + lastBucket / 2) / lastBucket, 1, MAX_SLOPE);
  }

  /** Returns the number of a page's last bucket. */
  public static long lastBucket(long counts) {
    return counts & MAX_BUCKET;
  }

  /** Returns about how many keys precede a bucket. */
  public static long estimate(long slope, long bucket) {
    return (bucket * slope) >>> SLOPE_FRACTION_BITS;
  }

  /**
   * Returns the offset of the word whose top byte is a bucket's start, and whose next is its end.
   */
  public static long startsOffset(long shape, long bucket) {
    return offset(shape) - Long.BYTES - bucket;
  }

  /** Returns how many keys precede a bucket, given that word. */
  public static long keysBefore(long counts, long bucket, long starts) {
    long estimate = estimate(slope(counts), bucket);
    return estimate + ((starts - (estimate << 56)) >> 56);
  }

  /** Returns how many keys a bucket has, given that word. */
  public static long keysIn(long starts) {
    return ((starts >>> 48) - (starts >>> 56)) & 0xff;
  }

  /** Returns the bit of the section at which the heads of a bucket start. */
  public static long bucketBit(long shape, long keysBefore) {
    return offset(shape) * Byte.SIZE + keysBefore * (HEAD_BITS + form(shape));
  }

  /** Returns a bucket at or before that of the key at an index. */
  static int bucketBefore(int slope, int index) {
    return (Math.max(index - MAX_ERROR, 0) << SLOPE_FRACTION_BITS) / slope;
  }

  /** Returns a bucket after that of the key at an index. It may be past the last. */
  static int bucketAfter(int slope, int index) {
    return ((index + MAX_ERROR + 1) << SLOPE_FRACTION_BITS) / slope + 1;
  }
}
