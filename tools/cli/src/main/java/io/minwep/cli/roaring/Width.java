package io.minwep.cli.roaring;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.minwep.cli.input.InputException;
import io.minwep.internal.format.KeyEncoding;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells the 32-bit format from the 64-bit one, and from what users mistake for them. */
final class Width {
  /** A 64-bit file's count, its first bucket's upper bits, and that bucket's cookie. */
  static final int BYTES_NEEDED = 16;

  private static final int FIRST_BUCKETS_COOKIE = 12;
  private static final int LEGACY_COOKIE = 9;
  private static final int ART_NODE_TYPE = 9;

  private Width() {}

  /**
   * Returns {@code U32} or {@code U64}.
   *
   * @param start the first {@link #BYTES_NEEDED} bytes, or all if there are fewer
   * @param stated the type that decides if a count of buckets happens to look like a cookie
   */
  static KeyEncoding of(String name, byte[] start, @Nullable KeyEncoding stated)
      throws InputException {
    ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(start, BYTES_NEEDED)).order(LITTLE_ENDIAN);
    boolean startsWithCount = start.length >= Long.BYTES && words.getInt(Integer.BYTES) == 0;
    boolean narrow = Layout.isCookie(words.getInt(0));
    boolean wide = startsWithCount && Layout.isCookie(words.getInt(FIRST_BUCKETS_COOKIE));
    // Read as 32-bit, a count of 12346 buckets is an empty bitmap, which nothing could follow.
    if (narrow && wide && words.getInt(0) != Layout.COOKIE_WITHOUT_RUNS) {
      if (stated == null) {
        throw new InputException(
            name + ", byte 0",
            "it starts as both a 32-bit and a 64-bit bitmap could; pass --type u32 or u64");
      }
      return stated.bytes() == Long.BYTES ? KeyEncoding.U64 : KeyEncoding.U32;
    }
    if (wide || narrow) {
      return wide ? KeyEncoding.U64 : KeyEncoding.U32;
    }
    String mistake = mistake(start, words);
    if (mistake == null
        && startsWithCount
        && (words.getInt(0) == 0 || start.length < BYTES_NEEDED)) {
      return KeyEncoding.U64; // Empty, or cut short, which its reader will report.
    }
    throw new InputException(name + ", byte 0", mistake == null ? notRoaring(start) : mistake);
  }

  private static @Nullable String mistake(byte[] start, ByteBuffer words) {
    String text = new String(start, ISO_8859_1);
    if (text.matches("[\\x00\\x01]\\x00{4}")
        || (text.matches("(?s)[\\x00\\x01].*") && Layout.isCookie(words.getInt(LEGACY_COOKIE)))) {
      return "this looks like the legacy format of Java's Roaring64NavigableMap; write it with"
          + " serializePortable";
    }
    long artKeys = words.getLong(1);
    if (text.equals("\0")
        || (start.length == BYTES_NEEDED
            && start[0] == 1
            && artKeys > 0
            && artKeys <= Integer.MAX_VALUE
            && Byte.toUnsignedInt(start[ART_NODE_TYPE]) <= 4)) {
      return "this looks like the format of Java's Roaring64Bitmap, which is not portable; copy its"
          + " keys to a Roaring64NavigableMap, and write that with serializePortable";
    }
    if (text.startsWith("\u00ac\u00ed")) {
      return "this is a serialized Java object; write the bitmap with serialize, or for 64 bits"
          + " serializePortable, to a DataOutputStream";
    }
    if (text.matches("(?s)(OjAAA|Oz[A-D]|[\\w+/]{5}[AQgw]A{4}).*")) {
      return "this looks like a bitmap in Base64; pipe it in through base64 -d";
    }
    return null;
  }

  private static String notRoaring(byte[] start) {
    if (start.length == 0) {
      return "it is empty, and even a bitmap of no keys has 8 bytes; fetch or export it again";
    }
    return "this is not a portable Roaring bitmap: it has no cookie at byte 0, nor at byte 12 as a"
        + " 64-bit one would; check --format, and that it is whole and has no header of its own";
  }
}
