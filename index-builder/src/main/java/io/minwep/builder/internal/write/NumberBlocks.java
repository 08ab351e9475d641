package io.minwep.builder.internal.write;

import static io.minwep.internal.format.ColumnLayout.BLOCK_BYTES;
import static io.minwep.internal.format.ColumnLayout.FIELDS;

import io.minwep.builder.internal.write.SectionWriter.Numbers;
import io.minwep.internal.format.ColumnLayout;
import java.io.IOException;

/** Writes a column of numbers in blocks, as {@link ColumnLayout} describes. */
final class NumberBlocks {
  private static final int BLOCK = 1 << ColumnLayout.BLOCK_BITS;

  private interface Visitor {
    void visit(long base, int shift, int bits) throws IOException;
  }

  private final Numbers numbers;
  private final long[] block = new long[BLOCK];
  private int filled;
  private long blocks;
  private long fieldBytes;

  /** Reads the numbers once, to measure them. */
  NumberBlocks(Numbers numbers) throws IOException {
    this.numbers = numbers;
    forEach(
        (base, shift, bits) -> {
          blocks++;
          fieldBytes += bytesOf(bits);
        });
  }

  long length() {
    return FIELDS + blocks * BLOCK_BYTES + fieldBytes + ColumnLayout.PADDING;
  }

  void write(SectionWriter section) throws IOException {
    section.room(FIELDS).putLong(0).putLong(length()).putLong(ColumnLayout.IN_BLOCKS);
    long[] offset = {FIELDS + blocks * BLOCK_BYTES};
    forEach(
        (base, shift, bits) -> {
          section
              .room(BLOCK_BYTES)
              .putLong(base)
              .putLong(ColumnLayout.blockShape(offset[0], shift, bits));
          offset[0] += bytesOf(bits);
        });
    forEach(
        (base, shift, bits) -> {
          for (long number : block) {
            section.putField((number - base) >>> shift, bits);
          }
        });
    section.putZeros(ColumnLayout.PADDING);
  }

  /** The last block is filled up with its first number. */
  private void forEach(Visitor visitor) throws IOException {
    numbers.forEach(number -> add(number, visitor));
    while (filled > 0) {
      add(block[0], visitor);
    }
  }

  private void add(long number, Visitor visitor) throws IOException {
    block[filled] = number;
    filled = (filled + 1) % BLOCK;
    if (filled == 0) {
      long least = number;
      for (long other : block) {
        least = Math.min(least, other);
      }
      long usedBits = 0;
      for (long other : block) {
        usedBits |= other - least;
      }
      int shift = Long.numberOfTrailingZeros(usedBits) % Long.SIZE;
      visitor.visit(least, shift, ColumnLayout.bitsFor(usedBits >>> shift));
    }
  }

  private static long bytesOf(int bits) {
    return (long) bits * BLOCK / Byte.SIZE;
  }
}
