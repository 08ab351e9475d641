package io.minwep.bench.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder for a benchmark's files, deleted when closed or when the JVM is stopped. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Thread hook = new Thread(this::delete);

  /** Makes the folder within another, if that disk has room for so many bytes. */
  public Scratch(Path parent, long bytes) throws IOException {
    Files.createDirectories(parent);
    if (!hasRoom(parent, bytes)) {
      throw new IOException(
          "%s: this run needs %s MiB free; make room, or pass --scratch"
              .formatted(parent, bytes >> 20));
    }
    folder = Files.createTempDirectory(parent, "minwep-bench-");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Tells whether a folder's disk can take so many bytes, with a tenth to spare. */
  public static boolean hasRoom(Path folder, long bytes) throws IOException {
    return Files.getFileStore(folder).getUsableSpace() > bytes + bytes / 10;
  }

  /** Returns a path in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    delete();
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  private void delete() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
