package io.minwep.builder.internal.ingest;

import static java.util.Arrays.compareUnsigned;

import io.minwep.builder.internal.spool.Row;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An inclusive range of IP addresses. Each is 16 bytes, with IPv4 mapped into {@code
 * ::ffff:0:0/96}.
 *
 * @param first the first address
 * @param last the last address
 */
@SuppressWarnings("ArrayRecordComponent") // Ranges are neither compared with equals nor modified.
public record AddressRange(byte[] first, byte[] last) {
  private static final int BITS = ByteKeys.WIDE * Byte.SIZE;
  private static final String SYNTAX =
      "write it as 192.0.2.0/24, 192.0.2.0/255.255.255.0, 192.0.2.1-192.0.2.9 or 2001:db8::/32";

  /** The block that holds the IPv4 addresses. */
  static final AddressRange IPV4 = new AddressRange(address("0.0.0.0"), address("255.255.255.255"));

  /** Thrown for a network such as 192.0.2.7/24, which may be a typing error or an interface. */
  public static final class HostBitsException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private HostBitsException(String network) {
      super("it has host bits set, and the network that holds it is " + network);
    }
  }

  /**
   * Parses a prefix, an address with a netmask, two addresses with a dash between, or one address.
   *
   * @throws IllegalArgumentException with a message that says what to correct
   */
  public static AddressRange parse(String text, boolean maskHostBits) {
    int slash = text.indexOf('/');
    if (slash >= 0) {
      return network(
          text.substring(0, slash).strip(), text.substring(slash + 1).strip(), maskHostBits);
    }
    int dash = text.indexOf('-');
    AddressRange range =
        new AddressRange(
            address(dash < 0 ? text : text.substring(0, dash)), address(text.substring(dash + 1)));
    if (isIpv4(range.first) != isIpv4(range.last)) {
      throw new IllegalArgumentException("both ends must be IPv4, or both IPv6");
    }
    return range;
  }

  /** Returns the addresses that share their first {@code bits} of 128 with the given one. */
  public static AddressRange ofPrefix(byte[] address, int bits) {
    byte[] first = new byte[ByteKeys.WIDE];
    byte[] last = new byte[ByteKeys.WIDE];
    for (int i = 0; i < first.length; i++) {
      int hostMask = 0xff >> Math.max(0, Math.min(bits - i * Byte.SIZE, Byte.SIZE));
      first[i] = (byte) (address[i] & ~hostMask);
      last[i] = (byte) (address[i] | hostMask);
    }
    return new AddressRange(first, last);
  }

  /** Tells whether the whole range is IPv4. */
  public boolean isIpv4() {
    return isIpv4(first) && isIpv4(last);
  }

  /** Returns the first address as a key of type {@code ip} or, for an IPv4 range, {@code ipv4}. */
  public byte[] firstKey(KeyEncoding type) {
    return key(first, type);
  }

  /** Returns the last address, as {@link #firstKey} does the first. */
  public byte[] lastKey(KeyEncoding type) {
    return key(last, type);
  }

  /** Tells whether a row of {@code ip} keys covers all of IPv4 and more. */
  static boolean enclosesIpv4(Row row) {
    int start = compareUnsigned(row.key(), IPV4.first);
    int end = compareUnsigned(row.end(), IPV4.last);
    return start <= 0 && end >= 0 && (start != 0 || end != 0);
  }

  static boolean isIpv4(byte[] address) {
    return Arrays.equals(address, 0, Addresses.MAPPING, IPV4.first, 0, Addresses.MAPPING);
  }

  private static AddressRange network(String start, String length, boolean maskHostBits) {
    byte[] address = address(start);
    int familyBits = start.contains(":") ? BITS : Integer.SIZE;
    int prefix = prefixLength(length, familyBits);
    AddressRange range = ofPrefix(address, BITS - familyBits + prefix);
    if (!maskHostBits && !Arrays.equals(address, range.first)) {
      int shown = range.isIpv4() ? prefix - (familyBits - Integer.SIZE) : prefix;
      throw new HostBitsException(ByteKeys.format(KeyEncoding.IP, range.first) + "/" + shown);
    }
    return range;
  }

  private static int prefixLength(String text, int familyBits) {
    long netmask = familyBits == Integer.SIZE ? Addresses.dotted(text) : -1;
    if (netmask >= 0) {
      int ones = Integer.numberOfLeadingZeros(~(int) netmask);
      if (ones != Long.bitCount(netmask)) {
        throw new IllegalArgumentException("a netmask is ones and then zeros, as 255.255.255.0");
      }
      return ones;
    }
    if (text.isEmpty() || text.length() > 3 || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw new IllegalArgumentException(SYNTAX);
    }
    if (Integer.parseInt(text) > familyBits) {
      throw new IllegalArgumentException("its prefix length must be from 0 to " + familyBits);
    }
    return Integer.parseInt(text);
  }

  private static byte[] address(String text) {
    try {
      return ByteKeys.of(KeyEncoding.IP, text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(SYNTAX, e);
    }
  }

  private static byte[] key(byte[] address, KeyEncoding type) {
    return type == KeyEncoding.IP
        ? address
        : type.toBytes(Integer.toUnsignedLong(ByteBuffer.wrap(address).getInt(Addresses.MAPPING)));
  }
}
