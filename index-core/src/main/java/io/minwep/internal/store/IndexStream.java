package io.minwep.internal.store;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.Region;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;

/** An index that can be read only once, from start to end. The caller closes the stream. */
public final class IndexStream implements IndexSource {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final Header header;

  /** Reads the first page. */
  public IndexStream(InputStream in) throws IOException, FormatViolation {
    byte[] page = in.readNBytes(Header.PAGE);
    header = Header.decode(page);
    PushbackInputStream whole = new PushbackInputStream(in, Header.PAGE);
    whole.unread(page);
    this.in = whole;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void copyTo(Region memory) throws IOException, FormatViolation {
    byte[] buffer = new byte[BUFFER_BYTES];
    memory.fill(
        (piece, start) -> {
          while (piece.hasRemaining()) {
            int count = in.read(buffer, 0, Math.min(buffer.length, piece.remaining()));
            if (count < 0) {
              header.checkLength(start + piece.position());
            }
            piece.put(buffer, 0, count);
          }
        });
    header.checkLength(memory.length() + in.transferTo(OutputStream.nullOutputStream()));
  }
}
