package io.minwep.bench.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A file of distinct, ascending, signed, little-endian keys: what every contender is built from.
 * Everything but {@link #map} works on Java 17.
 */
public final class KeyFile {
  private final Path path;
  private final int bits;
  private final long size;
  private long @Nullable [] longs;
  private int @Nullable [] ints;

  /** Receives keys in order. */
  public interface Visitor {
    /** Receives the next key. */
    void visit(long rank, long key) throws IOException;
  }

  /** Refers to an existing file of 32-bit or 64-bit keys. */
  public KeyFile(Path path, int bits) throws IOException {
    this.path = path;
    this.bits = bits;
    size = Files.size(path) / (bits / Byte.SIZE);
  }

  /** Writes {@code count} keys, asking for each position once and in order. */
  public static void write(Path path, int bits, long count, LongUnaryOperator keyAt)
      throws IOException {
    long[] next = {0};
    BenchFiles.write(
        path,
        chunk -> {
          while (chunk.hasRemaining() && next[0] < count) {
            long key = keyAt.applyAsLong(next[0]++);
            if (bits == Long.SIZE) {
              chunk.putLong(key);
            } else {
              chunk.putInt((int) key);
            }
          }
        });
  }

  public Path path() {
    return path;
  }

  /** Returns 32 or 64. */
  public int bits() {
    return bits;
  }

  /** Tells whether the keys have 64 bits. */
  public boolean isWide() {
    return bits == Long.SIZE;
  }

  /** Returns the number of keys. */
  public long size() {
    return size;
  }

  /** Maps the file, for random access. */
  public MappedKeys map() throws IOException {
    return new MappedKeys(path, bits);
  }

  /** Reads every key, in order. */
  public void forEach(Visitor visitor) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);
    try (InputStream in = Files.newInputStream(path)) {
      for (long rank = 0; rank < size; rank++) {
        if (rank == 0 || !buffer.hasRemaining()) {
          buffer.clear().limit(in.readNBytes(buffer.array(), 0, buffer.capacity()));
        }
        visitor.visit(rank, isWide() ? buffer.getLong() : buffer.getInt());
      }
    }
  }

  /** Returns the 64-bit keys in an array that all callers share. */
  public long[] longs() throws IOException {
    if (longs == null) {
      long[] keys = new long[Math.toIntExact(size)];
      forEach((rank, key) -> keys[(int) rank] = key);
      longs = keys;
    }
    return longs;
  }

  /** Returns the 32-bit keys in an array that all callers share. */
  public int[] ints() throws IOException {
    if (ints == null) {
      int[] keys = new int[Math.toIntExact(size)];
      forEach((rank, key) -> keys[(int) rank] = (int) key);
      ints = keys;
    }
    return ints;
  }
}
