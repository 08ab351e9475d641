package io.minwep.internal.memory;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** An index file in memory, with its header checked. It holds no file descriptor. */
public final class MappedIndex implements AutoCloseable {
  private final Header header;
  private final Arena arena;
  private final MemorySegment bytes;

  @SuppressWarnings("MustBeClosedChecker") // close() does
  private MappedIndex(FileChannel channel, Header header) throws IOException {
    this.header = header;
    arena = Arena.ofShared();
    try {
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, header.fileLength(), arena);
    } catch (IOException | RuntimeException e) {
      arena.close();
      throw e;
    }
  }

  /** Reads the first page, and maps the file if that describes it. */
  public static MappedIndex open(Path path) throws IOException, FormatViolation {
    checkIsFile(path);
    try (FileChannel channel = FileChannel.open(path)) {
      byte[] start = Channels.newInputStream(channel).readNBytes(Header.PAGE);
      return new MappedIndex(channel, Header.decode(start, channel.size()));
    }
  }

  /** Returns the header as it was when the file was opened. */
  public Header header() {
    return header;
  }

  /** Returns the whole file. */
  public MemorySegment bytes() {
    return bytes;
  }

  /** Unmaps the file, unless that has been done. */
  @Override
  public synchronized void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }

  /** Comes before opening, which would wait for ever on a pipe. */
  private static void checkIsFile(Path path) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      NoSuchFileException explained =
          new NoSuchFileException(
              path.toString(), null, "no such file; check the path, or build the index first");
      explained.initCause(e);
      throw explained;
    }
    if (!attributes.isRegularFile()) {
      throw new FileSystemException(
          path.toString(),
          null,
          attributes.isDirectory()
              ? "this is a folder; name the index file itself"
              : "a pipe or device cannot be mapped; save the index as a file first");
    }
  }
}
