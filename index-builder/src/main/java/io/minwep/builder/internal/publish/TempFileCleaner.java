package io.minwep.builder.internal.publish;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes the drafts of builds that never closed. A shutdown hook does so when the JVM exits or
 * gets SIGTERM. After SIGKILL or a power cut, the next build in the folder does: a live draft is
 * locked before its first byte is written, and the system drops a lock with its process.
 *
 * <p>All of this is tidying, and no failure of it fails a build.
 */
final class TempFileCleaner {
  static final String PREFIX = ".minwep-";
  static final String SUFFIX = ".tmp";

  /** An empty draft may be about to be locked, unless it is older than this. */
  private static final long GRACE_MILLIS = 60_000;

  private static final Set<Path> LIVE = new HashSet<>();

  /** Is registered only while a build is under way, so that it pins no class loader. */
  private static @Nullable Thread hook;

  private TempFileCleaner() {}

  /** Claims a new draft, and removes the dead ones beside it. Returns its lock, if it got one. */
  static synchronized @Nullable FileLock watch(Path draft, FileChannel channel) {
    LIVE.add(draft);
    FileLock lock = null;
    try {
      if (hook == null) {
        hook = new Thread(TempFileCleaner::deleteLive, "minwep-leftovers");
        Runtime.getRuntime().addShutdownHook(hook);
      }
      lock = channel.tryLock();
      if (lock != null) {
        sweep(draft.resolveSibling("."));
      }
    } catch (IOException | DirectoryIteratorException | IllegalStateException e) {
      // The file system has no locks, the folder cannot be listed, or the JVM is shutting down.
    }
    return lock;
  }

  static synchronized void forget(Path draft) {
    LIVE.remove(draft);
    if (LIVE.isEmpty() && hook != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The JVM is shutting down, and the hook will find nothing to do.
      }
      hook = null;
    }
  }

  private static void sweep(Path folder) throws IOException {
    try (DirectoryStream<Path> drafts =
        Files.newDirectoryStream(folder, PREFIX + "[0-9a-f]".repeat(16) + SUFFIX)) {
      for (Path draft : drafts) {
        // Closing any channel to a file would drop this process's lock on it.
        if (LIVE.stream().noneMatch(live -> live.endsWith(draft.getFileName()))
            && Files.isRegularFile(draft, NOFOLLOW_LINKS)) {
          deleteIfDead(draft);
        }
      }
    }
  }

  private static void deleteIfDead(Path draft) {
    try {
      long age = System.currentTimeMillis() - Files.getLastModifiedTime(draft).toMillis();
      if (Files.size(draft) > 0 || age > GRACE_MILLIS) {
        try (FileChannel channel = FileChannel.open(draft, WRITE);
            FileLock lock = channel.tryLock()) {
          if (lock != null) {
            Files.delete(draft);
          }
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      // It is someone else's, or has just gone.
    }
  }

  private static synchronized void deleteLive() {
    for (Path draft : LIVE) {
      try {
        Files.deleteIfExists(draft);
      } catch (IOException e) {
        // The next build will.
      }
    }
  }
}
