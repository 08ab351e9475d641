package io.minwep.internal.memory;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Memory in a shared {@code Arena}, which the JVM can unmap safely while threads read it. The arena
 * is also closed if the scope becomes unreachable. A lookup in progress prevents that, as it needs
 * the scope's store to report a failure.
 */
final class SegmentScope implements MemoryScope {
  private final boolean systemCalls;

  /** Created on demand, since closing an arena briefly stops every thread. */
  private @Nullable Arena arena;

  private Cleaner.@Nullable Cleanable cleanable;
  private Runnable whenFreed = () -> {};

  SegmentScope(boolean systemCalls) {
    this.systemCalls = systemCalls;
  }

  @Override
  public Region map(FileChannel channel, Path path, long length) throws IOException {
    return new SegmentRegion(channel.map(FileChannel.MapMode.READ_ONLY, 0, length, arena()));
  }

  /**
   * The memory starts on a huge page. If it comes from {@code mmap} it is still untouched, so
   * advice and binding can decide which pages back it.
   */
  @Override
  public Region allocate(long length) {
    if (systemCalls) {
      MemorySegment padded = Libc.allocate(length + LinuxCalls.HUGE_PAGE, arena());
      long skip = -padded.address() & (LinuxCalls.HUGE_PAGE - 1);
      return new SegmentRegion(padded.asSlice(skip, length));
    }
    try {
      return new SegmentRegion(arena().allocate(length, LinuxCalls.HUGE_PAGE));
    } catch (OutOfMemoryError e) {
      throw new OutOfMemoryError(LinuxCalls.NO_MEMORY);
    }
  }

  @Override
  public Region wrap(ByteBuffer buffer) {
    return new SegmentRegion(MemorySegment.ofBuffer(buffer));
  }

  @Override
  @SuppressWarnings("restricted")
  public Region wrap(long address, long length) {
    return new SegmentRegion(MemorySegment.ofAddress(address).reinterpret(length, arena(), null));
  }

  @Override
  public void whenFreed(Runnable action) {
    whenFreed = action;
  }

  @Override
  public void close() {
    if (cleanable != null) {
      cleanable.clean();
      cleanable = null;
      arena = null;
    }
    whenFreed.run();
  }

  @SuppressWarnings("MustBeClosedChecker") // close() does
  private Arena arena() {
    if (arena == null) {
      arena = Arena.ofShared();
      cleanable = ArenaCleaner.register(this, arena);
    }
    return arena;
  }
}
