package io.minwep.builder.internal.publish;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.openhft.chronicle.bytes.MappedBytes;

/**
 * Writes through Chronicle's {@code MappedBytes}. This is the only class in a build that loads
 * Chronicle.
 */
public final class MappedSink implements Sink {
  private static final long CHUNK_BYTES = 64 << 20;

  private final FileChannel channel;
  private final FileStore disk;
  private final MappedBytes mapping;

  private MappedSink(Path path, FileChannel channel) throws IOException {
    this.channel = channel;
    disk = Files.getFileStore(path);
    extend(0);
    mapping = MappedBytes.mappedBytes(path.toFile(), CHUNK_BYTES, 0);
    mapping.singleThreadedCheckDisabled(true); // A builder may pass from one thread to another.
  }

  /**
   * Returns an opener for this sink, or throws if the library or a JVM flag that it needs is
   * missing.
   */
  public static Opener opener() {
    Class<?> library;
    try {
      library =
          Class.forName(
              "net.openhft.chronicle.bytes.MappedBytes", false, Sink.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "writing through a mapping needs net.openhft:chronicle-bytes on the class path", e);
    }
    Module base = Object.class.getModule();
    Module module = library.getModule();
    String to = module.isNamed() ? module.getName() : "ALL-UNNAMED";
    StringBuilder missing = new StringBuilder();
    if (!base.isOpen("java.lang.reflect", module)) {
      missing.append(" --add-opens java.base/java.lang.reflect=").append(to);
    }
    for (String name : List.of("sun.nio.ch", "jdk.internal.ref")) {
      if (!base.isExported(name, module)) {
        missing.append(" --add-exports java.base/").append(name).append('=').append(to);
      }
    }
    if (!missing.isEmpty()) {
      throw new IllegalStateException("Chronicle Bytes needs the JVM to be started with" + missing);
    }
    return MappedSink::new;
  }

  @Override
  public void write(ByteBuffer bytes, long offset) throws IOException {
    // A mapping can report a full disk only as an InternalError, some time later, so check first.
    if (disk.getUsableSpace() < 2L * bytes.remaining()) {
      throw new IOException("No space left on device");
    }
    extend(offset + bytes.remaining());
    try {
      mapping.write(
          offset, bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    } catch (InternalError | RuntimeException e) {
      throw new IOException("a write to its mapping failed", e);
    }
    bytes.position(bytes.limit());
  }

  @Override
  public void release() {
    if (!mapping.isClosed()) {
      mapping.close();
    }
  }

  /** Grows the file. Chronicle would lock the file to do that, and we already hold the lock. */
  private void extend(long end) throws IOException {
    long length = (end / CHUNK_BYTES + 1) * CHUNK_BYTES;
    if (channel.size() < length) {
      channel.write(ByteBuffer.allocate(1), length - 1);
    }
  }
}
