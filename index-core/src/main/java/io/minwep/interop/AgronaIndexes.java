package io.minwep.interop;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.Index;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.agrona.DirectBuffer;

/**
 * Indexes and keys that lie in Agrona's buffers.
 *
 * <pre>{@code
 * try (Index index = AgronaIndexes.open(file, 0, file.capacity())) {
 *   AgronaIndexes.contains(index, message, offset, count, found);
 * }
 * }</pre>
 *
 * <p>Keys in a buffer are bare and little-endian, of the width of the index's type.
 */
public final class AgronaIndexes {
  private AgronaIndexes() {}

  /**
   * Opens the index that fills a range of a buffer, without copying it. A buffer has no reference
   * count: neither free nor change its memory until the index is closed.
   */
  public static Index open(DirectBuffer buffer, int offset, int length) throws IOException {
    check(buffer, offset, length);
    String source = "a DirectBuffer";
    byte[] array = buffer.byteArray();
    ByteBuffer wrapped = buffer.byteBuffer();
    if (array == null && wrapped == null) {
      return Loans.open(source, buffer.addressOffset() + offset, length, () -> {});
    }
    MemorySegment whole =
        array != null
            ? MemorySegment.ofArray(array)
            : MemorySegment.ofBuffer(wrapped.duplicate().clear());
    return Loans.open(
        source, whole.asSlice((long) buffer.wrapAdjustment() + offset, length), () -> {});
  }

  /** Sets {@code found[i]} for each of {@code count} keys from an offset on. */
  public static void contains(
      Index index, DirectBuffer keys, int offset, int count, boolean[] found) {
    check(keys, offset, (long) count * RawBatch.width(index));
    RawBatch.contains(index, keys, AgronaIndexes::read, offset, count, found);
  }

  /** Sets {@code ranks[i]} for each of {@code count} keys from an offset on. */
  public static void rank(Index index, DirectBuffer keys, int offset, int count, long[] ranks) {
    check(keys, offset, (long) count * RawBatch.width(index));
    RawBatch.rank(index, keys, AgronaIndexes::read, offset, count, ranks);
  }

  /** Agrona's own checks are often turned off. */
  private static void check(DirectBuffer buffer, long offset, long length) {
    Objects.checkFromIndexSize(offset, length, buffer.capacity());
  }

  private static long read(DirectBuffer buffer, long offset, int width) {
    return width == Long.BYTES
        ? buffer.getLong((int) offset, LITTLE_ENDIAN)
        : buffer.getInt((int) offset, LITTLE_ENDIAN);
  }
}
