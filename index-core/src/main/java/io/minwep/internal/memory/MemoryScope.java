package io.minwep.internal.memory;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Owns the memory of one index. One thread creates the regions, and any may read them. */
public interface MemoryScope extends AutoCloseable {
  /** Maps the first {@code length} bytes of the file that was opened at {@code path}, read-only. */
  Region map(FileChannel channel, Path path, long length) throws IOException;

  /**
   * Allocates private memory outside the heap.
   *
   * @throws OutOfMemoryError if that is refused, with a message that gives the cause and a remedy
   */
  Region allocate(long length);

  /** Returns a view of the bytes that remain in a buffer. */
  Region wrap(ByteBuffer buffer);

  /** Returns a view of native memory. Needs {@link Platform#addressObstacle} to be empty. */
  Region wrap(long address, long length);

  /** Sets what runs once the scope is closed and nothing can read the memory that it wraps. */
  void whenFreed(Runnable action);

  /** As {@link #close}, for a thread that must not wait. */
  default void closeInBackground() {
    close();
  }

  /**
   * Frees the memory once no lookup can be reading it: on Java 25 usually before this returns, and
   * otherwise when no thread can reach its regions. The caller has stopped new lookups.
   */
  @Override
  void close();
}
