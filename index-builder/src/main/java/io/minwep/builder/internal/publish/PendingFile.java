package io.minwep.builder.internal.publish;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import io.minwep.builder.internal.Closeables;
import io.minwep.builder.internal.Links;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A hidden temp file beside the target. It either replaces the target atomically or is deleted. */
public final class PendingFile implements Closeable {
  /** The file to replace, after any symbolic links. */
  private final Path target;

  private final FileAccess access;
  private final Path path;
  private final FileChannel channel;
  private final Sink sink;
  private @Nullable FileLock lock;
  private boolean published;

  /** Creates the hidden file, and opens a sink on it. */
  public PendingFile(Path output, Sink.Opener opener) throws IOException {
    checkReplaceable(output);
    target = Links.follow(output);
    access = new FileAccess(target);
    path = TempFileNames.beside(target);
    try {
      channel = access.create(path);
    } catch (FileSystemException e) {
      throw cannotCreate(output.equals(target) ? output.toString() : output + " -> " + target, e);
    }
    try {
      lock = TempFileCleaner.watch(path, channel);
      sink = opener.open(path, channel);
    } catch (IOException | RuntimeException | Error e) {
      Closeables.closeAfterFailure(this::discard, e);
      throw e;
    }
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
    // Each of these steps may close a descriptor, which drops this process's lock.
    Path marker = TempFileNames.markerOf(path);
    try {
      TempFileCleaner.mark(marker);
      sink.release();
      access.copyTo(path);
      if (lock != null) {
        lock.release();
        lock = channel.lock();
      }
    } finally {
      TempFileCleaner.unmark(marker);
    }
    channel.truncate(length);
    channel.force(true);
    Files.move(path, target, ATOMIC_MOVE);
    published = true;
    forceFolder();
  }

  @Override
  public void close() throws IOException {
    try {
      sink.release();
    } catch (IOException e) {
      // Either publish() has already thrown this, or the file is being discarded.
    } finally {
      discard();
    }
  }

  private void discard() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      if (!published) {
        throw e;
      }
    } finally {
      TempFileCleaner.forget(path);
    }
  }

  /**
   * Syncs the folder to make the rename durable, where that is possible: Windows cannot open a
   * folder, and some network disks cannot sync one.
   */
  private void forceFolder() {
    try (FileChannel folder = FileChannel.open(target.resolveSibling("."), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Readers already see the new index, so the build must not report that it failed.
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

  private static IOException cannotCreate(String name, FileSystemException cause) {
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
