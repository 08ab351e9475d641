package io.minwep.internal.memory;

import io.minwep.internal.memory.ClosedMappings.Mapping;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Memory in a shared {@code Arena}. Closing an arena can miss a thread that is in the middle of a
 * read, which then crashes the JVM (JDK-8364167). So it is closed only when no lookup can be
 * reading: once the {@link RunningLookups} have ended, or once this scope is unreachable, which
 * every read of its regions prevents. The arena's own check is a second line of defence.
 */
final class SegmentScope implements MemoryScope {
  private final boolean systemCalls;
  private final Reference<SegmentScope> self = new WeakReference<>(this);
  private final List<Mapping> mappings = new ArrayList<>();

  /** Created on demand, since closing an arena briefly stops every thread. */
  private @Nullable Arena arena;

  private Cleaner.@Nullable Cleanable cleanable;
  private Runnable whenFreed = () -> {};
  private boolean closed;

  SegmentScope(boolean systemCalls) {
    this.systemCalls = systemCalls;
  }

  @Override
  public Region map(FileChannel channel, Path path, long length) throws IOException {
    mappings.add(new Mapping(self, length, path));
    return regionOf(channel.map(FileChannel.MapMode.READ_ONLY, 0, length, arena()));
  }

  /**
   * The memory starts on a huge page. If it comes from {@code mmap} it is still untouched, so
   * advice and binding can decide which pages back it.
   */
  @Override
  public Region allocate(long length) {
    if (systemCalls) {
      MemorySegment padded = LinuxCalls.allocate(length + LinuxCalls.HUGE_PAGE, arena());
      long skip = -padded.address() & (LinuxCalls.HUGE_PAGE - 1);
      return regionOf(padded.asSlice(skip, length));
    }
    try {
      return regionOf(arena().allocate(length, LinuxCalls.HUGE_PAGE));
    } catch (OutOfMemoryError e) {
      throw new OutOfMemoryError(LinuxCalls.NO_MEMORY);
    }
  }

  @Override
  public Region wrap(ByteBuffer buffer) {
    return regionOf(MemorySegment.ofBuffer(buffer));
  }

  @Override
  @SuppressWarnings("restricted")
  public Region wrap(long address, long length) {
    return regionOf(MemorySegment.ofAddress(address).reinterpret(length, arena(), null));
  }

  @Override
  public void whenFreed(Runnable action) {
    whenFreed = action;
  }

  @Override
  public void close() {
    close(/* wait= */ true);
  }

  @Override
  public void closeInBackground() {
    close(/* wait= */ false);
  }

  private void close(boolean wait) {
    if (closed) {
      return;
    }
    closed = true;
    Runnable free = freeing(cleanable, self, whenFreed);
    if (cleanable == null || (wait && RunningLookups.awaitEnd())) {
      free.run();
    } else {
      Unmapper.add(self, free);
      ClosedMappings.SHARED.add(mappings);
    }
  }

  /** Static, so that the result does not keep the scope reachable. */
  private static Runnable freeing(
      Cleaner.@Nullable Cleanable arena, Reference<?> scope, Runnable afterwards) {
    return () -> {
      if (arena != null) {
        arena.clean();
      }
      scope.clear();
      afterwards.run();
    };
  }

  private Region regionOf(MemorySegment segment) {
    return new SegmentRegion(segment, this);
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
