package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.damaged;

import io.minwep.internal.memory.Region;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Checks every byte of a mapped index. */
public final class Checksums {
  private static final int CHUNK_BYTES = 1 << 16;

  private Checksums() {}

  /** Checks that the file still has this header, its sections' checksums, and zeros between. */
  public static void verify(Region file, Header header) throws FormatViolation {
    byte[] page = file.getBytes(0, Header.PAGE);
    if (!Header.decode(page).equals(header)) {
      throw damaged("the file was overwritten while it was open");
    }
    long end = Header.PAGE;
    for (Section section : header.sections()) {
      byte[] gap = file.getBytes(end, (int) (section.offset() - end));
      int nonZero = Arrays.mismatch(gap, new byte[gap.length]);
      if (nonZero >= 0) {
        throw damaged("byte " + (end + nonZero) + ", between two sections, is not zero");
      }
      verify(file, section);
      end = section.end();
    }
  }

  /** Checks one section against its checksum. */
  static void verify(Region file, Section section) throws FormatViolation {
    if (checksum(section.in(file)) != section.checksum()) {
      throw damaged(
          "the %s section, bytes %s to %s, does not match its checksum"
              .formatted(section.name(), section.offset(), section.end()));
    }
  }

  /**
   * Copies each chunk first. If the file has been truncated, copying throws, whereas CRC32C on the
   * mapping itself would crash the JVM.
   */
  private static int checksum(Region bytes) {
    CRC32C crc = new CRC32C();
    byte[] chunk = new byte[CHUNK_BYTES];
    for (long at = 0; at < bytes.length(); at += chunk.length) {
      int length = (int) Math.min(chunk.length, bytes.length() - at);
      bytes.copyTo(at, chunk, 0, length);
      crc.update(chunk, 0, length);
    }
    return (int) crc.getValue();
  }
}
