package io.minwep.internal.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Reads and writes byte keys in arrays, several bytes at a time. Words are little-endian. The
 * copies move a few fixed sizes, because {@code System.arraycopy} mispredicts several branches on a
 * length that keeps changing.
 */
public final class KeyWords {
  /** How many spare bytes {@link #copyLoosely} needs after a piece, in both arrays. */
  public static final int OVERRUN = 64;

  private static final int PIECE = 4 * Long.BYTES;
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

  public static int getInt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static void putBigEndian(byte[] bytes, int at, long word) {
    LONG.set(bytes, at, Long.reverseBytes(word));
  }

  /** Copies a piece of a key, and may read and write up to {@link #OVERRUN} bytes after it. */
  public static void copyLoosely(byte[] from, int at, byte[] to, int start, int length) {
    if (length > 2 * Long.BYTES) {
      System.arraycopy(from, at, to, start, (length + OVERRUN - 1) & -OVERRUN);
    } else {
      copyWord(from, at, to, start, 0);
      copyWord(from, at, to, start, Long.BYTES);
    }
  }

  /** Copies a key and no more. Its last piece overlaps the one before. */
  public static void copyExactly(byte[] from, int at, byte[] to, int start, int length) {
    if (length > PIECE) {
      System.arraycopy(from, at, to, start, (length - 1) & -PIECE);
      System.arraycopy(from, at + length - PIECE, to, start + length - PIECE, PIECE);
    } else if (length >= Long.BYTES) {
      int last = length - Long.BYTES;
      copyWord(from, at, to, start, 0);
      copyWord(from, at, to, start, Math.min(Long.BYTES, last));
      copyWord(from, at, to, start, Math.min(2 * Long.BYTES, last));
      copyWord(from, at, to, start, last);
    } else {
      System.arraycopy(from, at, to, start, length);
    }
  }

  private static void copyWord(byte[] from, int at, byte[] to, int start, int offset) {
    LONG.set(to, start + offset, whole(from, at + offset));
  }

  /** Overlapping reads cover every length without a loop. */
  private static long shortKey(byte[] key) {
    int length = key.length;
    if (length >= Integer.BYTES) {
      int last = length - Integer.BYTES;
      return Integer.toUnsignedLong(getInt(key, 0))
          | Integer.toUnsignedLong(getInt(key, last)) << (last * Byte.SIZE);
    }
    return length == 0 ? 0 : byteAt(key, 0) | byteAt(key, length / 2) | byteAt(key, length - 1);
  }

  private static long byteAt(byte[] key, int index) {
    return Byte.toUnsignedLong(key[index]) << (index * Byte.SIZE);
  }
}
