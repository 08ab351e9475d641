package io.minwep.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;

/** An index that can only be read through once. The stream stays its caller's to close. */
public final class IndexStream implements IndexSource {
  private final InputStream in;
  private final byte[] start;
  private final Header header;

  /** Reads the first page. */
  public IndexStream(InputStream in) throws IOException, FormatViolation {
    this.in = in;
    start = in.readNBytes(Header.PAGE);
    header = Header.decode(start);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void copyTo(MemorySegment memory) throws IOException, FormatViolation {
    MemorySegment.copy(start, 0, memory, JAVA_BYTE, 0, start.length);
    long length = start.length;
    byte[] chunk = new byte[1 << 16];
    for (int count; (count = in.read(chunk)) >= 0; length += count) {
      if (length + count > memory.byteSize()) {
        header.checkLength(length + count + in.transferTo(OutputStream.nullOutputStream()));
      }
      MemorySegment.copy(chunk, 0, memory, JAVA_BYTE, length, count);
    }
    header.checkLength(length);
  }
}
