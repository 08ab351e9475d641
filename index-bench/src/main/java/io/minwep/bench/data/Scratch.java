package io.minwep.bench.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder for a benchmark's files, deleted on close or when the JVM is stopped. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Path cache;
  private final Thread hook = new Thread(this::delete);

  /** Creates a file or a folder. */
  public interface Writer {
    /** Writes to a path that does not exist yet. */
    void write(Path path) throws IOException;
  }

  /**
   * Creates the folder under {@code parent}, if that disk has {@code bytes} free.
   *
   * @param keepCache whether {@link #cached} files outlive this run
   */
  public Scratch(Path parent, long bytes, boolean keepCache) throws IOException {
    Files.createDirectories(parent);
    if (!hasRoom(parent, bytes)) {
      throw new IOException(
          "%s: this run needs %s MiB free; make room, or pass --scratch"
              .formatted(parent, bytes >> 20));
    }
    folder = Files.createTempDirectory(parent, "minwep-bench-");
    Runtime.getRuntime().addShutdownHook(hook);
    cache = (keepCache ? parent : folder).resolve("minwep-bench-cache");
  }

  /** Tells whether a folder's disk has {@code bytes} free, with a tenth to spare. */
  public static boolean hasRoom(Path folder, long bytes) throws IOException {
    return Files.getFileStore(folder).getUsableSpace() > bytes + bytes / 10;
  }

  /** Returns a path in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Returns a file or folder in the cache, writing it if it is missing. */
  public Path cached(String name, Writer writer) throws IOException {
    Path path = Files.createDirectories(cache).resolve(name);
    if (!Files.exists(path)) {
      // Written elsewhere first, so that an interrupted run caches no partial file.
      Path partial = Files.createTempDirectory(folder, "partial-").resolve(name);
      writer.write(partial);
      Files.move(partial, path);
    }
    return path;
  }

  @Override
  public void close() {
    delete();
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  private void delete() {
    try {
      BenchFiles.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
