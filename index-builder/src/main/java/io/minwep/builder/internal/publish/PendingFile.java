package io.minwep.builder.internal.publish;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A hidden temp file beside the target. It either replaces the target atomically or is deleted. */
public final class PendingFile implements Closeable {
  private final Path target;
  private final Path path;
  private final FileChannel channel;
  private final Sink sink;
  private @Nullable FileLock lock;

  /** Creates the hidden file, and opens a sink on it. */
  public PendingFile(Path target, Sink.Opener opener) throws IOException {
    checkReplaceable(target);
    this.target = target;
    path = newName(target);
    try {
      channel = FileChannel.open(path, CREATE_NEW, READ, WRITE);
    } catch (FileSystemException e) {
      throw cannotCreate(target, e);
    }
    lock = TempFileCleaner.watch(path, channel);
    try {
      sink = opener.open(path, channel);
    } catch (IOException | RuntimeException | Error e) {
      discard(path, channel);
      throw e;
    }
  }

  private static Path newName(Path target) {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(TempFileCleaner.PREFIX + unique + TempFileCleaner.SUFFIX);
  }

  /** Returns the channel, for reading back what was written. */
  public FileChannel channel() {
    return channel;
  }

  /** Returns the sink that writes to the file. */
  public Sink sink() {
    return sink;
  }

  /** Truncates the file to {@code length}, syncs it, and renames it over the target. */
  public void publish(long length) throws IOException {
    sink.release();
    if (lock != null) {
      // If the sink closed a descriptor of its own, the system has dropped this process's lock.
      lock.release();
      lock = channel.tryLock();
    }
    channel.truncate(length);
    keepPermissions();
    channel.force(true);
    Files.move(path, target, ATOMIC_MOVE);
    forceFolder();
  }

  @Override
  public void close() throws IOException {
    try {
      sink.release();
    } catch (IOException e) {
      // Either publish() has already thrown this, or the file is being discarded.
    } finally {
      discard(path, channel);
    }
  }

  private static void discard(Path path, FileChannel channel) throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      TempFileCleaner.forget(path);
    }
  }

  /** Copies the old file's permissions, so that a rebuild does not make a private index public. */
  private void keepPermissions() throws IOException {
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      Files.setPosixFilePermissions(path, old.readAttributes().permissions());
    }
  }

  /**
   * Syncs the folder to make the rename durable. Skipped on Windows, which cannot open a folder.
   */
  private void forceFolder() throws IOException {
    FileChannel folder;
    try {
      folder = FileChannel.open(target.resolveSibling("."), READ);
    } catch (AccessDeniedException e) {
      return;
    }
    try (folder) {
      folder.force(true);
    }
  }

  /** Fails early if the final rename would fail or would replace a device. */
  private static void checkReplaceable(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(
          target.toString(),
          null,
          (Files.isDirectory(target) ? "this is a folder" : "this is a pipe or device")
              + "; name a file for the index");
    }
  }

  private static IOException cannotCreate(Path target, FileSystemException cause) {
    String name = target.toString();
    IOException explained;
    if (cause instanceof NoSuchFileException) {
      explained =
          new NoSuchFileException(name, null, "its folder does not exist; create that first");
    } else if (cause instanceof AccessDeniedException) {
      explained =
          new AccessDeniedException(
              name, null, "no permission to create files in its folder; choose another");
    } else {
      explained =
          new FileSystemException(
              name, null, cause.getReason() + "; choose a folder that can be written to");
    }
    explained.initCause(cause);
    return explained;
  }
}
