package io.minwep.internal.search.kernel;

import static io.minwep.internal.format.GuideLayout.FENCE_WINDOW;
import static io.minwep.internal.format.GuideLayout.FRACTIONS;
import static io.minwep.internal.format.GuideLayout.SKETCH_BYTES;
import static io.minwep.internal.format.NodeLayout.FANOUT;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Compares a register of keys at a time. The width is a constant, so every loop here unrolls.
 *
 * <pre>
 *   block    | 0 ...... 7 | 8 ..... 15 | 16 .... 23 | 24 .. 29 |
 *   vectors  |------------|------------|------------|
 *                                               |--------------|  two keys seen twice
 * </pre>
 *
 * <p>No helper may take or return a vector: where the compiler chose not to inline it, every call
 * would allocate.
 */
final class VectorKernel implements Kernel {
  private static final VectorShape SHAPE = VectorShape.forBitSize(Kernels.vectorBits());
  private static final VectorSpecies<Long> LONGS = SHAPE.withLanes(long.class);
  private static final VectorSpecies<Integer> INTS = SHAPE.withLanes(int.class);
  private static final VectorSpecies<Short> SHORTS = SHAPE.withLanes(short.class);
  private static final int BYTES = SHAPE.vectorBitSize() / Byte.SIZE;

  /**
   * HotSpot does not compile masks of two lanes on x86, so 128 bits serve only narrower numbers.
   */
  private static final boolean TWO_LONGS = LONGS.length() == 2;

  private static final Kernel SCALAR = new ScalarKernel();

  private static final int SEEN_TWICE = 2;
  private static final int LAST_LONGS = BLOCK * Long.BYTES - BYTES;
  private static final int LAST_INTS = BLOCK * Integer.BYTES - BYTES;

  /**
   * HotSpot turns a fault in a truncated mapping into an error only in compiled code that it has
   * marked, and kills the JVM elsewhere. A vector load sets no mark. This read does, at no cost.
   */
  private static final VarHandle SURVIVE_TRUNCATION =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

  private static final byte[] NOTHING = new byte[Integer.BYTES];

  @Override
  public int fencesBelow(MemorySegment file, long window, long key) {
    if (TWO_LONGS) {
      return SCALAR.fencesBelow(file, window, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    int count = 0;
    for (int at = 0; at < FENCE_WINDOW * Long.BYTES; at += BYTES) {
      count +=
          LongVector.fromMemorySegment(LONGS, file, window + Long.BYTES + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    return count & (FENCE_WINDOW - 1);
  }

  @Override
  public int fractionsBelow(MemorySegment file, long sketch, short fraction) {
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    ShortVector wanted = ShortVector.broadcast(SHORTS, fraction);
    int count = 0;
    for (int at = 0; at < SKETCH_BYTES; at += BYTES) {
      count +=
          ShortVector.fromMemorySegment(SHORTS, file, sketch + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    return count & (FRACTIONS - 1);
  }

  @Override
  public int longsBelow(MemorySegment file, long block, long stray, long key) {
    if (TWO_LONGS) {
      return SCALAR.longsBelow(file, block, stray, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    int count =
        Long.bitCount(
            LongVector.fromMemorySegment(LONGS, file, block + LAST_LONGS, LITTLE_ENDIAN)
                    .lt(wanted)
                    .toLong()
                >>> SEEN_TWICE);
    for (int at = 0; at < LAST_LONGS; at += BYTES) {
      count +=
          LongVector.fromMemorySegment(LONGS, file, block + at, LITTLE_ENDIAN)
              .lt(wanted)
              .trueCount();
    }
    return count + BranchFree.below(stray, key);
  }

  @Override
  public int intsBelow(MemorySegment file, long block, int stray, int key) {
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    IntVector wanted = IntVector.broadcast(INTS, key);
    int count =
        Long.bitCount(
            IntVector.fromMemorySegment(INTS, file, block + LAST_INTS, LITTLE_ENDIAN)
                    .lt(wanted)
                    .toLong()
                >>> SEEN_TWICE);
    for (int at = 0; at < LAST_INTS; at += BYTES) {
      count +=
          IntVector.fromMemorySegment(INTS, file, block + at, LITTLE_ENDIAN).lt(wanted).trueCount();
    }
    return count + BranchFree.below(stray, key);
  }

  // The stray key is compared as a vector too: a scalar comparison would become a branch.

  @Override
  public boolean longsHold(MemorySegment file, long block, long stray, long key) {
    if (TWO_LONGS) {
      return SCALAR.longsHold(file, block, stray, key);
    }
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    VectorMask<Long> equal =
        wanted
            .eq(stray)
            .or(
                LongVector.fromMemorySegment(LONGS, file, block + LAST_LONGS, LITTLE_ENDIAN)
                    .eq(wanted));
    for (int at = 0; at < LAST_LONGS; at += BYTES) {
      equal =
          equal.or(LongVector.fromMemorySegment(LONGS, file, block + at, LITTLE_ENDIAN).eq(wanted));
    }
    return equal.anyTrue();
  }

  @Override
  public boolean intsHold(MemorySegment file, long block, int stray, int key) {
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    IntVector wanted = IntVector.broadcast(INTS, key);
    VectorMask<Integer> equal =
        wanted
            .eq(stray)
            .or(
                IntVector.fromMemorySegment(INTS, file, block + LAST_INTS, LITTLE_ENDIAN)
                    .eq(wanted));
    for (int at = 0; at < LAST_INTS; at += BYTES) {
      equal =
          equal.or(IntVector.fromMemorySegment(INTS, file, block + at, LITTLE_ENDIAN).eq(wanted));
    }
    return equal.anyTrue();
  }

  @Override
  public int firstCodeNotBelow(MemorySegment file, long node, int from, int code) {
    var _ = (int) SURVIVE_TRUNCATION.get(NOTHING, 0);
    IntVector wanted = IntVector.broadcast(INTS, code);
    long below = 0;
    for (int at = 0; at < FANOUT * Integer.BYTES; at += BYTES) {
      below |=
          IntVector.fromMemorySegment(INTS, file, node + at, LITTLE_ENDIAN).lt(wanted).toLong()
              << (at / Integer.BYTES);
    }
    return Long.numberOfTrailingZeros(~below & (-1L << from));
  }
}
