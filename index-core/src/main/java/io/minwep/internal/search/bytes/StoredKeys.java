package io.minwep.internal.search.bytes;

import io.minwep.internal.format.KeyWords;
import io.minwep.internal.memory.Region;

/**
 * Compares part of a stored key with the same part of a wanted one, eight bytes at a time. {@code
 * offset} is that of the stored key's byte {@code from}, and padding follows every stored key.
 */
final class StoredKeys {
  private StoredKeys() {}

  /**
   * Orders a stored key against the wanted one, given that their first {@code from} bytes are
   * equal. If they differ, the magnitude of the result is the length of their common prefix plus
   * one.
   */
  static int compare(Region file, long offset, int storedLength, byte[] key, int length, int from) {
    int both = Math.min(storedLength, length);
    int at = from;
    long stored = file.getLong(offset);
    long wanted = KeyWords.unpadded(key, at);
    // Both exit conditions share one branch, since either alone would be unpredictable.
    while (((stored ^ wanted) | ((both - at - Long.BYTES - 1) >> 31)) == 0) {
      at += Long.BYTES;
      stored = file.getLong(offset + at - from);
      wanted = KeyWords.unpadded(key, at);
    }
    int bit = Long.numberOfTrailingZeros(stored ^ wanted) & -Byte.SIZE;
    int ended = (both - 1 - at - (bit >>> 3)) >> 31;
    int byByte = (int) (stored >>> bit & 0xff) - (int) (wanted >>> bit & 0xff);
    int order = (byByte & ~ended) | ((storedLength - length) & ended);
    return Integer.signum(order) * (Math.min(at + (bit >>> 3), both) + 1);
  }

  /** Returns 0 if the bytes {@code from <= i < to} are equal. They are expected to be. */
  static long difference(Region file, long offset, byte[] key, int from, int to) {
    long difference = 0;
    int at = from;
    for (; at + Long.BYTES < to; at += Long.BYTES) {
      difference |= file.getLong(offset + at - from) ^ KeyWords.whole(key, at);
    }
    return difference
        | KeyWords.firstBytes(
            file.getLong(offset + at - from) ^ KeyWords.unpadded(key, at), to - at);
  }
}
