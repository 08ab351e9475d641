package io.minwep.bench.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Operations on a contender's files. Each takes a single file or a folder of them. */
public final class BenchFiles {
  /** The size of a huge page, and of the index builder's writes. */
  public static final int CHUNK_BYTES = 2 << 20;

  private static final long MAX_MAPPING_BYTES = 1 << 30;

  /** Produces a file's content. */
  interface Source {
    /** Fills the little-endian buffer. Leaving space in it ends the file. */
    void fill(ByteBuffer chunk) throws IOException;
  }

  private BenchFiles() {}

  /** Writes in aligned chunks, as the builder does, so that Linux caches the file in huge pages. */
  static void write(Path path, Source source) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(LITTLE_ENDIAN);
    try (FileChannel out = FileChannel.open(path, CREATE_NEW, WRITE)) {
      do {
        source.fill(chunk.clear());
        for (chunk.flip(); chunk.hasRemaining(); ) {
          out.write(chunk);
        }
      } while (chunk.limit() == CHUNK_BYTES);
      out.force(true); // Otherwise the disk would be busy during the measurement.
    }
  }

  /** Makes a copy that gets huge pages as a new index does, however the original was written. */
  public static void copy(Path from, Path to) throws IOException {
    for (Path file : walk(from)) {
      Path target = to.resolve(from.relativize(file));
      if (Files.isDirectory(file)) {
        Files.createDirectory(target);
        continue;
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = new byte[CHUNK_BYTES];
        write(target, chunk -> chunk.put(bytes, 0, in.readNBytes(bytes, 0, CHUNK_BYTES)));
      }
    }
  }

  /** Brings the files into the page cache. */
  public static void load(Path path) throws IOException {
    for (Path file : regularFiles(path)) {
      try (FileChannel in = FileChannel.open(file)) {
        for (long at = 0; at < in.size(); at += MAX_MAPPING_BYTES) {
          long length = Math.min(MAX_MAPPING_BYTES, in.size() - at);
          in.map(FileChannel.MapMode.READ_ONLY, at, length).load();
        }
      }
    }
  }

  /** Returns the total length of the files. */
  public static long size(Path path) throws IOException {
    return regularFiles(path).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  static void delete(Path path) throws IOException {
    List<Path> files = walk(path);
    for (int i = files.size() - 1; i >= 0; i--) {
      Files.deleteIfExists(files.get(i));
    }
  }

  private static List<Path> regularFiles(Path path) throws IOException {
    return walk(path).stream().filter(Files::isRegularFile).toList();
  }

  /** Lists each folder before its content. A missing path has no files. */
  private static List<Path> walk(Path path) throws IOException {
    if (!Files.exists(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(path)) {
      return files.toList();
    }
  }
}
