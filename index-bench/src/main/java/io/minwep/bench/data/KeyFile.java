package io.minwep.bench.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.minwep.KeyType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import io.minwep.builder.WriteMethod;
import io.minwep.builder.internal.publish.ChannelSink;
import io.minwep.builder.internal.publish.Sink;
import io.minwep.builder.internal.write.ChunkWriter;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A mapped file of bare, distinct, ascending, signed keys: what every contender is built from. */
public final class KeyFile implements AutoCloseable {
  /** A 64-bit key. */
  public static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);

  /** A 32-bit key. */
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private final Path path;
  private final boolean wide;
  private final Arena arena;
  private final MemorySegment bytes;
  private long @Nullable [] longs;
  private int @Nullable [] ints;

  /** Maps a file of keys of 32 or 64 bits. */
  @SuppressWarnings("MustBeClosedChecker") // close() does
  public KeyFile(Path path, int bits) throws IOException {
    this.path = path;
    wide = bits == Long.SIZE;
    arena = Arena.ofShared();
    try (FileChannel channel = FileChannel.open(path)) {
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
    }
  }

  /** Writes as the index builder does, so that this file too is cached in huge pages. */
  public static KeyFile write(Path path, int bits, long count, LongSupplier keys)
      throws IOException {
    try (FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE)) {
      Sink sink = new ChannelSink(channel);
      ChunkWriter out = new ChunkWriter(sink);
      ByteBuffer block = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);
      for (long i = 0; i < count; i++) {
        if (bits == Long.SIZE) {
          block.putLong(keys.getAsLong());
        } else {
          block.putInt((int) keys.getAsLong());
        }
        if (!block.hasRemaining() || i == count - 1) {
          out.append(block.flip());
          block.clear();
        }
      }
      out.flush();
      sink.release();
      channel.force(true); // or else the disk would be busy during the measurement
    }
    return new KeyFile(path, bits);
  }

  /** Builds the index of these keys at {@link #indexPath}. */
  public void buildIndex() throws IOException {
    buildIndex(WriteMethod.CHANNEL);
  }

  /** Does the same by a given method. */
  public void buildIndex(WriteMethod method) throws IOException {
    BuildOptions options =
        BuildOptions.defaults()
            .withKeyType(wide ? KeyType.I64 : KeyType.I32)
            .withWriteMethod(method)
            .withExpectedKeys(size());
    long[] block = new long[4096];
    int[] narrow = new int[block.length];
    try (IndexBuilder builder = IndexBuilder.create(indexPath(), options)) {
      for (long from = 0; from < size(); from += block.length) {
        int count = (int) Math.min(block.length, size() - from);
        if (wide) {
          MemorySegment.copy(bytes, LONG, from * Long.BYTES, block, 0, count);
        } else {
          MemorySegment.copy(bytes, INT, from * Integer.BYTES, narrow, 0, count);
          for (int i = 0; i < count; i++) {
            block[i] = narrow[i];
          }
        }
        builder.add(block, 0, count);
      }
      builder.finish();
    }
  }

  /** Returns where the file is. */
  public Path path() {
    return path;
  }

  /** Returns where its index is. */
  public Path indexPath() {
    return path.resolveSibling(path.getFileName() + ".mwep");
  }

  /** Tells whether the keys have 64 bits, and not 32. */
  public boolean isWide() {
    return wide;
  }

  /** Returns the number of keys. */
  public long size() {
    return bytes.byteSize() / (wide ? Long.BYTES : Integer.BYTES);
  }

  /** Returns the key of a rank. */
  public long get(long rank) {
    return wide ? bytes.getAtIndex(LONG, rank) : bytes.getAtIndex(INT, rank);
  }

  /** Returns the mapping. */
  public MemorySegment bytes() {
    return bytes;
  }

  /** Returns the 64-bit keys in an array that all callers share. */
  public long[] longs() {
    if (longs == null) {
      longs = bytes.toArray(LONG);
    }
    return longs;
  }

  /** Returns the 32-bit keys in an array that all callers share. */
  public int[] ints() {
    if (ints == null) {
      ints = bytes.toArray(INT);
    }
    return ints;
  }

  /** Returns each key as eight bytes with the top bit flipped, for a store that has no signs. */
  public Iterable<byte[]> unsigned(ByteOrder order) {
    return new AbstractList<>() {
      @Override
      public byte[] get(int rank) {
        long key = KeyFile.this.get(rank) ^ Long.MIN_VALUE;
        return ByteBuffer.allocate(Long.BYTES).order(order).putLong(key).array();
      }

      @Override
      public int size() {
        return Math.toIntExact(KeyFile.this.size());
      }
    };
  }

  @Override
  public void close() {
    arena.close();
  }
}
