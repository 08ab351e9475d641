package io.minwep.bench.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.KeyType;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;

/** A mapped file of 32-bit or 64-bit keys. */
public final class MappedKeys implements AutoCloseable {
  /** A 64-bit key. */
  public static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);

  /** A 32-bit key. */
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private final boolean wide;
  private final Arena arena;
  private final MemorySegment bytes;

  /** Maps a file. */
  @SuppressWarnings("MustBeClosedChecker") // close() does
  public MappedKeys(Path path, int bits) throws IOException {
    wide = bits == Long.SIZE;
    arena = Arena.ofShared();
    try (FileChannel channel = FileChannel.open(path)) {
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
    }
  }

  /** Builds an index of these keys, adding their type and count to the options. */
  public void buildIndex(Path path, BuildOptions options) throws IOException {
    BuildOptions complete =
        options.withKeyType(wide ? KeyType.I64 : KeyType.I32).withExpectedKeys(size());
    long[] block = new long[4096];
    int[] narrow = new int[block.length];
    try (IndexBuilder builder = IndexBuilder.create(path, complete)) {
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

  /** Returns 32 or 64. */
  public int bits() {
    return wide ? Long.SIZE : Integer.SIZE;
  }

  /** Returns the number of keys. */
  public long size() {
    return bytes.byteSize() >>> (wide ? 3 : 2);
  }

  /** Returns the key at a position. */
  public long get(long position) {
    return wide ? bytes.getAtIndex(LONG, position) : bytes.getAtIndex(INT, position);
  }

  /** Returns the mapping. */
  public MemorySegment bytes() {
    return bytes;
  }

  /** Returns each key as eight bytes with the top bit flipped, for stores that sort unsigned. */
  public List<byte[]> unsigned(ByteOrder order) {
    return new AbstractList<>() {
      @Override
      public byte[] get(int rank) {
        long key = MappedKeys.this.get(rank) ^ Long.MIN_VALUE;
        return ByteBuffer.allocate(Long.BYTES).order(order).putLong(key).array();
      }

      @Override
      public int size() {
        return Math.toIntExact(MappedKeys.this.size());
      }
    };
  }

  @Override
  public void close() {
    arena.close();
  }
}
