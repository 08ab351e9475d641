package io.minwep.internal.search.kernel;

import static io.minwep.internal.format.GuideLayout.FENCE_WINDOW;
import static io.minwep.internal.format.GuideLayout.FRACTIONS;
import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.search.kernel.BranchFree.below;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;

/**
 * The kernel of a JVM that has no vector module. It bisects what is sorted and scans the rest. Each
 * method reads an array of constant length, which leaves one bounds check for all of its reads.
 */
final class ScalarKernel implements Kernel {
  private static final VarHandle FENCE = BranchFree.elementOf(FENCE_WINDOW, BranchFree.LONG);
  private static final VarHandle FRACTION = BranchFree.elementOf(FRACTIONS, BranchFree.SHORT);
  private static final VarHandle LONG_KEY = BranchFree.elementOf(BLOCK, BranchFree.LONG);
  private static final VarHandle INT_KEY = BranchFree.elementOf(BLOCK, BranchFree.INT);
  private static final VarHandle CODE = BranchFree.elementOf(FANOUT, BranchFree.INT);

  @Override
  public int fencesBelow(MemorySegment file, long window, long key) {
    long count = 4L * below((long) FENCE.get(file, window, 4L), key);
    count += 2L * below((long) FENCE.get(file, window, count + 2), key);
    return (int) count + below((long) FENCE.get(file, window, count + 1), key);
  }

  @Override
  public int fractionsBelow(MemorySegment file, long sketch, short fraction) {
    // Three independent reads at a time, so that the sketch's two cache lines miss together.
    long count = quarters(file, sketch, 0, FRACTIONS / 4, fraction);
    count = quarters(file, sketch, count, FRACTIONS / 16, fraction);
    return (int) quarters(file, sketch, count, 1, fraction);
  }

  private static long quarters(
      MemorySegment file, long sketch, long from, long step, long fraction) {
    long passed =
        (((short) FRACTION.get(file, sketch, from + step - 1) - fraction) >>> 63)
            + (((short) FRACTION.get(file, sketch, from + 2 * step - 1) - fraction) >>> 63)
            + (((short) FRACTION.get(file, sketch, from + 3 * step - 1) - fraction) >>> 63);
    return from + passed * step;
  }

  @Override
  public int longsBelow(MemorySegment file, long block, long stray, long key) {
    int count = below(stray, key);
    for (int i = 0; i < BLOCK; i++) {
      count += below((long) LONG_KEY.get(file, block, (long) i), key);
    }
    return count;
  }

  @Override
  public int intsBelow(MemorySegment file, long block, int stray, int key) {
    int count = below(stray, key);
    for (int i = 0; i < BLOCK; i++) {
      count += below((int) INT_KEY.get(file, block, (long) i), key);
    }
    return count;
  }

  // Less the bias, an equal key is the least of all numbers; and a minimum takes no branch.

  @Override
  public boolean longsHold(MemorySegment file, long block, long stray, long key) {
    long bias = key ^ Long.MIN_VALUE;
    long least = stray - bias;
    for (int i = 0; i < BLOCK; i++) {
      least = Math.min(least, (long) LONG_KEY.get(file, block, (long) i) - bias);
    }
    return least == Long.MIN_VALUE;
  }

  @Override
  public boolean intsHold(MemorySegment file, long block, int stray, int key) {
    int bias = key ^ Integer.MIN_VALUE;
    int least = stray - bias;
    for (int i = 0; i < BLOCK; i++) {
      least = Math.min(least, (int) INT_KEY.get(file, block, (long) i) - bias);
    }
    return least == Integer.MIN_VALUE;
  }

  @Override
  public int firstCodeNotBelow(MemorySegment file, long node, int from, int code) {
    int i = from;
    while (i < FANOUT && (int) CODE.get(file, node, (long) i) < code) {
      i++;
    }
    return i;
  }
}
