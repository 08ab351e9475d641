package io.minwep.builder.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Stored keys set aside to be read again in order. What outgrows a buffer goes to a scratch file
 * beside the index, which the system removes however the process ends.
 */
final class KeySpool implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path target;
  private final boolean wide;
  private final ByteBuffer tail = newBuffer();
  private @Nullable FileChannel file;
  private long spilled;

  KeySpool(Path target, int keyBytes) {
    this.target = target;
    this.wide = keyBytes == Long.BYTES;
  }

  void add(long key) throws IOException {
    if (!tail.hasRemaining()) {
      spill();
    }
    if (wide) {
      tail.putLong(key);
    } else {
      tail.putInt((int) key);
    }
  }

  /** Returns a reader from the first key. No key may be added while it is in use. */
  Reader reader() {
    return new Reader();
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      file = FileChannel.open(Draft.newName(target), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
    tail.flip();
    while (tail.hasRemaining()) {
      spilled += file.write(tail);
    }
    tail.clear();
  }

  private static ByteBuffer newBuffer() {
    return ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the file's buffers, then the tail. */
  final class Reader {
    private ByteBuffer buffer = newBuffer().flip();
    private long position;

    /** Fills the array, or as much of it as keys remain for, and returns how many were read. */
    int read(long[] keys) throws IOException {
      int count = 0;
      while (count < keys.length && (buffer.hasRemaining() || refill())) {
        keys[count++] = wide ? buffer.getLong() : buffer.getInt();
      }
      return count;
    }

    private boolean refill() throws IOException {
      if (file != null && position < spilled) {
        readFully(file, buffer.clear(), position);
      } else if (position == spilled) {
        buffer = tail.duplicate().order(ByteOrder.LITTLE_ENDIAN).flip();
      }
      position += BUFFER_BYTES;
      return buffer.hasRemaining();
    }
  }

  /** Fills a cleared buffer from a file, and flips it. */
  static void readFully(FileChannel file, ByteBuffer buffer, long offset) throws IOException {
    while (buffer.hasRemaining()) {
      if (file.read(buffer, offset + buffer.position()) < 0) {
        throw new EOFException("a temporary file was cut short");
      }
    }
    buffer.flip();
  }
}
