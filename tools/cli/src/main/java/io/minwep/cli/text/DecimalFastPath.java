package io.minwep.cli.text;

import io.minwep.cli.input.EntrySink;
import io.minwep.internal.format.KeyEncoding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The fast path: lines that hold an integer in range, exactly as {@code dump} would print it, and
 * end in LF or CR LF. It reads eight digits at a time, and stops before any other line.
 */
final class DecimalFastPath {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long[] POWERS = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };
  private static final int MAX_DIGITS = 20;
  private static final long MIN_20_DIGIT_VALUE = Long.parseUnsignedLong("1" + "0".repeat(19));

  /** The most bytes that parsing one line can read: a sign, three words and a line end. */
  private static final int MAX_READ_BYTES = 27;

  private final KeyEncoding type;
  private final long[] keys = new long[EntrySink.BLOCK];
  private int stop;

  DecimalFastPath(KeyEncoding type) {
    this.type = type;
  }

  /** Reads a block of lines into {@link #keys}, and returns how many. */
  int scan(byte[] text, int from, int to) {
    boolean unsigned = type == KeyEncoding.U64;
    int count = 0;
    int start = from;
    while (count < keys.length && start + MAX_READ_BYTES <= to) {
      int minus = (((text[start] ^ '-') & 0xff) - 1) >>> 31;
      int first = start + minus;
      int at = first;
      long size = 0;
      long word = wordAt(text, at);
      // A branch, so that the next word is read before this one's digits have been counted.
      while (notDigits(word) == 0 && at - first < 2 * Long.BYTES) {
        size = size * POWERS[Long.BYTES] + number(word);
        at += Long.BYTES;
        word = wordAt(text, at);
      }
      int digits = Long.numberOfTrailingZeros(notDigits(word)) >>> 3;
      size = size * POWERS[digits] + number(word << (32 - 4 * digits) << (32 - 4 * digits));
      at += digits;
      digits = at - first;
      boolean plain = digits > 0 && (text[first] != '0' || at == start + 1);
      long key = (size ^ -minus) + minus;
      boolean fits = digits < MAX_DIGITS && size >= 0 && type.holds(key);
      at += text[at] == '\r' ? 1 : 0;
      if (!plain
          || text[at] != '\n'
          || !(unsigned ? minus == 0 && isWhole(size, digits, text[first]) : fits)) {
        break;
      }
      keys[count++] = key;
      start = at + 1;
    }
    stop = start;
    return count;
  }

  KeyEncoding type() {
    return type;
  }

  long[] keys() {
    return keys;
  }

  /** Returns where the first line starts that {@link #scan} did not take. */
  int stop() {
    return stop;
  }

  /** Tells whether an unsigned number was parsed without overflow. */
  private static boolean isWhole(long size, int digits, byte first) {
    return digits < MAX_DIGITS
        || (digits == MAX_DIGITS
            && first == '1'
            && Long.compareUnsigned(size, MIN_20_DIGIT_VALUE) >= 0);
  }

  /** Loads eight bytes, and converts each ASCII digit to its value. */
  private static long wordAt(byte[] text, int at) {
    return (long) WORDS.get(text, at) ^ ('0' * EACH_BYTE);
  }

  /** Sets the top bit of the first byte above 9, and of none before it. */
  private static long notDigits(long word) {
    return (word | (word + (0x80 - 10) * EACH_BYTE)) & (EACH_BYTE << 7);
  }

  /** Joins eight digits, the first in the lowest byte: into pairs, into fours, into one. */
  private static long number(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
  }
}
