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
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the temp files of builds that were never closed. A shutdown hook does so when the JVM
 * exits or gets SIGTERM. After SIGKILL, the next build in the folder does: a running build locks
 * its file before the first write, and the system releases the lock when the process dies. A file
 * from another host, or from before a reboot, must also have lain untouched for a week, since the
 * lock on it may not be visible here.
 *
 * <p>Cleanup is best-effort: a failure here never fails a build.
 */
final class TempFileCleaner {
  /** An empty file younger than this is kept, because its build may be about to lock it. */
  private static final long GRACE_MILLIS = 60_000;

  private static final long OTHER_HOST_GRACE_MILLIS = Duration.ofDays(7).toMillis();

  private static final Set<Path> LIVE = new HashSet<>();

  /** Registered only while a build is running, so that it does not leak the class loader. */
  private static @Nullable Thread hook;

  private TempFileCleaner() {}

  /**
   * Registers and locks a new temp file, and deletes abandoned ones in the same folder. Returns
   * null if the file could not be locked.
   */
  static synchronized @Nullable FileLock watch(Path file, FileChannel channel) {
    LIVE.add(file);
    FileLock lock = null;
    try {
      if (hook == null) {
        hook = new Thread(TempFileCleaner::deleteLive, "minwep-temp-cleaner");
        Runtime.getRuntime().addShutdownHook(hook);
      }
      lock = channel.tryLock();
      if (lock != null) {
        deleteAbandoned(file.resolveSibling("."));
      }
    } catch (IOException | DirectoryIteratorException | IllegalStateException e) {
      // The file system has no locks, the folder cannot be listed, or the JVM is shutting down.
    }
    return lock;
  }

  /** Keeps other builds from deleting a file whose lock is about to be dropped and taken again. */
  static synchronized void mark(Path marker) {
    LIVE.add(marker);
    try {
      Files.createFile(marker);
    } catch (IOException e) {
      // The file is then at risk for a moment, if another build starts in its folder.
    }
  }

  static void unmark(Path marker) {
    delete(marker);
    forget(marker);
  }

  static synchronized void forget(Path file) {
    LIVE.remove(file);
    if (LIVE.isEmpty() && hook != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The JVM is shutting down, and the hook will find nothing to do.
      }
      hook = null;
    }
  }

  private static void deleteAbandoned(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, TempFileNames::matches)) {
      for (Path file : files) {
        // Closing any channel to a file would drop this process's lock on it.
        if (LIVE.stream().noneMatch(live -> live.endsWith(file.getFileName()))
            && Files.isRegularFile(file, NOFOLLOW_LINKS)) {
          deleteIfAbandoned(file);
        }
      }
    }
  }

  private static void deleteIfAbandoned(Path file) {
    try {
      long age = System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis();
      boolean oldEnough =
          TempFileNames.isFromAnotherHost(file)
              ? age > OTHER_HOST_GRACE_MILLIS
              : Files.size(file) > 0 || age > GRACE_MILLIS;
      if (oldEnough) {
        try (FileChannel channel = FileChannel.open(file, WRITE);
            FileLock lock = channel.tryLock()) {
          // An abandoned marker is itself deleted, like any old empty file.
          if (lock != null && !Files.exists(TempFileNames.markerOf(file), NOFOLLOW_LINKS)) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      // Another build owns the file, or has just deleted it.
    }
  }

  private static synchronized void deleteLive() {
    LIVE.forEach(TempFileCleaner::delete);
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The next build in this folder will delete it.
    }
  }
}
