package io.minwep.internal.format;

import static io.minwep.internal.format.ByteKeys.WIDE;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.StringJoiner;

/** IP addresses as 16 bytes, IPv4 within {@code ::ffff:0:0/96}. Nothing here asks DNS. */
public final class Addresses {
  /** The number of bytes that come before a mapped IPv4 address. */
  public static final int MAPPING = WIDE - Integer.BYTES;

  private static final byte[] MAPPED = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0};
  private static final int MAX_DOTTED = "255.255.255.255".length();
  private static final String RULE = "an ip key is an address, as 192.0.2.1 or 2001:db8::1";

  private Addresses() {}

  /** Returns an address of 4 or 16 bytes as 16. */
  public static byte[] widen(byte[] address) {
    if (address.length == WIDE) {
      return address;
    }
    byte[] wide = new byte[WIDE];
    widen(ipv4(address), wide);
    return wide;
  }

  /** Writes the IPv6 form of an IPv4 address to the start of an array. */
  public static void widen(int address, byte[] wide) {
    System.arraycopy(MAPPED, 0, wide, 0, MAPPING);
    for (int i = 0; i < Integer.BYTES; i++) {
      wide[WIDE - 1 - i] = (byte) (address >>> (i * Byte.SIZE));
    }
  }

  /** Returns an address of 4 or 16 bytes as an unsigned IPv4 address, or -1 if it is none. */
  public static long narrow(byte[] address) {
    if (address.length == Integer.BYTES) {
      return Integer.toUnsignedLong(ipv4(address));
    }
    return Arrays.equals(address, 0, MAPPING, MAPPED, 0, MAPPING)
        ? Integer.toUnsignedLong(ByteBuffer.wrap(address).getInt(MAPPING))
        : -1;
  }

  /** Reads the IPv4 address at the start of an array. */
  public static int ipv4(byte[] address) {
    return address[0] << 24
        | (address[1] & 0xff) << 16
        | (address[2] & 0xff) << 8
        | (address[3] & 0xff);
  }

  /**
   * Parses dotted IPv4, or returns -1. The JDK would also take "1.2" and "7", which are far more
   * often mistakes.
   */
  public static long dotted(String text) {
    long address = 0;
    int at = 0;
    for (int part = 0; part < 4; part++) {
      int from = at;
      int octet = 0;
      for (; at < text.length() && at < from + 3 && isDigit(text.charAt(at)); at++) {
        octet = octet * 10 + text.charAt(at) - '0';
      }
      boolean ends = part < 3 ? text.startsWith(".", at) : at == text.length();
      if (at++ == from || octet > 255 || !ends) {
        return -1;
      }
      address = address << Byte.SIZE | octet;
    }
    return address;
  }

  /**
   * Accepts the IPv6 forms that Java 22's {@code Inet6Address.ofLiteral} does, except a zone such
   * as {@code %eth0}, which must not be dropped unseen. Java 17 has no parser that never asks DNS.
   */
  static byte[] parse(String text) {
    if (text.indexOf(':') < 0) {
      long address = dotted(text);
      ByteKeys.require(address >= 0, RULE);
      return widen(ByteBuffer.allocate(Integer.BYTES).putInt((int) address).array());
    }
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String bare = bracketed ? text.substring(1, text.length() - 1) : text;
    int gap = bare.indexOf("::");
    byte[] head = groups(gap < 0 ? bare : bare.substring(0, gap), gap < 0);
    byte[] tail = groups(gap < 0 ? "" : bare.substring(gap + 2), true);
    ByteKeys.require(gap < 0 ? head.length == WIDE : head.length + tail.length < WIDE, RULE);
    return ByteBuffer.allocate(WIDE).put(head).put(WIDE - tail.length, tail).array();
  }

  /** Parses hex groups between colons. At the end of an address, the last may be dotted IPv4. */
  private static byte[] groups(String text, boolean endsAddress) {
    String[] groups = text.isEmpty() ? new String[0] : text.split(":", -1);
    ByteBuffer bytes = ByteBuffer.allocate(groups.length * Short.BYTES + Short.BYTES);
    for (int i = 0; i < groups.length; i++) {
      if (endsAddress && i == groups.length - 1 && groups[i].contains(".")) {
        String[] octets = groups[i].split("\\.", -1);
        ByteKeys.require(octets.length == Integer.BYTES && groups[i].length() <= MAX_DOTTED, RULE);
        Arrays.stream(octets).forEach(octet -> bytes.put((byte) number(octet, 10, 0xff)));
      } else {
        bytes.putShort((short) number(groups[i], 16, 0xffff));
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static int number(String digits, int radix, int max) {
    ByteKeys.require(!digits.isEmpty(), RULE);
    int number = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = digits.charAt(i) < 128 ? Character.digit(digits.charAt(i), radix) : -1;
      number = number * radix + digit;
      ByteKeys.require(digit >= 0 && number <= max, RULE);
    }
    return number;
  }

  /** Writes IPv4 dotted, and IPv6 as RFC 5952 asks, which the JDK does not. */
  static String format(byte[] address) {
    long ipv4 = narrow(address);
    if (ipv4 >= 0) {
      return KeyEncoding.IPV4.format(ipv4);
    }
    ShortBuffer groups = ByteBuffer.wrap(address).asShortBuffer();
    int longest = 0;
    int end = 0;
    for (int i = 0, zeros = 0; i < groups.limit(); i++) {
      zeros = groups.get(i) == 0 ? zeros + 1 : 0;
      if (zeros > longest) {
        longest = zeros;
        end = i + 1;
      }
    }
    return longest < 2
        ? join(groups, 0, groups.limit())
        : join(groups, 0, end - longest) + "::" + join(groups, end, groups.limit());
  }

  private static String join(ShortBuffer groups, int from, int to) {
    StringJoiner text = new StringJoiner(":");
    for (int i = from; i < to; i++) {
      text.add(Integer.toHexString(Short.toUnsignedInt(groups.get(i))));
    }
    return text.toString();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
