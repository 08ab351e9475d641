package io.minwep.builder.internal.spool;

/** Arithmetic on keys of a fixed length, read as unsigned big-endian numbers. */
public final class KeyMath {
  private KeyMath() {}

  /** Returns the next key. The caller ensures that there is one. */
  public static byte[] next(byte[] key) {
    return add(key, 1);
  }

  /** Returns the previous key. The caller ensures that there is one. */
  public static byte[] previous(byte[] key) {
    return add(key, -1);
  }

  /** Returns {@code last - first}, in as many bytes. */
  public static byte[] difference(byte[] first, byte[] last) {
    byte[] difference = new byte[first.length];
    for (int i = first.length - 1, borrow = 0; i >= 0; i--) {
      borrow += Byte.toUnsignedInt(last[i]) - Byte.toUnsignedInt(first[i]);
      difference[i] = (byte) borrow;
      borrow >>= Byte.SIZE;
    }
    return difference;
  }

  /** Tells whether a key is the greatest of its length. */
  public static boolean isMax(byte[] key) {
    for (byte part : key) {
      if (part != -1) {
        return false;
      }
    }
    return true;
  }

  private static byte[] add(byte[] key, int step) {
    byte[] sum = key.clone();
    for (int i = sum.length - 1, carry = step; carry != 0; i--) {
      carry += Byte.toUnsignedInt(sum[i]);
      sum[i] = (byte) carry;
      carry >>= Byte.SIZE;
    }
    return sum;
  }
}
