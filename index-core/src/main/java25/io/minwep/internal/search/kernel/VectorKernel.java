package io.minwep.internal.search.kernel;

import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.format.SketchLayout.FENCE_WINDOW;
import static io.minwep.internal.format.SketchLayout.FRACTION_BITS;
import static io.minwep.internal.format.SketchLayout.SKETCH_BYTES;
import static io.minwep.internal.format.WindowLayout.LINE;
import static java.lang.ref.Reference.reachabilityFence;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.minwep.internal.memory.Region;
import io.minwep.internal.memory.SegmentRegion;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Compares a vector of keys at a time. The width is a constant, as a count is once it is inlined,
 * so every loop here unrolls.
 *
 * <pre>
 *   block    | 0 ...... 7 | 8 ..... 14 |
 *   vectors  |------------|
 *                       |--------------|  one key overlaps
 * </pre>
 *
 * <p>No helper may take or return a vector: if the JIT did not inline it, every call would
 * allocate. Nor may a loop carry a vector or a mask: the JIT would know its class only from a
 * profile, which it sometimes lacks.
 */
@SuppressWarnings("ReachabilityFenceUsage") // A read that throws has no more need of the memory.
final class VectorKernel implements Kernel {
  private static final VectorShape SHAPE = VectorShape.forBitSize(VectorSelector.vectorBits());
  private static final VectorSpecies<Long> LONGS = SHAPE.withLanes(long.class);
  private static final VectorSpecies<Integer> INTS = SHAPE.withLanes(int.class);
  private static final VectorSpecies<Short> SHORTS = SHAPE.withLanes(short.class);
  private static final int BYTES = SHAPE.vectorBitSize() / Byte.SIZE;

  /** HotSpot does not compile two-lane masks on x86, so with 128 bits, longs use scalar code. */
  private static final boolean TWO_LONGS = LONGS.length() == 2;

  private static final Kernel SCALAR = new ScalarKernel();

  /** A block of ints is shorter than 512 bits. */
  private static final VectorSpecies<Integer> BLOCK_INTS =
      BYTES < LINE ? INTS : IntVector.SPECIES_256;

  private static final int BLOCK_INTS_BYTES = BLOCK_INTS.vectorByteSize();

  /**
   * Reading a truncated mapping throws only if the compiled method contains an Unsafe access;
   * otherwise HotSpot crashes. A vector load does not count as one, so each method makes a dummy
   * read that does, and which the JIT then removes. A helper would not do: it might not be inlined.
   */
  private static final VarHandle SURVIVE_TRUNCATION =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

  private static final byte[] DUMMY = new byte[Integer.BYTES];

  @Override
  public String name() {
    return "vector-" + SHAPE.vectorBitSize();
  }

  @Override
  public int fencesBelow(Region region, long window, long key) {
    return TWO_LONGS
        ? SCALAR.fencesBelow(region, window, key)
        : longsBelowInLine(region, window + Long.BYTES, key) & (FENCE_WINDOW - 1);
  }

