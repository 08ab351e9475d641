package io.minwep.internal.memory;

import static java.lang.ref.Reference.reachabilityFence;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * A region in a {@code MemorySegment}. It is a record because the JIT treats the fields of a
 * constant record as constants.
 *
 * @param segment the bytes
 * @param scope what frees them once it is unreachable, so every read ends with a fence on its
 *     region
 */
@SuppressWarnings("ReachabilityFenceUsage") // A read that throws has no more need of the memory.
public record SegmentRegion(MemorySegment segment, MemoryScope scope) implements Region {
  // Unaligned layouts save a check on each read.
  static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
  static final ValueLayout.OfShort SHORT =
      ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private static final int PIECE_BYTES = 1 << 26;

  /**
   * Returns the segment of a region. On this platform, every region has one. Reads of it need the
   * fence too.
   */
  public static MemorySegment segmentOf(Region region) {
    return ((SegmentRegion) region).segment;
  }

  @Override
  public long length() {
    return segment.byteSize();
  }

  @Override
  public Region slice(long offset, long length) {
    return new SegmentRegion(segment.asSlice(offset, length), scope);
  }

  @Override
  public byte getByte(long offset) {
    byte value = segment.get(ValueLayout.JAVA_BYTE, offset);
    reachabilityFence(this);
    return NarrowReads.guard(value);
  }

  @Override
  public short getShort(long offset) {
    short value = segment.get(SHORT, offset);
    reachabilityFence(this);
    return NarrowReads.guard(value);
  }

  @Override
  public int getInt(long offset) {
    int value = segment.get(INT, offset);
    reachabilityFence(this);
    return NarrowReads.guard(value);
  }

  @Override
  public long getLong(long offset) {
    long value = segment.get(LONG, offset);
    reachabilityFence(this);
    return value;
  }

  @Override
  public void copyTo(long offset, byte[] array, int from, int length) {
    MemorySegment.copy(segment, ValueLayout.JAVA_BYTE, offset, array, from, length);
    reachabilityFence(this);
  }

  @Override
  public void load() {
    segment.load();
  }

  @Override
  public <E extends Exception> void fill(Filler<E> filler) throws IOException, E {
    for (long at = 0; at < length(); at += PIECE_BYTES) {
      filler.fill(segment.asSlice(at, Math.min(length() - at, PIECE_BYTES)).asByteBuffer(), at);
    }
  }
}
