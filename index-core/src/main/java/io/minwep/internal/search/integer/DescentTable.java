package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.format.TreeShape;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides the tree above its blocks into <i>steps</i>: subtrees of up to four levels whose keys are
 * adjacent in the MinWEP order. All trees of one height share a table.
 *
 * <pre>
 *   step   | first slot: 32 | index of its first child step: 29 | height: 3 |
 * </pre>
 *
 * <p>Step 0 is the root of the top, and steps 1 to 4 are the roots of the sample bottom subtrees of
 * {@link SlotTables}. A slot is relative to the start of the top, or as in those tables.
 */
final class DescentTable {
  static final int TOP = 0;
  static final int FIRST_SAMPLE = 1;

  private static final int HEIGHT_BITS = 3;
  private static final Map<TreeShape, long[]> SHARED = new ConcurrentHashMap<>();

  private long[] steps = new long[FIRST_SAMPLE + SlotTables.SAMPLES];
  private int size = steps.length;

  private DescentTable() {}

  static long[] of(SlotTables slots) {
    return SHARED.computeIfAbsent(slots.shape(), shape -> compute(slots));
  }

  static int firstSlot(long step) {
    return (int) (step >> Integer.SIZE);
  }

  static int firstChild(long step) {
    return (int) step >>> HEIGHT_BITS;
  }

  static int height(long step) {
    return (int) step & ((1 << HEIGHT_BITS) - 1);
  }

  private static long[] compute(SlotTables slots) {
    TreeShape shape = slots.shape();
    int bottomHeight = shape.bottomHeight();
    DescentTable table = new DescentTable();
    table.divide(
        TOP,
        0,
        shape.height() - bottomHeight,
        key -> (int) (slots.ofRank(((key + 1L) << bottomHeight) - 1) - shape.topStart()));
    for (int sample = 0; sample << bottomHeight < slots.keys().length; sample++) {
      int first = sample << bottomHeight;
      table.divide(
          FIRST_SAMPLE + sample,
          0,
          bottomHeight - BLOCK_BITS,
          key -> slots.keys()[first + ((key + 1) << BLOCK_BITS) - 1]);
    }
    return Arrays.copyOf(table.steps, table.size);
  }

  /** Describes a subtree, whose keys in order are numbered from {@code first}. */
  private void divide(int index, int first, int levels, IntUnaryOperator slotOfKey) {
    for (int height = Math.min(levels, BLOCK_BITS); height > 0; height--) {
      int below = levels - height;
      IntSummaryStatistics slots =
          IntStream.range(1, 1 << height)
              .map(i -> slotOfKey.applyAsInt(first + (i << below) - 1))
              .summaryStatistics();
      if (slots.getMax() - slots.getMin() + 1 == slots.getCount()) {
        int children = below == 0 ? 0 : reserve(1 << height);
        steps[index] =
            (long) slots.getMin() << Integer.SIZE | (long) children << HEIGHT_BITS | height;
        for (int child = 0; below > 0 && child < 1 << height; child++) {
          divide(children + child, first + (child << below), below, slotOfKey);
        }
        return;
      }
    }
  }

  private int reserve(int count) {
    if (size + count > steps.length) {
      steps = Arrays.copyOf(steps, 2 * (size + count));
    }
    size += count;
    return size - count;
  }
}
