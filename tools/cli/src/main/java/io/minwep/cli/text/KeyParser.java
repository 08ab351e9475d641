package io.minwep.cli.text;

import io.minwep.cli.input.InputException;
import io.minwep.internal.Texts;
import io.minwep.internal.format.Addresses;
import io.minwep.internal.format.ByteKeys;
import io.minwep.internal.format.KeyEncoding;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the text of one field into a key of any type, or refuses it with its place. */
final class KeyParser {
  private static final int MAX_DIGITS = 20;
  private static final int MAX_ADDRESS_DIGITS = 40;

  private final NumberParser numbers;
  private final Supplier<String> place;

  private boolean parsedAny;

  /**
   * The error for the first decimal address that may be IPv4, until a larger one shows otherwise.
   */
  private @Nullable InputException ambiguousAddress;

  private boolean sawWideAddress;

  KeyParser(NumberParser numbers, Supplier<String> place) {
    this.numbers = numbers;
    this.place = place;
  }

  /** Returns a key's bytes; for an integer, those of {@link KeyEncoding#toBytes}. */
  byte[] key(KeyEncoding type, String text) throws InputException {
    byte[] key = parse(type, text);
    parsedAny = true;
    return key;
  }

  /** Throws if every decimal address so far would also fit IPv4, where it means another address. */
  void checkUnambiguous() throws InputException {
    numbers.checkUnambiguous();
    if (ambiguousAddress != null && !sawWideAddress) {
      throw ambiguousAddress;
    }
  }

  /** Stops errors from suggesting string keys, as when the index exists already. */
  void ruleOutStrings() {
    parsedAny = true;
  }

  private byte[] parse(KeyEncoding type, String text) throws InputException {
    if (type == KeyEncoding.STRING) {
      return ByteKeys.utf8(valid(text));
    }
    if (!type.isBytes()) {
      return type.toBytes(integer(type, text, "key"));
    }
    String bare = bare(text);
    if (type == KeyEncoding.IP
        && !bare.isEmpty()
        && bare.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return decimalAddress(bare);
    }
    try {
      return ByteKeys.of(type, unwrap(type, bare));
    } catch (IllegalArgumentException e) {
      throw notAKey(type, text, e.getMessage());
    }
  }

  /** Reads an IPv6 address written as one 128-bit number, as IP2Location does. */
  private byte[] decimalAddress(String digits) throws InputException {
    BigInteger number = digits.length() > MAX_ADDRESS_DIGITS ? null : new BigInteger(digits);
    if (number == null || number.bitLength() > ByteKeys.WIDE * Byte.SIZE) {
      throw refuse(
          digits, "is out of range: an address has at most 128 bits", "correct or remove it");
    }
    sawWideAddress |= number.bitLength() > Integer.SIZE;
    if (!sawWideAddress && ambiguousAddress == null) {
      ambiguousAddress =
          refuse(
              digits,
              "may be an IPv4 or an IPv6 address",
              "write it as an address, or build with --type ipv4 if all are IPv4");
    }
    return ByteBuffer.allocate(ByteKeys.WIDE)
        .putLong(number.shiftRight(Long.SIZE).longValue())
        .putLong(number.longValue())
        .array();
  }

  private InputException notAKey(KeyEncoding type, String text, @Nullable String rule) {
    String expected =
        switch (type) {
          case IP -> "an IP address";
          case IPV4 -> "an IPv4 address";
          case UUID -> "a UUID";
          case HEX -> "hexadecimal";
          default -> "an integer";
        };
    return refuse(text, "is not " + expected, ParseHints.remedy(text, type, rule, !parsedAny));
  }

  /** Reads a decimal integer, or for {@code ipv4} also an address. Zeros never mean octal. */
  long integer(KeyEncoding type, String text, String noun) throws InputException {
    String bare = bare(text);
    if (type == KeyEncoding.IPV4 && bare.contains(".") && !bare.matches("\\d{4,}\\.0+")) {
      long address = Addresses.dotted(bare);
      if (address < 0) {
        throw notAnInteger(type, text, noun);
      }
      return address;
    }
    String number = numbers.normalize(bare);
    if (number == null) {
      throw notAnInteger(type, text, noun);
    }
    boolean negative = number.startsWith("-");
    int from = negative || number.startsWith("+") ? 1 : 0;
    while (from < number.length() - 1 && number.charAt(from) == '0') {
      from++;
    }
    try {
      long size = Long.parseUnsignedLong(number, from, number.length(), 10);
      long key = negative ? -size : size;
      boolean keepsItsSign =
          key == 0 || (type == KeyEncoding.U64 ? !negative : (key < 0) == negative);
      if (keepsItsSign && type.holds(key)) {
        return key;
      }
    } catch (NumberFormatException e) {
      // It has more than 64 bits.
    }
    String remedy = "correct or remove it";
    if (type == KeyEncoding.IPV4) {
      remedy = negative ? remedy : "correct it, or for IPv6 build with --type ip";
    } else if (noun.equals("key") && number.length() - from <= MAX_DIGITS) {
      remedy = widerType(new BigInteger(number));
    }
    throw refuse(text, "is out of range: " + type.describeRange(), remedy);
  }

  /** Returns the text, or throws if it was decoded from invalid bytes. */
  String valid(String text) throws InputException {
    if (!Unicode.isValid(text)) {
      throw refuse(text, "has bytes that are not valid in its encoding", ParseHints.ENCODING);
    }
    return text;
  }

  InputException refuse(String text, String finding, String remedy) {
    return new InputException(place.get(), Texts.quote(text) + " " + finding + "; " + remedy);
  }

  /** Removes padding and quotes, also those that keep a spreadsheet from rounding a number. */
  static String bare(String field) {
    String text = Unicode.trim(field);
    int from = text.startsWith("=\"") ? 1 : 0;
    char quote = text.length() - from < 2 ? 0 : text.charAt(from);
    if ((quote == '"' || quote == '\'') && text.charAt(text.length() - 1) == quote) {
      return Unicode.trim(text.substring(from + 1, text.length() - 1));
    }
    return quote == '\'' ? text.substring(1) : text;
  }

  /** Removes what databases and Windows write around hashes and UUIDs. */
  private static String unwrap(KeyEncoding type, String text) {
    if (type == KeyEncoding.UUID && text.startsWith("{") && text.endsWith("}")) {
      return text.substring(1, text.length() - 1);
    }
    String prefix = type == KeyEncoding.UUID ? "urn:uuid:" : text.startsWith("\\") ? "\\x" : "0x";
    boolean prefixed = text.regionMatches(true, 0, prefix, 0, prefix.length());
    return prefixed && type != KeyEncoding.IP ? text.substring(prefix.length()) : text;
  }

  private InputException notAnInteger(KeyEncoding type, String text, String noun) {
    String rule =
        type == KeyEncoding.IPV4
            ? "write one address, as 192.0.2.1 or 3221225985"
            : "write one whole number, in the digits 0 to 9";
    return noun.equals("key")
        ? notAKey(type, text, rule)
        : refuse(text, "is not an integer", rule + ", or pass --value-type text");
  }

  private static String widerType(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return "correct it, or build with --type i64";
    }
    return value.bitLength() == Long.SIZE && value.signum() > 0
        ? "correct it, or build with --type u64"
        : "correct it, or build with --type string";
  }
}
