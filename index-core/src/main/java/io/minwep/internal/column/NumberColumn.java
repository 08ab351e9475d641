package io.minwep.internal.column;

import static io.minwep.internal.search.kernel.BranchFree.longAt;

import io.minwep.internal.format.ColumnLayout;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Reads a column of numbers, which {@link ColumnLayout} describes. */
public record NumberColumn(MemorySegment bytes, long base, long step, int bits, long mask) {
  /** Returns the column at the start of some bytes. Its own {@link #bytes} end where it does. */
  public static NumberColumn at(MemorySegment start, long count) {
    int bits = (int) Objects.checkIndex(longAt(start, ColumnLayout.BITS), Long.SIZE + 1);
    return new NumberColumn(
        start.asSlice(0, ColumnLayout.length(count, bits)),
        longAt(start, ColumnLayout.BASE),
        longAt(start, ColumnLayout.STEP),
        bits,
        bits == 0 ? 0 : -1L >>> -bits);
  }

  public long get(long index) {
    long bit = index * bits;
    long field = longAt(bytes, ColumnLayout.FIELDS + (bit >>> 3)) >>> (bit & 7) & mask;
    return base + step * index + field;
  }
}
