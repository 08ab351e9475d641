package io.minwep.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * IP addresses, stored so that most take little more than eight bytes. The tree holds each
 * address's <i>head</i>, which keeps the order and tells apart all IPv4 addresses and all /64
 * networks in use.
 *
 * <pre>
 *   address                         head
 *   below ::ffff:0.0.0.0            0
 *   ::ffff:a.b.c.d                  1 + a.b.c.d
 *   above                           its upper 64 bits, but at least 2^32 + 1
 * </pre>
 *
 * <p>What a head leaves open is the key's <i>remainder</i>: each half of the address minus that of
 * the head's base address, and then the same for the end of its range, if there are ranges. Few
 * remainders differ, so the section usually holds them as a dictionary.
 *
 * @param dictionary whether the remainders are a dictionary, and not a column of strings
 * @param ranges whether a remainder has four 64-bit numbers, and not two
 */
public record AddressLayout(boolean dictionary, boolean ranges) {
  private static final int DICTIONARY_FLAG = 1;
  private static final int RANGES_FLAG = 2;

  /** The lower half of {@code ::ffff:0.0.0.0}. */
  private static final long MAPPED = 0xffffL << Integer.SIZE;

  private static final long IPV4_ADDRESSES = 1L << Integer.SIZE;

  /** Reads the section's parameter. */
  public static AddressLayout of(int parameter) {
    return new AddressLayout((parameter & DICTIONARY_FLAG) != 0, (parameter & RANGES_FLAG) != 0);
  }

  /** Returns the section's parameter. */
  public int parameter() {
    return (dictionary ? DICTIONARY_FLAG : 0) | (ranges ? RANGES_FLAG : 0);
  }

  /** Returns the upper half of an address. A shorter key is padded with zeros. */
  public static long high(byte[] key, int length) {
    return KeyWords.head(key, length);
  }

  /** Returns the lower half of an address. A shorter key is padded with zeros. */
  public static long low(byte[] key, int length) {
    return Long.reverseBytes(KeyWords.padded(key, length, Long.BYTES));
  }

  public static long headOfIpv4(int address) {
    return Integer.toUnsignedLong(address) + 1;
  }

  /** Returns the head of an address, as an unsigned number. */
  public static long head(byte[] key, int length) {
    long high = high(key, length);
    long low = low(key, length);
    if (high == 0 && low >= 0 && low < MAPPED + IPV4_ADDRESSES) {
      return low < MAPPED ? 0 : low - MAPPED + 1;
    }
    return high >= 0 && high <= IPV4_ADDRESSES ? IPV4_ADDRESSES + 1 : high;
  }

  /** Returns the remainder of an address, or of the range that starts at it. */
  public static byte[] remainder(byte[] start, byte[] end, boolean ranges) {
    long head = head(start, start.length);
    ByteBuffer remainder =
        ByteBuffer.allocate((ranges ? 2 : 1) * ByteKeys.WIDE).order(ByteOrder.LITTLE_ENDIAN);
    for (byte[] address = start; remainder.hasRemaining(); address = end) {
      remainder
          .putLong(high(address, address.length) - baseHigh(head))
          .putLong(low(address, address.length) - baseLow(head));
    }
    return remainder.array();
  }

  /** Returns the upper half of a head's base address. */
  public static long baseHigh(long head) {
    return isIpv4(head) ? 0 : head;
  }

  /** Returns the lower half of a head's base address. */
  public static long baseLow(long head) {
    return isIpv4(head) ? MAPPED + head - 1 : 0;
  }

  private static boolean isIpv4(long head) {
    return (head - 1) >>> Integer.SIZE == 0;
  }
}
