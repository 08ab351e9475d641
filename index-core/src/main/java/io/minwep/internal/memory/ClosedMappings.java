package io.minwep.internal.memory;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Keeps closed mappings from piling up while they wait for the garbage collector.
 *
 * <p>A mapping keeps a deleted file's disk space in use, and a process may have only so many. A
 * long-lived buffer is in the old generation, which a service may not collect for days. So when too
 * much is waiting, this asks for a collection, as the JDK does when it runs out of direct memory.
 * Mappings of files that still exist cost little, and have a much higher limit.
 */
final class ClosedMappings {
  static final int MAX_DELETED = 32;
  static final long MAX_DELETED_BYTES = 1L << 30;
  static final int MAX_WAITING = 2048;

  /** A buffer that maps a file, and enough to tell later whether that file has been deleted. */
  static final class Mapping {
    private final WeakReference<ByteBuffer> buffer;
    private final long bytes;
    private final Path path;
    private final @Nullable Object fileKey;

    Mapping(ByteBuffer buffer, Path path) {
      this.buffer = new WeakReference<>(buffer);
      this.path = path;
      bytes = buffer.capacity();
      fileKey = fileKeyOf(path);
    }

    private boolean isDeleted() {
      return fileKey == null || !fileKey.equals(fileKeyOf(path));
    }

    private static @Nullable Object fileKeyOf(Path path) {
      try {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      } catch (IOException e) {
        return null;
      }
    }
  }

  private final Runnable collector;
  private final List<Mapping> waiting = new ArrayList<>();
  private int addedSinceCheck;
  private long bytesSinceCheck;

  ClosedMappings(Runnable collector) {
    this.collector = collector;
  }

  /** Registers the mappings of an index that has just been closed. */
  void add(List<Mapping> closed) {
    if (!closed.isEmpty() && register(closed)) {
      collector.run();
    }
  }

  /**
   * Tells whether to collect. The new mappings do not count yet, as a lookup may still be using
   * them. Those that a collection was asked for are forgotten, so one that stays in use, or {@code
   * -XX:+DisableExplicitGC}, does not make every later close ask again.
   */
  private synchronized boolean register(List<Mapping> closed) {
    boolean collect = false;
    // A check reads each waiting file's attributes, so it is not made on every close.
    if (addedSinceCheck >= MAX_DELETED || bytesSinceCheck >= MAX_DELETED_BYTES) {
      addedSinceCheck = 0;
      bytesSinceCheck = 0;
      collect = isOverLimit();
    }
    if (collect) {
      waiting.clear();
    }
    for (Mapping mapping : closed) {
      waiting.add(mapping);
      addedSinceCheck++;
      bytesSinceCheck += mapping.bytes;
    }
    return collect;
  }

  private boolean isOverLimit() {
    waiting.removeIf(mapping -> mapping.buffer.refersTo(null));
    LongSummaryStatistics deleted =
        waiting.stream().filter(Mapping::isDeleted).mapToLong(it -> it.bytes).summaryStatistics();
    return waiting.size() >= MAX_WAITING
        || deleted.getCount() >= MAX_DELETED
        || deleted.getSum() >= MAX_DELETED_BYTES;
  }
}
