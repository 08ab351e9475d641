package io.minwep.internal.search.kernel;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;

/**
 * Little-endian reads. The layouts are unaligned, which spares each read a check. No lookup makes a
 * slice: the compiler does not always inline that, and it then allocates.
 */
public final class BranchFree {
  public static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
  public static final ValueLayout.OfShort SHORT =
      ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private BranchFree() {}

  /** Returns a reader of arrays so long. It takes a segment, an array's offset, and an index. */
  public static VarHandle elementOf(int length, ValueLayout element) {
    return MemoryLayout.sequenceLayout(length, element)
        .varHandle(MemoryLayout.PathElement.sequenceElement());
  }

  public static long longAt(MemorySegment file, long offset) {
    return file.get(LONG, offset);
  }

  public static int intAt(MemorySegment file, long offset) {
    return file.get(INT, offset);
  }

  public static short shortAt(MemorySegment file, long offset) {
    return file.get(SHORT, offset);
  }

  public static void copy(MemorySegment file, long offset, byte[] to, int from, int length) {
    MemorySegment.copy(file, ValueLayout.JAVA_BYTE, offset, to, from, length);
  }

  /** Returns 1 if {@code a < b}, or else 0, by arithmetic that no profile turns into a branch. */
  public static int below(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> 63);
  }

  public static int below(int a, int b) {
    return (int) (((long) a - b) >>> 63);
  }
}
