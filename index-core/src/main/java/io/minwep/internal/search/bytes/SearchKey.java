package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.ByteKeys.MAX_LENGTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import io.minwep.internal.format.NodeLayout;
import io.minwep.internal.search.kernel.BranchFree;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One thread's copy of the byte key that it is looking up. Every form of key becomes this one,
 * which can be read eight bytes at a time to its very end.
 *
 * <p>A key longer than any in an index is cut to one byte past the limit, which changes no answer.
 */
public final class SearchKey {
  private static final ThreadLocal<SearchKey> OWN = ThreadLocal.withInitial(SearchKey::new);
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  /** Keeps the compiler from dropping reads that are made only to fill the cache. */
  public int touched;

  private byte[] bytes = new byte[128];
  private int length;

  private SearchKey() {}

  /** Returns this thread's probe, holding these bytes. */
  public static SearchKey of(byte[] key) {
    SearchKey probe = OWN.get().resize(key.length);
    System.arraycopy(key, 0, probe.bytes, 0, probe.length);
    return probe;
  }

  /** Returns this thread's probe, holding the bytes that remain in a buffer. */
  public static SearchKey of(ByteBuffer key) {
    SearchKey probe = OWN.get().resize(key.remaining());
    key.get(key.position(), probe.bytes, 0, probe.length);
    return probe;
  }

  /** Checks that the key can be of a type, and widens an IPv4 address. */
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

  /** Turns the key into the least that is above it. */
  public SearchKey next() {
    resize(length + 1).bytes[length - 1] = 0;
    return this;
  }

  /** Orders the key against one on the heap. */
  public int compareTo(byte[] other) {
    return Arrays.compareUnsigned(bytes, 0, length, other, 0, other.length);
  }

  public int length() {
    return length;
  }

  /** Returns what {@link ByteKeys#head} would. */
  public long head() {
    long head = Long.reverseBytes((long) WORD.get(bytes, 0));
    int kept = Math.min(length, Long.BYTES) * (Byte.SIZE / 2);
    return head & ~(-1L >>> kept >>> kept);
  }

  /** Returns the key's code after one with which it shares so many bytes. */
  public int code(int shared) {
    return NodeLayout.code(bytes, length, shared);
  }

  /**
   * Orders a stored key against this one, when the bytes before {@code from} are known to be equal.
   * Unless the two are equal, the size of the result is one more than the length that they share.
   *
   * @param offset where the stored key's byte {@code from} stands
   * @param storedLength the stored key's whole length
   */
  public int compare(MemorySegment file, long offset, int from, int storedLength) {
    int both = Math.min(storedLength, length);
    int at = from;
    long stored = BranchFree.longAt(file, offset);
    long wanted = (long) WORD.get(bytes, at);
    // One test and no other branch: whether a comparison ends within eight bytes is a toss-up.
    while (((stored ^ wanted) | ((both - at - Long.BYTES - 1) >> 31)) == 0) {
      at += Long.BYTES;
      stored = BranchFree.longAt(file, offset + at - from);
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
