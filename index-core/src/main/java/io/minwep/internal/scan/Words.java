package io.minwep.internal.scan;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Reads and writes several bytes of an array at once. The copies move a few fixed sizes, because
 * {@code System.arraycopy} mispredicts several branches on a length that keeps changing.
 */
public final class Words {
  /** How many spare bytes {@link #copyLoosely} needs after a piece, in both arrays. */
  static final int OVERRUN = 64;

  private static final int PIECE = 4 * Long.BYTES;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
  private static final VarHandle BIG_LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, BIG_ENDIAN);

  private Words() {}

  public static int getInt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static void putBigEndian(byte[] bytes, int at, long word) {
    BIG_LONG.set(bytes, at, word);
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
  static void copyExactly(byte[] from, int at, byte[] to, int start, int length) {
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
    LONG.set(to, start + offset, (long) LONG.get(from, at + offset));
  }
}
