package io.minwep.internal.search.kernel;

import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.format.SketchLayout.FRACTIONS;
import static io.minwep.internal.format.SketchLayout.FRACTION_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;
import static io.minwep.internal.search.kernel.BranchFree.below;
import static io.minwep.internal.search.kernel.BranchFree.matchHalves;
import static io.minwep.internal.search.kernel.BranchFree.negativeIfEqual;

import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;

/** The kernel that needs no Vector API. It binary-searches sorted arrays and scans the others. */
final class ScalarKernel implements Kernel {

  private static final ArrayReader FRACTION = Platform.CURRENT.arrayReader(FRACTIONS, Short.BYTES);

  private static final ArrayReader LONG_BLOCK =
      Platform.CURRENT.arrayReader(BLOCK_KEYS, Long.BYTES);

  private static final ArrayReader LONG_GROUP =
      Platform.CURRENT.arrayReader(2 * BLOCK_KEYS, Long.BYTES);

  private static final ArrayReader HALF_BLOCK =
      Platform.CURRENT.arrayReader(BLOCK_KEYS / 2, Long.BYTES);
  private static final ArrayReader LONG_LINE = Platform.CURRENT.arrayReader(8, Long.BYTES);
  private static final ArrayReader INT_LINE = Platform.CURRENT.arrayReader(16, Integer.BYTES);
  private static final ArrayReader CODE = Platform.CURRENT.arrayReader(FANOUT, Integer.BYTES);

  @Override
  public String name() {
    return "scalar";
  }

  /** A loop for the same reason as {@link #fractionsBelow}. */
  @Override
  public int fencesBelow(Region region, long window, long key) {
    long count = 0;
    for (int shift = 2; shift >= 0; shift--) {
      count +=
          (long) below(LONG_LINE.getLong(region, window, (count + (1 << shift)) & 7), key) << shift;
    }
    return (int) count;
  }

  /**
   * Makes three independent reads at a time, so that the sketch's two cache lines miss together.
   * Each read in the source takes a share of the JIT's inlining budget, and nine would leave too
   * little for the rest of a lookup. So this is a loop, which the JIT unrolls after inlining.
   */
  @Override
  public int fractionsBelow(Region region, long sketch, short fraction) {
    long count = 0;
    for (int shift = FRACTION_BITS - 2; shift >= 0; shift -= 2) {
      long step = 1L << shift;
      int passed =
          below(FRACTION.getShort(region, sketch, count + step - 1), fraction)
              + below(FRACTION.getShort(region, sketch, count + 2 * step - 1), fraction)
              + below(FRACTION.getShort(region, sketch, count + 3 * step - 1), fraction);
      count += passed * step;
    }
    return (int) count;
  }

  // Subtracting bias maps a match to MIN_VALUE, so a branch-free minimum detects it. Java 17 has no
  // such minimum for longs.

  /** Reads two keys at a time. If their number is odd, the last two overlap the rest. */
  @Override
  public long matchInt(Region region, long first, int count, int key) {
    long equal =
        count % 2 == 0 ? 0 : matchHalves(region.getLong(first + (count - 2L) * Integer.BYTES), key);
    for (int i = 0; i < count / 2; i++) {
      equal |= matchHalves(pairAt(region, first, count, i), key);
    }
    return equal | equal << Integer.SIZE;
  }

  @Override
  public long matchLong(Region region, long first, int count, long key) {
    long equal = 0;
    for (int i = 0; i < count; i++) {
      equal |= negativeIfEqual(keyAt(region, first, count, i), key);
    }
    return equal;
  }

  @Override
  public int longsBelow(Region region, long first, int count, long key) {
    int passed = 0;
    for (int i = 0; i < count; i++) {
      // In a loop C2 makes this a conditional move, with half the instructions of BranchFree.
      passed += keyAt(region, first, count, i) < key ? 1 : 0;
    }
    return passed;
  }

  @Override
  public int intsBelow(Region region, long first, int count, int key) {
    long passed =
        count % 2 == 0 ? 0 : below(region.getInt(first + (count - 1L) * Integer.BYTES), key);
    for (int i = 0; i < count / 2; i++) {
      long pair = pairAt(region, first, count, i);
      passed += (((pair >> Integer.SIZE) - key) >>> 63) + below((int) pair, key);
    }
    return (int) passed;
  }

  /** Two rounds of two independent comparisons choose among nine counts. */
  @Override
  public int longsBelowInLine(Region region, long line, long key) {
    long count =
        3L
            * (below(LONG_LINE.getLong(region, line, 2), key)
                + below(LONG_LINE.getLong(region, line, 5), key));
    return (int) count
        + below(LONG_LINE.getLong(region, line, count), key)
        + below(LONG_LINE.getLong(region, line, count + 1), key);
  }

  @Override
  public int intsBelowInLine(Region region, long line, int key) {
    long count =
        4L
            * (below(INT_LINE.getInt(region, line, 3), key)
                + below(INT_LINE.getInt(region, line, 7), key)
                + below(INT_LINE.getInt(region, line, 11), key));
    count += 2L * below(INT_LINE.getInt(region, line, count + 1), key);
    return (int) count
        + below(INT_LINE.getInt(region, line, count), key)
        + below(INT_LINE.getInt(region, line, count + 1), key);
  }

  @Override
  public int longsBelowAmong(Region region, long first, int count, long key) {
    int passed = 0;
    for (int i = 0; i < count; i++) {
      passed += below(region.getLong(first + (long) i * Long.BYTES), key);
    }
    return passed;
  }

  @Override
  public int intsBelowAmong(Region region, long first, int count, int key) {
    int passed = 0;
    for (int i = 0; i < count; i++) {
      passed += below(region.getInt(first + (long) i * Integer.BYTES), key);
    }
    return passed;
  }

  @Override
  public int lastCodeNotBelow(Region region, long node, int from, int code) {
    int i = from;
    while (i >= 0 && CODE.getInt(region, node, i) < code) {
      i--;
    }
    return i;
  }

  @Override
  public int firstCodeNotBelow(Region region, long node, int from, int code) {
    int i = from;
    while (i < FANOUT && CODE.getInt(region, node, i) < code) {
      i++;
    }
    return i;
  }

  // A reader is fast only where the JIT sees it as a constant, so each has a call of its own.

  private static long keyAt(Region region, long first, int count, int i) {
    return count == BLOCK_KEYS
        ? LONG_BLOCK.getLong(region, first, i)
        : LONG_GROUP.getLong(region, first, i);
  }

  private static long pairAt(Region region, long first, int count, int i) {
    return count == BLOCK_KEYS
        ? HALF_BLOCK.getLong(region, first, i)
        : LONG_BLOCK.getLong(region, first, i);
  }
}
