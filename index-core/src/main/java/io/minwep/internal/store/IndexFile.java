package io.minwep.internal.store;

import io.minwep.internal.format.FormatViolation;
import io.minwep.internal.format.Header;
import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Region;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** An open index file. Its mappings outlive it, so an open index holds no file descriptor. */
public final class IndexFile implements IndexSource, Closeable {
  private final Path path;
  private final FileChannel channel;
  private final Header header;

  /** Reads the first page, and checks that it describes the file. */
  public IndexFile(Path path) throws IOException, FormatViolation {
    checkIsFile(path);
    this.path = path;
    channel = FileChannel.open(path);
    try {
      header = Header.decode(Channels.newInputStream(channel).readNBytes(Header.PAGE));
      header.checkLength(channel.size());
    } catch (IOException | FormatViolation e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public Header header() {
    return header;
  }

  /** Tells whether its file system can map it, as a zip file's cannot. */
  public static boolean isMappable(Path path) {
    return path.getFileSystem().provider().getScheme().equals("file");
  }

  /** Maps the whole file for as long as the scope is open. */
  public Region map(MemoryScope scope) throws IOException {
    return scope.map(channel, path, header.fileLength());
  }

  @Override
  public void copyTo(Region memory) throws IOException, FormatViolation {
    read(0, memory);
  }

  /** Fills memory from an offset on. Unlike a mapping, this fails cleanly if the file shrinks. */
  public void read(long offset, Region memory) throws IOException, FormatViolation {
    memory.fill(
        (piece, start) -> {
          while (piece.hasRemaining()) {
            if (channel.read(piece, offset + start + piece.position()) < 0) {
              header.checkLength(offset + start + piece.position());
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Opening a pipe would block for ever, so this check comes first. */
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
