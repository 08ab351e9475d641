package io.minwep.internal.memory;

import io.minwep.internal.Java25;
import io.minwep.internal.memory.ClosedMappings.Mapping;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Memory that the garbage collector frees. Java 17 and 21 can unmap a buffer explicitly only at the
 * risk of crashing a thread that is still reading it, so this scope never does.
 */
final class BufferScope implements MemoryScope {
  private static final int ALIGNMENT = 64;

  private final int chunkBits;
  private final ClosedMappings closedMappings;
  private final List<Mapping> mappings = new ArrayList<>();
  private Runnable whenFreed = () -> {};

  BufferScope(int chunkBits, ClosedMappings closedMappings) {
    this.chunkBits = chunkBits;
    this.closedMappings = closedMappings;
  }

  @Override
  public Region map(FileChannel channel, Path path, long length) throws IOException {
    return BufferRegion.of(
        length,
        chunkBits,
        (offset, chunkLength) -> {
          ByteBuffer chunk = channel.map(FileChannel.MapMode.READ_ONLY, offset, chunkLength);
          mappings.add(new Mapping(new WeakReference<>(chunk), chunkLength, path));
          return chunk;
        });
  }

  /** The JDK counts direct buffers against a limit, and collects garbage when it is reached. */
  @Override
  public Region allocate(long length) {
    try {
      return BufferRegion.of(length, chunkBits, (offset, bytes) -> allocateAligned(bytes));
    } catch (OutOfMemoryError e) {
      throw new OutOfMemoryError(
          "the JVM refused the direct memory; raise -XX:MaxDirectMemorySize");
    }
  }

  @Override
  public Region wrap(ByteBuffer buffer) {
    return BufferRegion.of(buffer);
  }

  @Override
  public Region wrap(long address, long length) {
    throw new UnsupportedOperationException(Java25.whyMissing());
  }

  /** This scope wraps only buffers, which stay readable, so the action need not wait. */
  @Override
  public void whenFreed(Runnable action) {
    whenFreed = action;
  }

  @Override
  public void close() {
    closedMappings.add(mappings);
    mappings.clear();
    whenFreed.run();
    whenFreed = () -> {};
  }

  /** Sections then start on a cache line, as they do in a mapping. */
  private static ByteBuffer allocateAligned(int length) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(length + ALIGNMENT);
    return buffer.slice(ALIGNMENT - buffer.alignmentOffset(0, ALIGNMENT), length);
  }
}
