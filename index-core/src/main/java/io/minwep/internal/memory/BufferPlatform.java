package io.minwep.internal.memory;

import io.minwep.internal.Java25;
import java.util.Optional;

/** The platform of Java 17 and 21, which uses nothing but {@code java.nio}. */
final class BufferPlatform implements Platform {
  /** Chunks of 1 GiB, so that a file of up to about 2 GiB is a single buffer. */
  private static final int CHUNK_BITS = 30;

  @Override
  public MemoryScope newScope() {
    return new BufferScope(CHUNK_BITS, ClosedMappings.SHARED);
  }

  @Override
  public ArrayReader arrayReader(int length, int elementBytes) {
    return new BufferArrayReader(length * elementBytes);
  }

  @Override
  public Optional<String> addressObstacle() {
    return Optional.of(Java25.whyMissing());
  }

  @Override
  public Optional<String> systemCallObstacle() {
    return addressObstacle();
  }

  @Override
  public SystemCalls systemCalls() {
    throw new UnsupportedOperationException(Java25.whyMissing());
  }

  @Override
  public void checkIn() {
    // The collector needs no help to tell that.
  }

  @Override
  public void reclaim() {
    ClosedMappings.SHARED.collectAndWait();
  }

  private record BufferArrayReader(int bytes) implements ArrayReader {
    @Override
    public short getShort(Region region, long array, long index) {
      BufferRegion buffers = (BufferRegion) region;
      int position = buffers.positionOf(array, bytes);
      return NarrowReads.guard(
          buffers.chunkAt(array).getShort(position + (int) index * Short.BYTES));
    }

    @Override
    public int getInt(Region region, long array, long index) {
      BufferRegion buffers = (BufferRegion) region;
      int position = buffers.positionOf(array, bytes);
      return NarrowReads.guard(
          buffers.chunkAt(array).getInt(position + (int) index * Integer.BYTES));
    }

    @Override
    public long getLong(Region region, long array, long index) {
      BufferRegion buffers = (BufferRegion) region;
      int position = buffers.positionOf(array, bytes);
      return buffers.chunkAt(array).getLong(position + (int) index * Long.BYTES);
    }
  }
}
