package io.minwep.internal.scan;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Reads and writes several bytes of an array at once. */
final class Words {
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
  private static final VarHandle BIG_LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, BIG_ENDIAN);

  private Words() {}

  static int getInt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  static void putBigEndian(byte[] bytes, int at, long word) {
    BIG_LONG.set(bytes, at, word);
  }

  /**
   * Copies a piece of a key, and may overrun it by up to {@link KeyBlock#SLACK}. Most pieces are
   * short, and two words cost less than a call or a branch on their length.
   */
  static void copy(byte[] from, int at, byte[] to, int start, int length) {
    if (length > 2 * Long.BYTES) {
      System.arraycopy(from, at, to, start, length);
    } else {
      long low = (long) LONG.get(from, at);
      long high = (long) LONG.get(from, at + Long.BYTES);
      LONG.set(to, start, low);
      LONG.set(to, start + Long.BYTES, high);
    }
  }
}
