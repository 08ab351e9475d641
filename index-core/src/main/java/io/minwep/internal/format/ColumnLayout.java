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

  /** Returns the length of a column of numbers. */
  public static long length(long count, int bits) {
    return FIELDS + MoreMath.ceilDiv(count * bits, Byte.SIZE) + PADDING;
  }
}
