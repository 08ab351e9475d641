package io.minwep.interop;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.BytesIndex;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.internal.search.bytes.KeyCopy;
import io.minwep.internal.store.ExternalMemory;
import io.minwep.interop.internal.RawBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.agrona.DirectBuffer;

/**
 * Opens indexes, and looks up keys, that are in Agrona's buffers.
 *
 * <pre>{@code
 * try (Index index = AgronaIndexes.open(file, 0, file.capacity())) {
 *   AgronaIndexes.contains(index, message, offset, count, found);
 * }
 * }</pre>
 *
 * <p>Integer keys in a buffer are little-endian, and as wide as the index's key type.
 */
@SuppressWarnings("exports") // A caller already requires the optional library.
public final class AgronaIndexes {
  private AgronaIndexes() {}

  /**
   * Opens the index that fills a range of a buffer, without copying it. A buffer has no reference
   * count: neither free nor change its memory until the index is closed and its lookups have
   * returned.
   *
   * <p>A buffer over a bare address needs Java 25 and {@code --enable-native-access} to be searched
   * in place. Otherwise it is copied, and {@link Index#placement} says so.
   */
  public static Index open(DirectBuffer buffer, int offset, int length) throws IOException {
    return Index.open(memory(buffer, offset, length), IndexOptions.defaults());
  }

  /** As {@link #open}, for an index of byte keys. */
  public static BytesIndex openBytes(DirectBuffer buffer, int offset, int length)
      throws IOException {
    return BytesIndex.open(memory(buffer, offset, length), IndexOptions.defaults());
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
    return indexOf(index, key, offset, length) >= 0;
  }

  /** Answers {@link BytesIndex#rank(byte[])} for a key in a buffer, and allocates nothing. */
  public static long rank(BytesIndex index, DirectBuffer key, int offset, int length) {
    KeyCopy copy = copy(key, offset, length);
    return copy.release(index.rank(copy.buffer()));
  }

  /** Answers {@link BytesIndex#indexOf(byte[])} for a key in a buffer, and allocates nothing. */
  public static long indexOf(BytesIndex index, DirectBuffer key, int offset, int length) {
    KeyCopy copy = copy(key, offset, length);
    return copy.release(index.indexOf(copy.buffer()));
  }

  private static ExternalMemory memory(DirectBuffer buffer, int offset, int length) {
    check(buffer, offset, length);
    String source = "a DirectBuffer";
    byte[] array = buffer.byteArray();
    ByteBuffer wrapped = buffer.byteBuffer();
    if (array == null && wrapped == null) {
      return ExternalMemory.at(
          source,
          buffer.addressOffset() + offset,
          length,
          (at, into, from, count) -> buffer.getBytes(offset + (int) at, into, from, count),
          () -> {});
    }
    ByteBuffer whole = array != null ? ByteBuffer.wrap(array) : wrapped.duplicate().clear();
    return ExternalMemory.of(
        source, whole.slice(buffer.wrapAdjustment() + offset, length), () -> {});
  }

  private static KeyCopy copy(DirectBuffer key, int offset, int length) {
    check(key, offset, length);
    KeyCopy copy = KeyCopy.ofLength(length);
    key.getBytes(offset, copy.bytes(), 0, copy.length());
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
