package io.minwep.internal.format;

import io.minwep.internal.MoreMath;

/**
 * The two kinds of column that the other sections are built from.
 *
 * <pre>
 *   numbers  | base | step | bits | a field of that many bits per number | padding |
 *   strings  | numbers: where each string starts, and the last ends | the bytes | padding |
 * </pre>
 *
 * <p>Number {@code i} is {@code base + step * i + field i}. So equal numbers take no space, and nor
 * do the offsets of equally long strings.
 *
 * <p>In a packed file, numbers may instead be in <i>blocks</i> of 64. Each has a width of its own,
 * and leaves out the low bits in which its numbers agree. A number is {@code base + (field <<
 * shift)}.
 *
 * <pre>
 *   numbers  | 0 | length | 128 | a base and a shape for each block | their fields | padding |
 *   shape    | offset of the fields: 48 | shift: 8 | bits: 8 |
 * </pre>
 */
public final class ColumnLayout {
  /** The offset of the 64-bit base. */
  public static final int BASE = 0;

  /** The offset of the 64-bit step. */
  public static final int STEP = 8;

  /** The offset of the 64-bit width of a field. */
  public static final int BITS = 16;

  /** The offset of the fields, which fill each byte from its lowest bit. */
  public static final int FIELDS = 24;

  /** Stands in place of the width of a field if the numbers are in blocks. */
  public static final int IN_BLOCKS = 128;

  /** The offset of the 64-bit length of a column that is in blocks. */
  public static final int LENGTH = STEP;

  /** The binary logarithm of the numbers in a block. */
  public static final int BLOCK_BITS = 6;

  /** The length of a block's base and shape. */
  public static final int BLOCK_BYTES = 2 * Long.BYTES;

  /** The zeros after a run of bytes, which let any part of it be read eight bytes at a time. */
  public static final int PADDING = Long.BYTES;

  /** The widest field that one read of eight bytes covers, at whichever bit it starts. */
  private static final int WIDEST_UNALIGNED = Long.SIZE - Byte.SIZE;

  private ColumnLayout() {}

  /** Returns the field width that an unsigned number needs. */
  public static int bitsFor(long greatest) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest);
    return bits > WIDEST_UNALIGNED ? Long.SIZE : bits;
  }

  /** Packs a block's shape. */
  public static long blockShape(long offset, int shift, int bits) {
    return offset << 16 | (long) shift << 8 | bits;
  }

  /** Returns the length of a column of numbers. */
  public static long length(long count, int bits) {
    return FIELDS + MoreMath.ceilDiv(count * bits, Byte.SIZE) + PADDING;
  }
}
