package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.FENCE_WINDOW;
import static io.minwep.internal.format.GuideLayout.MARKS;
import static io.minwep.internal.format.GuideLayout.SKETCH_BYTES;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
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
 * <p>Each method reads through a slice of constant length, which leaves one bounds check for all of
 * its loads.
 */
final class VectorKernel implements Kernel {
  private static final VectorShape SHAPE = VectorShape.forBitSize(Kernels.vectorBits());
  private static final VectorSpecies<Long> LONGS = SHAPE.withLanes(long.class);
  private static final VectorSpecies<Integer> INTS = SHAPE.withLanes(int.class);
  private static final VectorSpecies<Short> SHORTS = SHAPE.withLanes(short.class);
  private static final int BYTES = SHAPE.vectorBitSize() / Byte.SIZE;

  private static final int LONGS_SEEN_TWICE = Math.floorMod(-BLOCK, LONGS.length());
  private static final int INTS_SEEN_TWICE = Math.floorMod(-BLOCK, INTS.length());
  private static final int LAST_LONGS = BLOCK * Long.BYTES - BYTES;
  private static final int LAST_INTS = BLOCK * Integer.BYTES - BYTES;

  @Override
  public int fencesBelow(MemorySegment file, long window, long key) {
    MemorySegment fences = file.asSlice(window, (FENCE_WINDOW + 1) * Long.BYTES);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    int count = 0;
    for (int at = 0; at < FENCE_WINDOW * Long.BYTES; at += BYTES) {
      count += longs(fences, Long.BYTES + at).lt(wanted).trueCount();
    }
    return count & (FENCE_WINDOW - 1);
  }

  @Override
  public int marksBelow(MemorySegment file, long sketch, short mark) {
    MemorySegment marks = file.asSlice(sketch, SKETCH_BYTES);
    ShortVector wanted = ShortVector.broadcast(SHORTS, mark);
    int count = 0;
    for (int at = 0; at < SKETCH_BYTES; at += BYTES) {
      count +=
          ShortVector.fromMemorySegment(SHORTS, marks, at, LITTLE_ENDIAN).lt(wanted).trueCount();
    }
    return count & (MARKS - 1);
  }

  @Override
  public int longsBelow(MemorySegment file, long block, long stray, long key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Long.BYTES);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    int count = Long.bitCount(longs(keys, LAST_LONGS).lt(wanted).toLong() >>> LONGS_SEEN_TWICE);
    for (int at = 0; at < LAST_LONGS; at += BYTES) {
      count += longs(keys, at).lt(wanted).trueCount();
    }
    return count + Reads.below(stray, key);
  }

  @Override
  public int intsBelow(MemorySegment file, long block, int stray, int key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Integer.BYTES);
    IntVector wanted = IntVector.broadcast(INTS, key);
    int count = Long.bitCount(ints(keys, LAST_INTS).lt(wanted).toLong() >>> INTS_SEEN_TWICE);
    for (int at = 0; at < LAST_INTS; at += BYTES) {
      count += ints(keys, at).lt(wanted).trueCount();
    }
    return count + Reads.below(stray, key);
  }

  // The stray key is compared as a vector too: a scalar comparison would become a branch.

  @Override
  public boolean longsHold(MemorySegment file, long block, long stray, long key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Long.BYTES);
    LongVector wanted = LongVector.broadcast(LONGS, key);
    VectorMask<Long> equal = wanted.eq(stray).or(longs(keys, LAST_LONGS).eq(wanted));
    for (int at = 0; at < LAST_LONGS; at += BYTES) {
      equal = equal.or(longs(keys, at).eq(wanted));
    }
    return equal.anyTrue();
  }

  @Override
  public boolean intsHold(MemorySegment file, long block, int stray, int key) {
    MemorySegment keys = file.asSlice(block, BLOCK * Integer.BYTES);
    IntVector wanted = IntVector.broadcast(INTS, key);
    VectorMask<Integer> equal = wanted.eq(stray).or(ints(keys, LAST_INTS).eq(wanted));
    for (int at = 0; at < LAST_INTS; at += BYTES) {
      equal = equal.or(ints(keys, at).eq(wanted));
    }
    return equal.anyTrue();
  }

  private static LongVector longs(MemorySegment keys, int at) {
    return LongVector.fromMemorySegment(LONGS, keys, at, LITTLE_ENDIAN);
  }

  private static IntVector ints(MemorySegment keys, int at) {
    return IntVector.fromMemorySegment(INTS, keys, at, LITTLE_ENDIAN);
  }
}
