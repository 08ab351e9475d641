package io.minwep.internal.memory;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A range of little-endian bytes with 64-bit offsets. All search code reads memory through this.
 *
 * <p>Reads need no alignment. One outside the region throws {@link IndexOutOfBoundsException}.
 * After the region's {@link MemoryScope} is closed, a read either still works or throws {@link
 * IllegalStateException}; it never touches freed memory.
 */
public interface Region {
  /** Supplies the contents of a region, in consecutive pieces. */
  interface Filler<E extends Exception> {
    /** Fills {@code piece}, which starts at {@code offset} in the region. */
    void fill(ByteBuffer piece, long offset) throws IOException, E;
  }

  /** Returns the length in bytes. */
  long length();

  /** Returns a view of part of the region. This allocates, so no lookup calls it. */
  Region slice(long offset, long length);

  /** Returns a view from an offset to the end. */
  default Region slice(long offset) {
    return slice(offset, length() - offset);
  }

  byte getByte(long offset);

  short getShort(long offset);

  int getInt(long offset);

  long getLong(long offset);

  /** Copies {@code length} bytes into an array, starting at its index {@code from}. */
  void copyTo(long offset, byte[] array, int from, int length);

  /** Returns a copy of some bytes. */
  default byte[] getBytes(long offset, int length) {
    byte[] bytes = new byte[length];
    copyTo(offset, bytes, 0, length);
    return bytes;
  }

  /** Reads a whole mapping into physical memory. */
  void load();

  /** Fills a newly allocated region from another of the same length. */
  default void copyFrom(Region other) throws IOException {
    byte[] buffer = new byte[1 << 16];
    fill(
        (piece, start) -> {
          while (piece.hasRemaining()) {
            int count = Math.min(buffer.length, piece.remaining());
            other.copyTo(start + piece.position(), buffer, 0, count);
            piece.put(buffer, 0, count);
          }
        });
  }

  /** Writes all of a newly allocated region, before it is shared or sliced. */
  <E extends Exception> void fill(Filler<E> filler) throws IOException, E;
}
