package io.minwep.builder.internal.write;

import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.spool.Spool;
import io.minwep.internal.MoreMath;
import io.minwep.internal.format.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Appends to a file in whole, aligned chunks of 2 MiB. Linux keeps a file written this way in huge
 * pages, so later mappings of it get huge pages too.
 */
public final class ChunkWriter {
  /** The length of every write but the last. */
  public static final int CHUNK_BYTES = 2 << 20;

  private final Sink sink;

  /** Starts small, as most of a chunk would be wasted on a small index. */
  private ByteBuffer chunk = ByteBuffer.allocate(1 << 15);

  private long written;

  /** Writes from the start of a file. */
  public ChunkWriter(Sink sink) {
    this.sink = sink;
  }

  /** Forgets what was appended, and leaves room for the header. */
  void restart() throws IOException {
    written = 0;
    chunk.clear();
    append(ByteBuffer.allocate(Header.PAGE));
  }

  /** Returns the number of bytes appended. */
  public long position() {
    return written + chunk.position();
  }

  /** Appends the buffer's remaining bytes. */
  public void append(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      int length = Math.min(bytes.remaining(), chunk.remaining());
      chunk.put(bytes.slice(bytes.position(), length));
      bytes.position(bytes.position() + length);
      if (chunk.position() == CHUNK_BYTES) {
        flush();
      } else if (!chunk.hasRemaining()) {
        chunk = ByteBuffer.allocate(CHUNK_BYTES).put(chunk.flip());
      }
    }
  }

  /** Appends zeros up to the next page boundary, where a section may start. */
  public void padToPage() throws IOException {
    append(ByteBuffer.allocate((int) (Header.alignToPage(position()) - position())));
  }

  /** Overwrites earlier bytes, whether they are in the file or still buffered. */
  public void overwrite(long offset, ByteBuffer bytes) throws IOException {
    int inFile = MoreMath.clamp(written - offset, 0, bytes.limit());
    if (inFile > 0) {
      sink.write(bytes.slice(0, inFile), offset);
    }
    if (inFile < bytes.limit()) {
      chunk.put((int) (offset + inFile - written), bytes, inFile, bytes.limit() - inFile);
    }
  }

  /** Fills a cleared buffer with earlier bytes, whether they are in the file or still buffered. */
  void read(FileChannel file, long offset, ByteBuffer bytes) throws IOException {
    int inFile = MoreMath.clamp(written - offset, 0, bytes.limit());
    Spool.readFully(file, bytes.slice(0, inFile), offset);
    if (inFile < bytes.limit()) {
      bytes.put(inFile, chunk, (int) (offset + inFile - written), bytes.limit() - inFile);
    }
  }

  /** Writes the buffered chunk, even if it is not full. */
  public void flush() throws IOException {
    sink.write(chunk.flip(), written);
    written += chunk.limit();
    chunk.clear();
  }
}
