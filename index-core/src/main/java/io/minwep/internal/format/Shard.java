package io.minwep.internal.format;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a {@link Manifest}. Keys are as {@link ByteKeys#format} takes them.
 *
 * @param file its path relative to the manifest's folder, and within it
 * @param keys how many keys it has: at least one
 * @param bytes the length of the file
 * @param checksum its header's checksum, which covers those of its sections
 * @param least its first key
 * @param greatest its last key
 */
@SuppressWarnings("ArrayRecordComponent") // No one compares shards, or writes to their keys.
public record Shard(
    String file, long keys, long bytes, int checksum, byte[] least, byte[] greatest) {
  private static final HexFormat HEX = HexFormat.of();
  private static final Pattern LINE =
      Pattern.compile(
          "shard ((?:\\w[\\w.-]*/)?\\w[\\w.-]*) ([1-9]\\d{0,12}) (\\d{1,18}) (\\w{8}) (\\w*)"
              + " (\\w*)");

  /**
   * Reads what {@link #toString} writes.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static Shard parse(String line) {
    Matcher words = LINE.matcher(line);
    ByteKeys.require(words.matches(), "the line describes no shard");
    return new Shard(
        words.group(1),
        Long.parseLong(words.group(2)),
        Long.parseLong(words.group(3)),
        HexFormat.fromHexDigits(words.group(4)),
        HEX.parseHex(words.group(5)),
        HEX.parseHex(words.group(6)));
  }

  /** Returns the message for a shard whose file is missing. */
  public static String missing(int number) {
    return "shard "
        + number
        + " of the manifest is missing; copy it again, or read the folder anew if it was rewritten";
  }

  @Override
  public String toString() {
    return "shard %s %s %s %s %s %s"
        .formatted(
            file,
            keys,
            bytes,
            HEX.toHexDigits(checksum),
            HEX.formatHex(least),
            HEX.formatHex(greatest));
  }
}
