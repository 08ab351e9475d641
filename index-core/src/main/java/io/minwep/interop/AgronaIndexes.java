package io.minwep.interop;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.SortedIndex;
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
 * <p>Integer keys in a buffer are bare and little-endian, of the width of the index's type.
 */
public final class AgronaIndexes {
  private AgronaIndexes() {}

  /**
   * Opens the index that fills a range of a buffer, without copying it. A buffer has no reference
   * count: neither free nor change its memory until the index is closed.
   */
  public static Index open(DirectBuffer buffer, int offset, int length) throws IOException {
    return open(Index.class, buffer, offset, length);
  }

  /** As {@link #open}, for an index of byte keys. */
  public static BytesIndex openBytes(DirectBuffer buffer, int offset, int length)
      throws IOException {
    return open(BytesIndex.class, buffer, offset, length);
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

  /** Answers {@link BytesIndex#contains(byte[])} for a key in a buffer, and allocates nothing. */
  public static boolean contains(BytesIndex index, DirectBuffer key, int offset, int length) {
    return index.contains(copy(key, offset, length));
  }

  /** Answers {@link BytesIndex#rank(byte[])} for a key in a buffer, and allocates nothing. */
  public static long rank(BytesIndex index, DirectBuffer key, int offset, int length) {
    return index.rank(copy(key, offset, length));
  }

  /** Answers {@link BytesIndex#indexOf(byte[])} for a key in a buffer, and allocates nothing. */
  public static long indexOf(BytesIndex index, DirectBuffer key, int offset, int length) {
    return index.indexOf(copy(key, offset, length));
  }

  private static <T extends SortedIndex> T open(
      Class<T> kind, DirectBuffer buffer, int offset, int length) throws IOException {
    check(buffer, offset, length);
    String source = "a DirectBuffer";
    byte[] array = buffer.byteArray();
    ByteBuffer wrapped = buffer.byteBuffer();
    if (array == null && wrapped == null) {
      return Loans.open(kind, source, buffer.addressOffset() + offset, length, () -> {});
    }
    MemorySegment whole =
        array != null
            ? MemorySegment.ofArray(array)
            : MemorySegment.ofBuffer(wrapped.duplicate().clear());
    return Loans.open(
        kind, source, whole.asSlice((long) buffer.wrapAdjustment() + offset, length), () -> {});
  }

  private static ByteBuffer copy(DirectBuffer key, int offset, int length) {
    check(key, offset, length);
    ByteBuffer copy = KeyBuffer.ofThisThread(length);
    key.getBytes(offset, copy.array(), copy.arrayOffset(), copy.limit());
    return copy;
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
