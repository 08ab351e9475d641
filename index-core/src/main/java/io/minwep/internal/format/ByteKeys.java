package io.minwep.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;

/**
 * Converts byte keys to and from text and other forms. A form that the key type does not support is
 * refused with an {@link IllegalArgumentException}.
 */
public final class ByteKeys {
  /** The length of the longest key. */
  public static final int MAX_LENGTH = 1 << 16;

  /** The length of a UUID and of an address. */
  public static final int WIDE = 16;

  private static final HexFormat HEX = HexFormat.of();

  private ByteKeys() {}

  /** Parses the text form of a key. */
  public static byte[] of(KeyEncoding type, String text) {
    return switch (type) {
      case HEX -> hex(text);
      case UUID -> uuid(text);
      case IP -> Addresses.parse(text);
      default -> utf8(text);
    };
  }

  /** Returns a UUID's bytes in the order in which they are written. */
  public static byte[] of(KeyEncoding type, UUID key) {
    require(type == KeyEncoding.UUID, "a UUID is a key only of type uuid; pass text or bytes");
    return ByteBuffer.allocate(WIDE)
        .putLong(key.getMostSignificantBits())
        .putLong(key.getLeastSignificantBits())
        .array();
  }

  /** Returns an address as 4 or 16 bytes. */
  public static byte[] of(KeyEncoding type, InetAddress key) {
    require(type == KeyEncoding.IP, "an InetAddress is a key only of type ip; pass its text");
    return key.getAddress();
  }

  /** Tells whether a key is an IPv4 address, which stands for its IPv6 form. */
  public static boolean isIpv4(KeyEncoding type, int length) {
    return length == Integer.BYTES && type == KeyEncoding.IP;
  }

  /** Checks the length of a key whose type has a fixed length. */
  public static void checkLength(KeyEncoding type, int length) {
    if (type.hasOneLength() && length != WIDE && !isIpv4(type, length)) {
      throw new IllegalArgumentException(
          "%s keys have %s bytes, and this has %s"
              .formatted(type, type == KeyEncoding.IP ? "4 or 16" : "16", length));
    }
  }

  /** Formats a key of any type. An integer is passed as from {@link KeyEncoding#toBytes}. */
  public static String format(KeyEncoding type, byte[] key) {
    return switch (type) {
      case STRING -> new String(key, UTF_8);
      case HEX -> HEX.formatHex(key);
      case UUID -> {
        ByteBuffer halves = ByteBuffer.wrap(key);
        yield new UUID(halves.getLong(), halves.getLong()).toString();
      }
      case IP -> Addresses.format(key);
      default -> type.format(type.fromBytes(key));
    };
  }

  /** Returns a key's first eight bytes as a big-endian number, padded with zeros. */
  public static long head(byte[] key) {
    return KeyWords.head(key, key.length);
  }

  /**
   * Encodes half a surrogate pair as if it were a character, where the JDK would write '?'. That is
   * not valid UTF-8, so a builder refuses it and a lookup finds no key equal to it.
   */
  public static byte[] utf8(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return withSurrogates(text);
      }
    }
    return text.getBytes(UTF_8);
  }

  public static boolean isUtf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
  }

  static byte[] hex(String text) {
    try {
      return HEX.parseHex(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("a hex key is pairs of the digits 0 to 9 and a to f", e);
    }
  }

  static void require(boolean rule, String otherwise) {
    if (!rule) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** {@link UUID#fromString} would take groups of any length, and drop digits. */
  private static byte[] uuid(String text) {
    String digits = text.replace("-", "");
    boolean grouped = text.length() == 2 * WIDE + 4;
    for (int dash = 8; grouped && dash < 24; dash += 5) {
      grouped = text.charAt(dash) == '-';
    }
    require(
        digits.length() == 2 * WIDE
            && (grouped || digits.equals(text))
            && digits.chars().allMatch(HexFormat::isHexDigit),
        "a uuid key is 32 hex digits, bare or in groups of 8-4-4-4-12");
    return HEX.parseHex(digits);
  }

  private static byte[] withSurrogates(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int c : text.codePoints().toArray()) {
      bytes.writeBytes(
          Character.getType(c) == Character.SURROGATE
              ? new byte[] {(byte) 0xed, (byte) (0x80 | (c >> 6 & 63)), (byte) (0x80 | (c & 63))}
              : Character.toString(c).getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
