package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A way of writing to a file. What it has written can be read back through the file's channel. */
public interface Sink {
  /** Starts writing to a file. */
  interface Opener {
    /** Takes a file's name, and its channel, which stays the caller's to close. */
    Sink open(Path path, FileChannel channel) throws IOException;
  }

  /** Writes all that remains of a buffer. */
  void write(ByteBuffer bytes, long offset) throws IOException;

  /** Lets go of the file, which may be left too long. Doing so again does nothing. */
  void release() throws IOException;
}
