package io.minwep.internal.format;

/**
 * The guide for keys whose density changes smoothly. A linear spline estimates a key's rank, and
 * one 16-bit correction turns the estimate into the exact {@linkplain TreeShape#BLOCK_BITS block}.
 *
 * <pre>
 *   | origin | last | zeros to 64 bytes | a knot for each segment, and one more | corrections |
 * </pre>
 *
 * <p>A <i>position</i> is an estimated rank in sixteenths. Its low 7 bits are its <i>fraction</i>,
 * and the rest its <i>bucket</i>, so a bucket has about 8 keys and seldom two separators. Adding a
 * key's fraction to its bucket's correction carries exactly when the key is past the separator:
 *
 * <pre>
 *   correction   | first block - bucket / 2, signed: 9 bits | 127 - the separator's fraction: 7 |
 * </pre>
 *
 * @param origin the least key that the spline covers
 * @param last the greatest
 * @param shift the binary logarithm of a segment's width, at least 1
 */
public record SplineLayout(long origin, long last, int shift) {
  /** The offset of the 64-bit origin. */
  public static final int ORIGIN = 0;

  /** The offset of the 64-bit last key. */
  public static final int LAST = 8;

  /** The offset of the knots: the 64-bit position at the start of each segment. */
  public static final int KNOTS = 64;

  /** The binary logarithm of the number of positions per rank. */
  public static final int RANK_BITS = 4;

  /** The width of a fraction. */
  public static final int FRACTION_BITS = 7;

  /** The greatest fraction. As the low bits of a correction, it means that they decide nothing. */
  public static final int UNDECIDED = (1 << FRACTION_BITS) - 1;

  /** The most that a bucket's first block can differ from half its number. */
  public static final int MAX_ERROR = Short.MAX_VALUE >> FRACTION_BITS;

  /** The correction of a bucket whose first block is further away than that. */
  public static final short TOO_FAR = Short.MIN_VALUE + UNDECIDED;

  /** Returns the number of segments. */
  public long segments() {
    return segment(last) + 1;
  }

  /** Returns the offset of the corrections. */
  public long correctionsOffset() {
    return KNOTS + (segments() + 1) * Long.BYTES;
  }

  /** Returns the segment of a key that the spline covers. */
  public long segment(long key) {
    return (key - origin) >>> shift;
  }

  /** Interpolates between the knots at the ends of a key's segment. */
  public long position(long key, long lowKnot, long highKnot) {
    return lowKnot + Math.multiplyHigh(2 * (highKnot - lowKnot), (key - origin) << -shift >>> 1);
  }

  /** Returns the bucket of a position. */
  public static long bucket(long position) {
    return position >>> FRACTION_BITS;
  }

  /** Returns the block that a position's correction is relative to. */
  public static long estimatedBlock(long position) {
    return position >>> (RANK_BITS + TreeShape.BLOCK_BITS);
  }
}