  @Override
  public int fractionsBelow(Region region, long sketch, short fraction) {
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, sketch, SKETCH_BYTES);
    ShortVector wanted = ShortVector.broadcast(SHORTS, fraction);
    int count = 0;
    for (int at = 0; at < SKETCH_BYTES; at += BYTES) {
      count +=
          ShortVector.fromMemorySegment(SHORTS, file, start + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    reachabilityFence(region);
    return count - (count >>> FRACTION_BITS);
  }

  @Override
  public int longsBelowInLine(Region region, long line, long key) {
    return TWO_LONGS
        ? SCALAR.longsBelowInLine(region, line, key)
        : longsBelow(region, line, LINE / Long.BYTES, key);
  }

  @Override
  public int longsBelow(Region region, long first, int count, long key) {
    if (TWO_LONGS) {
      return SCALAR.longsBelow(region, first, count, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, count * Long.BYTES);
    int last = count * Long.BYTES - BYTES;
    LongVector wanted = LongVector.broadcast(LONGS, key);
    int below =
        Long.bitCount(
            LongVector.fromMemorySegment(LONGS, file, start + last, LITTLE_ENDIAN)
                    .lt(wanted)
                    .toLong()
                >>> (-count & (LONGS.length() - 1)));
    for (int at = 0; at < last; at += BYTES) {
      below +=
          LongVector.fromMemorySegment(LONGS, file, start + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    reachabilityFence(region);
    return below;
  }

  @Override
  public long matchLong(Region region, long first, int count, long key) {
    if (TWO_LONGS) {
      return SCALAR.matchLong(region, first, count, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, count * Long.BYTES);
    int last = count * Long.BYTES - BYTES;
    LongVector wanted = LongVector.broadcast(LONGS, key);
    long equal =
        LongVector.fromMemorySegment(LONGS, file, start + last, LITTLE_ENDIAN).eq(wanted).toLong();
    for (int at = 0; at < last; at += BYTES) {
      equal |=
          LongVector.fromMemorySegment(LONGS, file, start + at, LITTLE_ENDIAN).eq(wanted).toLong();
    }
    reachabilityFence(region);
    return -equal;
  }

  @Override
  public int longsBelowAmong(Region region, long first, int count, long key) {
    if (TWO_LONGS || first > region.length() - 16 * Long.BYTES) {
      return SCALAR.longsBelowAmong(region, first, count, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, 16 * Long.BYTES);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    long below = 0;
    for (int at = 0; at < 16 * Long.BYTES; at += BYTES) {
      below |=
          LongVector.fromMemorySegment(LONGS, file, start + at, LITTLE_ENDIAN).lt(wanted).toLong()
              << (at / Long.BYTES);
    }
    reachabilityFence(region);
    return Long.bitCount(below << -count);
  }

  @Override
  public int intsBelowInLine(Region region, long line, int key) {
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, line, LINE);
    IntVector wanted = IntVector.broadcast(INTS, key);
    int count = 0;
    for (int at = 0; at < LINE; at += BYTES) {
      count +=
          IntVector.fromMemorySegment(INTS, file, start + at, LITTLE_ENDIAN).lt(wanted).trueCount();
    }
    reachabilityFence(region);
    return count;
  }

  @Override
  public int intsBelow(Region region, long first, int count, int key) {
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, count * Integer.BYTES);
    int last = count * Integer.BYTES - BLOCK_INTS_BYTES;
    IntVector wanted = IntVector.broadcast(BLOCK_INTS, key);
    int below =
        Long.bitCount(
            IntVector.fromMemorySegment(BLOCK_INTS, file, start + last, LITTLE_ENDIAN)
                    .lt(wanted)
                    .toLong()
                >>> (-count & (BLOCK_INTS.length() - 1)));
    for (int at = 0; at < last; at += BLOCK_INTS_BYTES) {
      below +=
          IntVector.fromMemorySegment(BLOCK_INTS, file, start + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    reachabilityFence(region);
    return below;
  }

  @Override
  public long matchInt(Region region, long first, int count, int key) {
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, count * Integer.BYTES);
    int last = count * Integer.BYTES - BLOCK_INTS_BYTES;
    IntVector wanted = IntVector.broadcast(BLOCK_INTS, key);
    long equal =
        IntVector.fromMemorySegment(BLOCK_INTS, file, start + last, LITTLE_ENDIAN)
            .eq(wanted)
            .toLong();
    for (int at = 0; at < last; at += BLOCK_INTS_BYTES) {
      equal |=
          IntVector.fromMemorySegment(BLOCK_INTS, file, start + at, LITTLE_ENDIAN)
              .eq(wanted)
              .toLong();
    }
    reachabilityFence(region);
    return -equal;
  }

  @Override
  public int intsBelowAmong(Region region, long first, int count, int key) {
    if (first > region.length() - 16 * Integer.BYTES) {
      return SCALAR.intsBelowAmong(region, first, count, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, first, 16 * Integer.BYTES);
    IntVector wanted = IntVector.broadcast(INTS, key);
    long below = 0;
    for (int at = 0; at < 16 * Integer.BYTES; at += BYTES) {
      below |=
          IntVector.fromMemorySegment(INTS, file, start + at, LITTLE_ENDIAN).lt(wanted).toLong()
              << (at / Integer.BYTES);
    }
    reachabilityFence(region);
    return Long.bitCount(below << -count);
  }

  @Override
  public int firstCodeNotBelow(Region region, long node, int from, int code) {
    return Long.numberOfTrailingZeros(~codesBelow(region, node, code) & (-1L << from));
  }

  @Override
  public int lastCodeNotBelow(Region region, long node, int from, int code) {
    return 63 - Long.numberOfLeadingZeros(~codesBelow(region, node, code) & ~(-1L << (from + 1)));
  }

  private static long codesBelow(Region region, long node, int code) {
    var _ = (int) SURVIVE_TRUNCATION.get(DUMMY, 0);
    MemorySegment file = SegmentRegion.segmentOf(region);
    long start = checkRange(file, node, FANOUT * Integer.BYTES);
    IntVector wanted = IntVector.broadcast(INTS, code);
    long below = 0;
    for (int at = 0; at < FANOUT * Integer.BYTES; at += BYTES) {
      below |=
          IntVector.fromMemorySegment(INTS, file, start + at, LITTLE_ENDIAN).lt(wanted).toLong()
              << (at / Integer.BYTES);
    }
    reachabilityFence(region);
    return below;
  }

  /**
   * The JIT learns the offset's range from this check, and drops that of each vector load. That
   * also keeps a method small enough to inline.
   */
  private static long checkRange(MemorySegment file, long offset, int bytes) {
    return Objects.checkIndex(offset, file.byteSize() - bytes + 1);
  }
}
