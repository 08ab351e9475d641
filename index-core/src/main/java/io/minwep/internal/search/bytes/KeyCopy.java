package io.minwep.internal.search.bytes;

import static io.minwep.internal.format.ByteKeys.MAX_LENGTH;

import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import java.nio.ByteBuffer;

/**
 * A borrowed array for a key that cannot be searched where it is. A key over the length limit is
 * cut to one byte more than the limit, which changes no answer.
 */
public final class KeyCopy {
  private static final ScratchPool<KeyCopy> POOL = new ScratchPool<>(KeyCopy::new);

  private ByteBuffer buffer = ByteBuffer.allocate(128);

  private KeyCopy() {}

  /** Borrows room for a key, which the caller writes. */
  public static KeyCopy ofLength(int length) {
    KeyCopy copy = POOL.take();
    int kept = Math.min(length, MAX_LENGTH + 1);
    if (kept > copy.buffer.capacity()) {
      copy.buffer = ByteBuffer.allocate(2 * kept);
    }
    copy.buffer.limit(kept);
    return copy;
  }

  /** Copies the bytes that remain in a buffer. */
  public static KeyCopy of(ByteBuffer key) {
    KeyCopy copy = ofLength(key.remaining());
    key.get(key.position(), copy.bytes(), 0, copy.length());
    return copy;
  }

  /** Makes the IPv6 form of an IPv4 address. */
  public static KeyCopy ofIpv4(int address) {
    KeyCopy copy = ofLength(ByteKeys.WIDE);
    Addresses.widen(address, copy.bytes());
    return copy;
  }

  /** Copies a key and appends a zero byte, which gives the next key in order. */
  static KeyCopy successorOf(byte[] key, int length) {
    KeyCopy copy = ofLength(Math.min(length, MAX_LENGTH) + 1);
    int last = copy.length() - 1;
    System.arraycopy(key, 0, copy.bytes(), 0, last);
    copy.bytes()[last] = last < length ? key[last] : 0;
    return copy;
  }

  /** Turns this IPv4 address into its IPv6 form. */
  public KeyCopy widen() {
    Addresses.widen(Addresses.ipv4(bytes()), bytes());
    buffer.limit(ByteKeys.WIDE);
    return this;
  }

  /** Returns the array, which starts with the key. */
  @SuppressWarnings("ByteBufferBackingArray")
  public byte[] bytes() {
    return buffer.array();
  }

  public int length() {
    return buffer.limit();
  }

  /** Returns the key as a buffer, whose position must not be moved. */
  public ByteBuffer buffer() {
    return buffer;
  }

  /** Gives the array back once a lookup is done, and returns that lookup's result. */
  public long release(long result) {
    POOL.give(this);
    return result;
  }
}
