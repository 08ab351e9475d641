package io.minwep.internal.column;

import io.minwep.internal.format.ColumnLayout;
import io.minwep.internal.memory.Region;
import java.util.Objects;

/** Reads a column of numbers, which {@link ColumnLayout} describes. */
public record NumberColumn(Region bytes, long base, long step, int bits, long mask) {
  /** Reads the column at the start of a region. {@link #bytes} is cut to the column's length. */
  public static NumberColumn at(Region start, long count) {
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
    long bit = index * bits;
    long field = bytes.getLong(ColumnLayout.FIELDS + (bit >>> 3)) >>> (bit & 7) & mask;
    return base + step * index + field;
  }
}
