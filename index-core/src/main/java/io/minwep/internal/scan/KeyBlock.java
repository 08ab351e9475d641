package io.minwep.internal.scan;

import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.KeyWords;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.memory.Region;
import java.util.Arrays;
import java.util.Objects;

/**
 * Consecutive keys, decoded onto the heap. Its arrays are reused, and grow only for longer keys.
 *
 * <pre>
 *   integers    numbers | key 0 | key 1 | ...
 *   byte keys   bytes   | key 0 |  key 1  | ... | slack |
 *               starts  ^0      ^1        ^2    ^count
 * </pre>
 */
public final class KeyBlock {
  /** Spare bytes after the last in use, so that copies can move whole words. */
  private static final int SLACK = Long.BYTES + KeyWords.OVERRUN;

  /** The integer keys. A decoder of byte keys may keep their heads here. */
  public final long[] numbers;

  /** Where each byte key starts, and where the last ends. */
  public final int[] starts;

  private byte[] bytes = {};
  private byte[] encoded = {};
  private byte[] current = {};
  private long firstRank;
  private int count;

  /** Makes room for so many keys. A block of byte keys always has room for a whole leaf. */
  public KeyBlock(int capacity, boolean byteKeys) {
    numbers = new long[capacity];
    starts = new int[byteKeys ? Math.max(capacity, NodeLayout.FANOUT) + 1 : 0];
  }

  /** Returns the rank of key 0. */
  public long firstRank() {
    return firstRank;
  }

  public int count() {
    return count;
  }

  /** Records which keys the block holds. */
  public void setRanks(long first, int keys) {
    firstRank = first;
    count = keys;
  }

  /** Holds just one key. An integer is passed as from {@link KeyEncoding#toBytes}. */
  public void setOnly(long rank, KeyEncoding encoding, byte[] key) {
    if (encoding.isBytes()) {
      System.arraycopy(key, 0, reserve(key.length), 0, key.length);
      starts[1] = key.length;
    } else {
      numbers[0] = encoding.fromBytes(key);
    }
    setRanks(rank, 1);
  }

  /** Returns a copy of a byte key. */
  public byte[] get(int index) {
    byte[] key = new byte[starts[index + 1] - starts[index]];
    KeyWords.copyExactly(bytes, starts[index], key, 0, key.length);
    return key;
  }

  /** Returns the length of a byte key, and copies it into an array if it fits there. */
  public int copy(int index, byte[] into, int offset) {
    Objects.checkFromToIndex(offset, into.length, into.length);
    int length = starts[index + 1] - starts[index];
    if (length <= into.length - offset) {
      KeyWords.copyExactly(bytes, starts[index], into, offset, length);
    }
    return length;
  }

  /** Counts the bytes, up to a limit, that a byte key shares with another. */
  public int sharedBytes(int index, byte[] other, int limit) {
    int mismatch = Arrays.mismatch(bytes, starts[index], starts[index + 1], other, 0, limit);
    return mismatch < 0 ? limit : mismatch;
  }

  /** Returns {@link #bytes}, grown to hold a length and the slack. */
  public byte[] reserve(int length) {
    if (length + SLACK > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + SLACK));
    }
    return bytes;
  }

  /** Returns room in which to put together one key of up to this length. */
  public byte[] current(int length) {
    if (length + SLACK > current.length) {
      current = new byte[2 * (length + SLACK)];
    }
    return current;
  }

  /** Copies part of a file to the heap, where reads are cheaper. The result has slack too. */
  public byte[] fetch(Region file, long offset, int length) {
    if (length + SLACK > encoded.length) {
      encoded = new byte[2 * (length + SLACK)];
    }
    file.copyTo(offset, encoded, 0, length);
    return encoded;
  }
}
