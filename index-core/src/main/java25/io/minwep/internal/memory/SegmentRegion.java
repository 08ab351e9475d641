package io.minwep.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * A region in a {@code MemorySegment}. It is a record because the JIT treats the fields of a
 * constant record as constants.
 *
 * @param segment the bytes
 */
public record SegmentRegion(MemorySegment segment) implements Region {
  // Unaligned layouts save a check on each read.
  static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
  static final ValueLayout.OfShort SHORT =
      ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private static final int PIECE_BYTES = 1 << 26;

  /** Returns the segment of a region. On this platform, every region has one. */
  public static MemorySegment segmentOf(Region region) {
    return ((SegmentRegion) region).segment;
  }

  @Override
  public long length() {
    return segment.byteSize();
  }

  @Override
  public Region slice(long offset, long length) {
    return new SegmentRegion(segment.asSlice(offset, length));
  }

  @Override
  public byte getByte(long offset) {
    return NarrowReads.guard(segment.get(ValueLayout.JAVA_BYTE, offset));
  }

  @Override
  public short getShort(long offset) {
    return NarrowReads.guard(segment.get(SHORT, offset));
  }

  @Override
  public int getInt(long offset) {
    return NarrowReads.guard(segment.get(INT, offset));
  }

  @Override
  public long getLong(long offset) {
    return segment.get(LONG, offset);
  }

  @Override
  public void copyTo(long offset, byte[] array, int from, int length) {
    MemorySegment.copy(segment, ValueLayout.JAVA_BYTE, offset, array, from, length);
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
