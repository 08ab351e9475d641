package io.minwep.internal.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Reads a byte key eight bytes at a time, in the caller's own array. Words are little-endian. */
public final class KeyWords {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

  private KeyWords() {}

  /** Reads a word that lies wholly within the array. */
  public static long whole(byte[] key, int at) {
    return (long) LONG.get(key, at);
  }

  /** Reads a word whose bytes past the end of the array may have any value. */
  public static long unpadded(byte[] key, int at) {
    if (key.length < Long.BYTES) {
      return shortKey(key) >>> (at * Byte.SIZE);
    }
    int from = Math.min(at, key.length - Long.BYTES);
    return whole(key, from) >>> ((at - from) * Byte.SIZE);
  }

  /** Reads a word whose bytes past {@code length} are zero. */
  public static long padded(byte[] key, int length, int at) {
    return firstBytes(unpadded(key, at), length - at);
  }

  /** Keeps a word's first bytes, and clears the rest. The count may be any number. */
  public static long firstBytes(long word, int count) {
    int halfBits = Math.max(Math.min(count, Long.BYTES), 0) * (Byte.SIZE / 2);
    return word & ~(-1L << halfBits << halfBits);
  }

  /** Returns a key's first eight bytes as a big-endian number, padded with zeros. */
  public static long head(byte[] key, int length) {
    return Long.reverseBytes(padded(key, length, 0));
  }

  /** Overlapping reads cover every length without a loop. */
  private static long shortKey(byte[] key) {
    int length = key.length;
    if (length >= Integer.BYTES) {
      int last = length - Integer.BYTES;
      return Integer.toUnsignedLong((int) INT.get(key, 0))
          | Integer.toUnsignedLong((int) INT.get(key, last)) << (last * Byte.SIZE);
    }
    return length == 0 ? 0 : byteAt(key, 0) | byteAt(key, length / 2) | byteAt(key, length - 1);
  }

  private static long byteAt(byte[] key, int index) {
    return Byte.toUnsignedLong(key[index]) << (index * Byte.SIZE);
  }
}
