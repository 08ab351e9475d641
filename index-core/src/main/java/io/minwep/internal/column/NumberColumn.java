package io.minwep.internal.column;

import static io.minwep.internal.format.ColumnLayout.BLOCK_BITS;
import static io.minwep.internal.format.ColumnLayout.IN_BLOCKS;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/** Reads a column of numbers, which {@link ColumnLayout} describes. */
public record NumberColumn(Region bytes, long base, long step, int bits, long mask) {
  /** Reads the column at the start of a region. {@link #bytes} is cut to the column's length. */
  public static NumberColumn at(Region start, long count) {
    if (start.getLong(ColumnLayout.BITS) == IN_BLOCKS) {
      return new NumberColumn(
          start.slice(0, start.getLong(ColumnLayout.LENGTH)), 0, 0, IN_BLOCKS, 0);
    }
    int bits = (int) Objects.checkIndex(start.getLong(ColumnLayout.BITS), Long.SIZE + 1);
    return new NumberColumn(
        start.slice(0, ColumnLayout.length(count, bits)),
        start.getLong(ColumnLayout.BASE),
        start.getLong(ColumnLayout.STEP),
        bits,
        bits == 0 ? 0 : -1L >>> -bits);
  }

  /** Returns the number at an index. */
  public long get(long index) {
    if (bits == IN_BLOCKS) {
      return getFromBlock(index);
    }
    long bit = index * bits;
    long field = bytes.getLong(ColumnLayout.FIELDS + (bit >>> 3)) >>> (bit & 7) & mask;
    return base + step * index + field;
  }

  private long getFromBlock(long index) {
    long block = ColumnLayout.FIELDS + (index >>> BLOCK_BITS) * ColumnLayout.BLOCK_BYTES;
    long shape = bytes.getLong(block + Long.BYTES);
    long width = shape & 0xff;
    long bit = (index & ((1 << BLOCK_BITS) - 1)) * width;
    long word = bytes.getLong((shape >>> 16) + (bit >>> 3)) >>> (bit & 7);
    long field = word & (-1L >>> -width) & (-width >> 63);
    return bytes.getLong(block) + (field << (shape >>> 8));
  }
}
