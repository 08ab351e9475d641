package io.minwep.internal.store;

import io.minwep.internal.memory.MemoryScope;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Function;

/**
 * An index in memory that another library owns. Opening it as a stream searches the memory in
 * place, or copies it if this JVM cannot read it by its address.
 */
public final class ExternalMemory extends InputStream {
  /** Copies bytes through the owner's own API. */
  public interface Reader {
    /** Copies {@code length} bytes, from an offset in the index, into an array. */
    void read(long offset, byte[] array, int from, int length);
  }

  /** A name for the memory, for messages. */
  final String source;

  /** Why the memory must be copied, or empty if {@link #view} can give it in place. */
  final Optional<String> obstacle;

  final Function<MemoryScope, Region> view;
  final Runnable release;
  private final long length;
  private final Reader reader;
  private long position;

  private ExternalMemory(
      String source,
      long length,
      Reader reader,
      Optional<String> obstacle,
      Function<MemoryScope, Region> view,
      Runnable release) {
    this.source = source;
    this.length = length;
    this.reader = reader;
    this.obstacle = obstacle;
    this.view = view;
    this.release = release;
  }

  /** Takes the bytes that remain in a buffer. {@code release} runs once the index is closed. */
  public static ExternalMemory of(String source, ByteBuffer buffer, Runnable release) {
    ByteBuffer bytes = buffer.slice();
    return new ExternalMemory(
        source,
        bytes.limit(),
        (offset, array, from, count) -> bytes.get((int) offset, array, from, count),
        Optional.empty(),
        scope -> scope.wrap(bytes),
        release);
  }

  /** Takes native memory. {@code release} runs once no lookup can read it. */
  public static ExternalMemory at(
      String source, long address, long length, Reader reader, Runnable release) {
    return new ExternalMemory(
        source,
        length,
        reader,
        Platform.CURRENT.addressObstacle(),
        scope -> scope.wrap(address, length),
        release);
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] array, int from, int wanted) {
    int count = (int) Math.min(wanted, length - position);
    if (count == 0) {
      return wanted == 0 ? 0 : -1;
    }
    reader.read(position, array, from, count);
    position += count;
    return count;
  }
}
