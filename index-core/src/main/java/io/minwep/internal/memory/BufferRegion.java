package io.minwep.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.MoreMath;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * A region in {@code ByteBuffer}s. A buffer holds less than 2 GiB, so a longer region is split into
 * chunks. Each chunk also holds the start of the next, so no read straddles two of them.
 *
 * <pre>
 *   region   |---------------------------------------|
 *   chunk 0  |---------------|··|
 *   chunk 1                  |---------------|··|          ·· is the overlap
 *   chunk 2                                  |-------|
 * </pre>
 *
 * <p>It is a record because the JIT treats the fields of a constant record as constants.
 *
 * @param first the first chunk, which for most regions is the only one
 * @param chunks every chunk
 * @param split whether there are several
 * @param chunkBits the binary logarithm of the distance between the starts of two chunks
 * @param start where the region starts in its first chunk; 0 unless it is split
 * @param length the length in bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Regions are never compared.
record BufferRegion(
    ByteBuffer first, ByteBuffer[] chunks, boolean split, int chunkBits, long start, long length)
    implements Region {
  static final int OVERLAP = ArrayReader.MAX_BYTES;

  /** Creates the buffer of one chunk. */
  interface ChunkSource<E extends Exception> {
    ByteBuffer get(long offset, int length) throws E;
  }

  /** Returns a view of the bytes that remain in a buffer. */
  static BufferRegion of(ByteBuffer buffer) {
    ByteBuffer only = buffer.slice().order(LITTLE_ENDIAN);
    return new BufferRegion(only, new ByteBuffer[] {only}, false, 0, 0, only.limit());
  }

  /** Builds a region from new buffers. It is split only if it is nearly two chunks long. */
  static <E extends Exception> BufferRegion of(long length, int chunkBits, ChunkSource<E> source)
      throws E {
    long chunkBytes = 1L << chunkBits;
    if (length < 2 * chunkBytes - OVERLAP) {
      return of(source.get(0, (int) length));
    }
    ByteBuffer[] chunks = new ByteBuffer[(int) MoreMath.ceilDiv(length, chunkBytes)];
    for (int i = 0; i < chunks.length; i++) {
      long offset = i * chunkBytes;
      int chunkLength = (int) Math.min(chunkBytes + OVERLAP, length - offset);
      chunks[i] = source.get(offset, chunkLength).order(LITTLE_ENDIAN);
    }
    return new BufferRegion(chunks[0], chunks, true, chunkBits, 0, length);
  }

  /** A slice that lies within one chunk is not split, and so is faster to read. */
  @Override
  public Region slice(long offset, long sliceLength) {
    Objects.checkFromIndexSize(offset, sliceLength, length);
    if (sliceLength == 0) {
      return of(first.slice(0, 0));
    }
    ByteBuffer chunk = chunkAt(offset);
    int position = positionOf(offset, 1);
    if (sliceLength <= chunk.limit() - position) {
      return of(chunk.slice(position, (int) sliceLength));
    }
    ByteBuffer[] rest =
        Arrays.copyOfRange(chunks, (int) ((start + offset) >>> chunkBits), chunks.length);
    return new BufferRegion(chunk, rest, true, chunkBits, position, sliceLength);
  }

  @Override
  public byte getByte(long offset) {
    return NarrowReads.guard(chunkAt(offset).get(positionOf(offset, 1)));
  }

  @Override
  public short getShort(long offset) {
    return NarrowReads.guard(chunkAt(offset).getShort(positionOf(offset, Short.BYTES)));
  }

  @Override
  public int getInt(long offset) {
    return NarrowReads.guard(chunkAt(offset).getInt(positionOf(offset, Integer.BYTES)));
  }

  @Override
  public long getLong(long offset) {
    return chunkAt(offset).getLong(positionOf(offset, Long.BYTES));
  }

  @Override
  public void copyTo(long offset, byte[] array, int from, int count) {
    Objects.checkFromIndexSize(offset, count, length);
    for (int done = 0, step; done < count; done += step) {
      ByteBuffer chunk = chunkAt(offset + done);
      int position = positionOf(offset + done, 1);
      step = Math.min(count - done, chunk.limit() - position);
      chunk.get(position, array, from + done, step);
    }
  }

  @Override
  public void load() {
    for (ByteBuffer chunk : chunks) {
      ((MappedByteBuffer) chunk).load();
    }
  }

  @Override
  public <E extends Exception> void fill(Filler<E> filler) throws IOException, E {
    for (int i = 0; i < chunks.length; i++) {
      int own = i == chunks.length - 1 ? chunks[i].limit() : 1 << chunkBits;
      filler.fill(chunks[i].slice(0, own), (long) i << chunkBits);
      if (i > 0) {
        ByteBuffer previous = chunks[i - 1];
        previous.put(1 << chunkBits, chunks[i], 0, previous.limit() - (1 << chunkBits));
      }
    }
  }

  /** Returns the chunk in which a read at this offset starts. */
  ByteBuffer chunkAt(long offset) {
    return split ? chunks[(int) ((start + offset) >>> chunkBits)] : first;
  }

  /**
   * Returns the position in its chunk of a read of up to {@link #OVERLAP} bytes. A single buffer
   * checks the read itself, so the offset need only fit an int.
   */
  int positionOf(long offset, int bytes) {
    if (split) {
      return (int)
          ((start + Objects.checkIndex(offset, length - bytes + 1)) & ((1L << chunkBits) - 1));
    }
    return (int) Objects.checkIndex(offset, Integer.MAX_VALUE);
  }
}
