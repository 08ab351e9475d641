package io.minwep.internal.search.kernel;

import static io.minwep.internal.format.GuideLayout.FENCE_WINDOW;
import static io.minwep.internal.format.GuideLayout.FRACTIONS;
import static io.minwep.internal.format.NodeLayout.FANOUT;
import static io.minwep.internal.search.kernel.BranchFree.below;

import io.minwep.internal.memory.ArrayReader;
import io.minwep.internal.memory.Platform;
import io.minwep.internal.memory.Region;

/** The kernel that needs no Vector API. It binary-searches sorted arrays and scans the others. */
final class ScalarKernel implements Kernel {
  private static final ArrayReader FENCE = Platform.CURRENT.arrayReader(FENCE_WINDOW, Long.BYTES);
  private static final ArrayReader FRACTION = Platform.CURRENT.arrayReader(FRACTIONS, Short.BYTES);
  private static final ArrayReader LONG_KEY = Platform.CURRENT.arrayReader(BLOCK, Long.BYTES);
  private static final ArrayReader INT_KEY = Platform.CURRENT.arrayReader(BLOCK, Integer.BYTES);
  private static final ArrayReader CODE = Platform.CURRENT.arrayReader(FANOUT, Integer.BYTES);

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int fencesBelow(Region region, long window, long key) {
    long count = 4L * below(FENCE.getLong(region, window, 4L), key);
    count += 2L * below(FENCE.getLong(region, window, count + 2), key);
    return (int) count + below(FENCE.getLong(region, window, count + 1), key);
  }

  @Override
  public int fractionsBelow(Region region, long sketch, short fraction) {
    // Three independent reads at a time, so that the sketch's two cache lines miss together.
    long count = quarters(region, sketch, 0, FRACTIONS / 4, fraction);
    count = quarters(region, sketch, count, FRACTIONS / 16, fraction);
    return (int) quarters(region, sketch, count, 1, fraction);
  }

  private static long quarters(Region region, long sketch, long from, long step, long fraction) {
    long passed =
        ((FRACTION.getShort(region, sketch, from + step - 1) - fraction) >>> 63)
            + ((FRACTION.getShort(region, sketch, from + 2 * step - 1) - fraction) >>> 63)
            + ((FRACTION.getShort(region, sketch, from + 3 * step - 1) - fraction) >>> 63);
    return from + passed * step;
  }

  @Override
  public int longsBelow(Region region, long block, long stray, long key) {
    int count = below(stray, key);
    for (int i = 0; i < BLOCK; i++) {
      count += below(LONG_KEY.getLong(region, block, i), key);
    }
    return count;
  }

  @Override
  public int intsBelow(Region region, long block, int stray, int key) {
    int count = below(stray, key);
    for (int i = 0; i < BLOCK; i++) {
      count += below(INT_KEY.getInt(region, block, i), key);
    }
    return count;
  }

  // Subtracting bias maps a match to MIN_VALUE, so a branch-free minimum detects it.

  @Override
  public boolean longsContain(Region region, long block, long stray, long key) {
    long bias = key ^ Long.MIN_VALUE;
    long least = stray - bias;
    for (int i = 0; i < BLOCK; i++) {
      least = Math.min(least, LONG_KEY.getLong(region, block, i) - bias);
    }
    return least == Long.MIN_VALUE;
  }

  @Override
  public boolean intsContain(Region region, long block, int stray, int key) {
    int bias = key ^ Integer.MIN_VALUE;
    int least = stray - bias;
    for (int i = 0; i < BLOCK; i++) {
      least = Math.min(least, INT_KEY.getInt(region, block, i) - bias);
    }
    return least == Integer.MIN_VALUE;
  }

  @Override
  public int firstCodeNotBelow(Region region, long node, int from, int code) {
    int i = from;
    while (i < FANOUT && CODE.getInt(region, node, i) < code) {
      i++;
    }
    return i;
  }
}
