package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Writes bytes to a file. They can be read back through the file's channel. */
public interface Sink {
  /** Creates a sink. */
  interface Opener {
    /** Opens a sink on a file. The caller still owns the channel. */
    Sink open(Path path, FileChannel channel) throws IOException;
  }

  /** Writes the buffer's remaining bytes at a file offset. */
  void write(ByteBuffer bytes, long offset) throws IOException;

  /** Stops using the file, which may be longer than what was written. Idempotent. */
  void release() throws IOException;
}
