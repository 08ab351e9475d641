package io.minwep.internal.format;

import static io.minwep.internal.format.FormatViolation.damaged;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/** Checks every byte of a mapped index. */
public final class Checksums {
  private static final int CHUNK_BYTES = 1 << 16;

  private Checksums() {}

  /** Checks that the file still has this header, its sections' checksums, and zeros between. */
  public static void verify(MemorySegment file, Header header) throws FormatViolation {
    byte[] page = file.asSlice(0, Header.PAGE).toArray(JAVA_BYTE);
    if (!Header.decode(page).equals(header)) {
      throw damaged("the file was overwritten while it was open");
    }
    long end = Header.PAGE;
    for (Section section : header.sections()) {
      for (long at = end; at < section.offset(); at++) {
        if (file.get(JAVA_BYTE, at) != 0) {
          throw damaged("byte " + at + ", between two sections, is not zero");
        }
      }
      if (checksum(section.in(file)) != section.checksum()) {
        throw damaged(
            "the "
                + section.name()
                + " section, bytes "
                + section.offset()
                + " to "
                + section.end()
                + ", does not match its checksum");
      }
      end = section.end();
    }
  }

  /**
   * Goes through a copy: if the file has been truncated, copying throws, where CRC32C on the
   * mapping itself would kill the JVM.
   */
  private static int checksum(MemorySegment bytes) {
    CRC32C crc = new CRC32C();
    byte[] chunk = new byte[CHUNK_BYTES];
    for (long at = 0; at < bytes.byteSize(); at += chunk.length) {
      int length = (int) Math.min(chunk.length, bytes.byteSize() - at);
      MemorySegment.copy(bytes, JAVA_BYTE, at, chunk, 0, length);
      crc.update(chunk, 0, length);
    }
    return (int) crc.getValue();
  }
}
