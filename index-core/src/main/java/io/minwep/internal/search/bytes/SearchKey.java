package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.ByteKeys.MAX_LENGTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.column.StringColumn;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.memory.Region;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A per-thread buffer for the byte key being looked up. Every form of key is copied here, with
 * spare room at the end so that it can be read eight bytes at a time.
 *
 * <p>A key over the length limit is cut to one byte more than the limit, which changes no answer.
 */
public final class SearchKey {
  private static final ThreadLocal<SearchKey> LOCAL = ThreadLocal.withInitial(SearchKey::new);
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  /** Written so that the JIT cannot remove prefetching reads. */
  int prefetchSum;

  private byte[] bytes = new byte[128];
  private int length;

  private SearchKey() {}

  /** Returns this thread's instance, set to these bytes. */
  public static SearchKey of(byte[] key) {
    SearchKey copy = LOCAL.get().resize(key.length);
    System.arraycopy(key, 0, copy.bytes, 0, copy.length);
    return copy;
  }

  /** Returns this thread's instance, set to the bytes that remain in a buffer. */
  public static SearchKey of(ByteBuffer key) {
    SearchKey copy = LOCAL.get().resize(key.remaining());
    key.get(key.position(), copy.bytes, 0, copy.length);
    return copy;
  }

  /** Checks the key's length against the type, and widens an IPv4 address to 16 bytes. */
  public SearchKey as(KeyEncoding type) {
    ByteKeys.checkLength(type, length);
    if (type == KeyEncoding.IP && length == Integer.BYTES) {
      System.arraycopy(bytes, 0, bytes, Addresses.MAPPING, length);
      for (int i = 0; i < Addresses.MAPPING; i++) {
        bytes[i] = Addresses.mapping(i);
      }
      length = ByteKeys.WIDE;
    }
    return this;
  }

  /** Appends a zero byte, which gives the next key in order. */
  public SearchKey next() {
    resize(length + 1).bytes[length - 1] = 0;
    return this;
  }

  /** Compares this key with one in an array. */
  public int compareTo(byte[] other) {
    return Arrays.compareUnsigned(bytes, 0, length, other, 0, other.length);
  }

  /** Tells whether this key is less than or equal to a string in a column. */
  public boolean isAtMost(StringColumn column, long index) {
    return compare(column.bytes(), column.offsets().get(index), 0, column.length(index)) >= 0;
  }

  static SearchKey current() {
    return LOCAL.get();
  }

  int length() {
    return length;
  }

  /** Returns what {@link ByteKeys#head} would. */
  long head() {
    long head = Long.reverseBytes((long) WORD.get(bytes, 0));
    int kept = Math.min(length, Long.BYTES) * (Byte.SIZE / 2);
    return head & ~(-1L >>> kept >>> kept);
  }

  /** Returns this key's code, if it follows a key with which it shares that many bytes. */
  int code(int shared) {
    return NodeLayout.code(bytes, length, shared);
  }

  /**
   * Compares a stored key with this one, given that their first {@code from} bytes are equal. If
   * the keys differ, the magnitude of the result is the length of their common prefix plus one.
   *
   * @param offset the offset of the stored key's byte {@code from}
   * @param storedLength the stored key's whole length
   */
  int compare(Region file, long offset, int from, int storedLength) {
    int both = Math.min(storedLength, length);
    int at = from;
    long stored = file.getLong(offset);
    long wanted = (long) WORD.get(bytes, at);
    // Both exit conditions share one branch, since either alone would be unpredictable.
    while (((stored ^ wanted) | ((both - at - Long.BYTES - 1) >> 31)) == 0) {
      at += Long.BYTES;
      stored = file.getLong(offset + at - from);
      wanted = (long) WORD.get(bytes, at);
    }
    int bit = Long.numberOfTrailingZeros(stored ^ wanted) & -Byte.SIZE;
    int ended = (both - 1 - at - (bit >>> 3)) >> 31;
    int byByte = (int) (stored >>> bit & 0xff) - (int) (wanted >>> bit & 0xff);
    int order = (byByte & ~ended) | ((storedLength - length) & ended);
    return Integer.signum(order) * (Math.min(at + (bit >>> 3), both) + 1);
  }

  private SearchKey resize(int wanted) {
    length = Math.min(wanted, MAX_LENGTH + 1);
    if (length + Long.BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    return this;
  }
}
