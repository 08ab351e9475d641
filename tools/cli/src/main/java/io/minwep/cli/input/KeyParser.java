package io.minwep.cli.input;

import io.minwep.internal.format.KeyEncoding;
import java.math.BigInteger;

/**
 * Turns text into a key: a decimal integer with an optional sign, or for {@code ipv4} also a dotted
 * address. Leading zeros never mean octal.
 */
public final class KeyParser {
  private static final int MOST_DIGITS = 20;

  private final KeyEncoding encoding;

  /** Text that is no key of the type. The catcher knows the place. */
  static final class NoKey extends Exception {
    private static final long serialVersionUID = 1;

    private final String problem;

    private NoKey(String text, String finding) {
      problem = Mistakes.quote(text) + " " + finding;
    }

    InputException at(String place) {
      return new InputException(place, problem);
    }
  }

  /** Makes a parser for one type. */
  public KeyParser(KeyEncoding encoding) {
    this.encoding = encoding;
  }

  /** Removes padding: white space, no-break spaces and byte-order marks. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Parses a key from the command line, which messages call {@code place}. */
  public long parseArgument(String text, String place) throws InputException {
    try {
      return parse(trim(text));
    } catch (NoKey e) {
      throw e.at(place);
    }
  }

  long parse(String text) throws NoKey {
    return encoding == KeyEncoding.IPV4 && text.indexOf('.') >= 0 ? address(text) : integer(text);
  }

  private long integer(String text) throws NoKey {
    boolean negative = text.startsWith("-");
    int from = negative || text.startsWith("+") ? 1 : 0;
    if (!isDigits(text, from, text.length())) {
      throw notAKey(text);
    }
    while (from < text.length() - 1 && text.charAt(from) == '0') {
      from++;
    }
    long magnitude;
    try {
      magnitude = Long.parseUnsignedLong(text, from, text.length(), 10);
    } catch (NumberFormatException e) {
      throw outOfRange(text, text.length() - from);
    }
    long key = negative ? -magnitude : magnitude;
    boolean keepsItsSign =
        key == 0 || (encoding == KeyEncoding.U64 ? !negative : (key < 0) == negative);
    if (!keepsItsSign || !encoding.holds(key)) {
      throw outOfRange(text, text.length() - from);
    }
    return key;
  }

  private long address(String text) throws NoKey {
    long address = 0;
    for (int part = 0, from = 0; part < 4; part++) {
      int to = part < 3 ? text.indexOf('.', from) : text.length();
      if (to - from > 3 || !isDigits(text, from, to)) {
        throw notAKey(text);
      }
      int octet = Integer.parseInt(text, from, to, 10);
      if (octet > 255) {
        throw notAKey(text);
      }
      address = address << Byte.SIZE | octet;
      from = to + 1;
    }
    return address;
  }

  private NoKey notAKey(String text) {
    return new NoKey(text, "is no " + encoding + " key; " + Mistakes.remedy(text, encoding));
  }

  private NoKey outOfRange(String text, int digits) {
    String remedy = "no key type holds it, so correct or remove it";
    if (digits <= MOST_DIGITS) {
      BigInteger value = new BigInteger(text);
      if (value.bitLength() < Long.SIZE) {
        remedy = "correct it, or build with --type i64";
      } else if (value.bitLength() == Long.SIZE && value.signum() > 0) {
        remedy = "correct it, or build with --type u64";
      }
    }
    return new NoKey(text, "is out of range: " + encoding.describeRange() + "; " + remedy);
  }

  private static boolean isDigits(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return from < to;
  }

  private static boolean isPadding(char c) {
    return c == '\t' || c == '\ufeff' || c == '\u200b' || Character.isSpaceChar(c);
  }
}
