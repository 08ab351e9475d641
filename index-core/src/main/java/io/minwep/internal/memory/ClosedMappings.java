package io.minwep.internal.memory;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;

/**
 * The last resort against closed mappings that pile up while they wait for the garbage collector.
 *
 * <p>A mapping keeps a deleted file's disk space in use, and a process may have only so many. A
 * long-lived one is in the old generation, which a service may not collect for days. So when either
 * runs short, this asks for a collection, as the JDK does when it runs out of direct memory.
 */
final class ClosedMappings {
  static final String PROPERTY = "minwep.explicitGc";
  static final ClosedMappings SHARED =
      new ClosedMappings(System::gc, ClosedMappings::freeSpaceBeside);

  static final int MAX_DELETED = 256;
  static final int MAX_WAITING = 2048;

  /** Deleted files may hold this fraction of the space that is free on their disk. */
  private static final int SHARE_OF_FREE_SPACE = 4;

  /** A check reads each waiting file's attributes, so it waits for this many mappings or bytes. */
  private static final int CHECK_MAPPINGS = 32;

  private static final long CHECK_BYTES = 16 << 20;

  /**
   * A mapped file, and enough to tell later whether it has been deleted or replaced.
   *
   * @param owner cleared when the file is unmapped
   */
  record Mapping(Reference<?> owner, long bytes, Path path, Optional<Object> identity) {
    Mapping(Reference<?> owner, long bytes, Path path) {
      this(owner, bytes, path.toAbsolutePath(), identityOf(path));
    }

    private boolean isDeleted() {
      return identity.isEmpty() || !identity.equals(identityOf(path));
    }

    /** Windows has no file keys. */
    private static Optional<Object> identityOf(Path path) {
      try {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return Optional.of(
            requireNonNullElse(
                file.fileKey(),
                List.of(file.creationTime(), file.lastModifiedTime(), file.size())));
      } catch (IOException | RuntimeException e) {
        return Optional.empty();
      }
    }
  }

  private final Runnable collector;
  private final ToLongFunction<Path> freeSpace;
  private final List<Mapping> waiting = new ArrayList<>();
  private int addedSinceCheck;
  private long bytesSinceCheck;

  ClosedMappings(Runnable collector, ToLongFunction<Path> freeSpace) {
    this.collector = collector;
    this.freeSpace = freeSpace;
  }

  /** Registers the mappings of an index that has just been closed. */
  void add(List<Mapping> closed) {
    if (isEnabled() && !closed.isEmpty() && register(closed)) {
      collector.run();
    }
  }

  /** Collects, and waits as the JDK does, since another thread then frees the memory. */
  void collectAndWait() {
    if (isEnabled()) {
      collector.run();
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
  }

  private static boolean isEnabled() {
    return !"false".equals(System.getProperty(PROPERTY));
  }

  /**
   * Tells whether to collect. The new mappings do not count yet, as a lookup may still be using
   * them. Those that a collection was asked for are forgotten, so one that stays in use, or {@code
   * -XX:+DisableExplicitGC}, does not make every later close ask again.
   */
  private synchronized boolean register(List<Mapping> closed) {
    boolean collect = false;
    if (addedSinceCheck >= CHECK_MAPPINGS || bytesSinceCheck >= CHECK_BYTES) {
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
    waiting.removeIf(mapping -> mapping.owner.refersTo(null));
    List<Mapping> deleted = waiting.stream().filter(Mapping::isDeleted).toList();
    return waiting.size() >= MAX_WAITING
        || deleted.size() >= MAX_DELETED
        || (!deleted.isEmpty()
            && deleted.stream().mapToLong(Mapping::bytes).sum()
                >= freeSpace.applyAsLong(deleted.get(deleted.size() - 1).path)
                    / SHARE_OF_FREE_SPACE);
  }

  /**
   * A deleted file was on the disk of its nearest ancestor that still exists. Its file system may
   * not say, or may have been closed, and that must not fail the closing of another index.
   */
  static long freeSpaceBeside(Path path) {
    try {
      return Files.getFileStore(path).getUsableSpace();
    } catch (IOException | RuntimeException e) {
      return path.getParent() == null ? Long.MAX_VALUE : freeSpaceBeside(path.getParent());
    }
  }
}
