package io.minwep.interop.internal;

import io.minwep.Index;
import io.minwep.internal.ScratchPool;
import io.minwep.internal.format.KeyEncoding;
import java.util.Objects;

/** Looks up little-endian keys in another library's buffer, a block at a time. */
public final class RawBatch {
  private static final int BLOCK = 256;
  private static final ScratchPool<RawBatch> POOL = new ScratchPool<>(RawBatch::new);

  private final long[] block = new long[BLOCK];
  private final boolean[] answers = new boolean[BLOCK];

  /** Reads a signed little-endian integer of 4 or 8 bytes. */
  public interface Reader<B> {
    long read(B buffer, long offset, int width);
  }

  public static int width(Index index) {
    return KeyEncoding.of(index.keyType()).bytes();
  }

  public static <B> void contains(
      Index index, B keys, Reader<B> reader, long offset, int count, boolean[] found) {
    Objects.checkFromIndexSize(0, count, found.length);
    RawBatch own = POOL.take();
    for (int done = 0, size; done < count; done += size) {
      size = own.fill(index, keys, reader, offset + (long) done * width(index), count - done);
      index.contains(own.block, own.answers, 0, size);
      System.arraycopy(own.answers, 0, found, done, size);
    }
    POOL.give(own);
  }

  public static <B> void rank(
      Index index, B keys, Reader<B> reader, long offset, int count, long[] ranks) {
    Objects.checkFromIndexSize(0, count, ranks.length);
    RawBatch own = POOL.take();
    for (int done = 0, size; done < count; done += size) {
      size = own.fill(index, keys, reader, offset + (long) done * width(index), count - done);
      index.rank(own.block, own.block, 0, size);
      System.arraycopy(own.block, 0, ranks, done, size);
    }
    POOL.give(own);
  }

  private <B> int fill(Index index, B keys, Reader<B> reader, long offset, int left) {
    KeyEncoding encoding = KeyEncoding.of(index.keyType());
    int width = encoding.bytes();
    int size = Math.min(left, BLOCK);
    for (int i = 0; i < size; i++) {
      block[i] = encoding.fromRaw(reader.read(keys, offset + (long) i * width, width));
    }
    return size;
  }
}
