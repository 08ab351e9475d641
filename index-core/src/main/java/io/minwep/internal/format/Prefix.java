package io.minwep.internal.format;

import static io.minwep.internal.format.ByteKeys.WIDE;
import static io.minwep.internal.format.ByteKeys.require;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The byte keys that have a prefix, which may end within a byte.
 *
 * @param first the least key that has the prefix
 * @param limit the least bytes above every such key, or null if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // No one compares prefixes, or writes to them.
public record Prefix(byte[] first, byte @Nullable [] limit) {
  /** Returns a prefix of whole bytes. */
  public static Prefix of(byte[] bytes) {
    int length = Math.min(bytes.length, ByteKeys.MAX_LENGTH + 1);
    return ofBits(Arrays.copyOf(bytes, length), length * Byte.SIZE);
  }

  /** Reads the start of a string, any number of hex digits, or a network such as 10.0.0.0/8. */
  public static Prefix of(KeyEncoding type, String text) {
    return switch (type) {
      case HEX -> digits(text);
      case UUID -> digits(text.replace("-", ""));
      case IP -> network(text);
      default -> of(ByteKeys.utf8(text));
    };
  }

  private static Prefix ofBits(byte[] first, int bits) {
    byte[] last = first.clone();
    for (int bit = bits; bit < last.length * Byte.SIZE; bit++) {
      last[bit / Byte.SIZE] |= (byte) (0x80 >> (bit % Byte.SIZE));
    }
    for (int i = last.length - 1; i >= 0; i--) {
      if (++last[i] != 0) {
        return new Prefix(first, Arrays.copyOf(last, i + 1));
      }
    }
    return new Prefix(first, null);
  }

  private static Prefix digits(String text) {
    return ofBits(ByteKeys.hex(text.length() % 2 == 0 ? text : text + "0"), 4 * text.length());
  }

  private static Prefix network(String text) {
    int slash = text.indexOf('/');
    String length = text.substring(slash + 1);
    String rule = "a network is an address, a slash and a length, as 10.0.0.0/8 or 2001:db8::/32";
    require(slash > 0 && length.matches("[0-9]{1,3}"), rule);
    byte[] address = Addresses.parse(text.substring(0, slash));
    int bits = Integer.parseInt(length) + (text.contains(":") ? 0 : Addresses.MAPPING * Byte.SIZE);
    require(bits <= WIDE * Byte.SIZE, rule);
    for (int bit = bits; bit < WIDE * Byte.SIZE; bit++) {
      require(
          (address[bit / Byte.SIZE] & (0x80 >> (bit % Byte.SIZE))) == 0,
          "a network's address has only zeros after the bits that its length counts");
    }
    return ofBits(address, bits);
  }
}
