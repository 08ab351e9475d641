package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;
import static io.minwep.internal.search.kernel.Kernel.BLOCK;

import io.minwep.internal.format.TreeShape;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The MinWEP translation of one height, as tables that all trees of that height share.
 *
 * <p>The tables describe the four bottom subtrees around the top. The outer two serve for all the
 * others on their side, so the tables grow with the square root of the tree.
 *
 * <pre>
 *   bottoms  | 0 | ... | half-2 | half-1 | top | half | half+1 | ... |
 *   model    | 0 |  0  |   0    |   1    |     |  2   |   3    |  3  |
 * </pre>
 *
 * <p>No cut divides a subtree of four levels, and two such siblings are never more than their root
 * apart. So a group's 31 keys are always a <i>block</i> of 30 slots and one <i>stray</i> nearby.
 *
 * @param shape the tree
 * @param keys by rank within the models: the slot, less {@code bottom * bottomSize}
 * @param groups by group within the models: its location, less the same
 * @param separators by group within the models: its separator's slot, less the same; and then by
 *     bottom subtree, the slot of the key after it
 */
@SuppressWarnings(
    "ArrayRecordComponent") // A record, as the compiler trusts its fields; see SearchPlan.
record SlotTables(TreeShape shape, int[] keys, int[] groups, long[] separators) {
  private static final int MODELS = 4;
  private static final int GROUP = 1 << GROUP_BITS;
  private static final Map<TreeShape, SlotTables> SHARED = new ConcurrentHashMap<>();

  static SlotTables of(TreeShape shape) {
    return SHARED.computeIfAbsent(shape, SlotTables::tabulate);
  }

  /** Returns the slot of the key that has this rank. */
  long ofRank(long rank) {
    int bottomSize = shape.bottomSize();
    int height = shape.bottomHeight();
    if ((rank & bottomSize) == bottomSize) {
      return separators[groups.length + (int) (rank >>> height)];
    }
    return (rank >>> height) * bottomSize + keys[inModels(rank, height)];
  }

  /**
   * Returns the slot of a group's separator, with no branch. The last group of a complete tree has
   * none, and gets that of the greatest key.
   */
  long ofSeparator(long group) {
    int bits = shape.bottomHeight() - GROUP_BITS;
    long bottom = group >>> bits;
    long inTop = bottom - ((group + 1) >>> bits); // all ones or none
    int entry = inModels(group, bits);
    entry += (int) ((groups.length + bottom - entry) & inTop);
    return (bottom * shape.bottomSize() & ~inTop) + separators[entry];
  }

  /** Returns the slot that a rank would have if each bottom subtree were sorted. */
  long near(long rank) {
    long bottom = rank >>> shape.bottomHeight();
    return rank - bottom + (shape.topSize() & (shape.half() - 1 - bottom) >> 63);
  }

  /** Returns a group's location, to be taken apart by {@link #block} and {@link #stray}. */
  long ofGroup(long group) {
    int bits = shape.bottomHeight() - GROUP_BITS;
    return (group >>> bits) * ((long) shape.bottomSize() << Byte.SIZE)
        + groups[inModels(group, bits)];
  }

  /** Returns the first slot of the block at a location. */
  static long block(long location) {
    return location >> Byte.SIZE;
  }

  /** Returns the slot of the stray key at a location. */
  static long stray(long location) {
    return block(location) + (byte) location;
  }

  /** Brings one of the {@code 1 << bits} items of a bottom to its model's place, with no branch. */
  private int inModels(long item, int bits) {
    long inBottom = item & ((1L << bits) - 1);
    long fromFirst = item - ((long) firstModel(shape) << bits);
    return (int) Math.max(Math.min(fromFirst, inBottom + ((MODELS - 1L) << bits)), inBottom);
  }

  private static int firstModel(TreeShape shape) {
    return Math.max(shape.half() - 2, 0);
  }

  private static SlotTables tabulate(TreeShape shape) {
    int height = shape.bottomHeight();
    int[] keys = new int[(shape.topSize() == 0 ? 1 : MODELS) << height];
    for (int model = 0; model << height < keys.length; model++) {
      long bottom = (long) firstModel(shape) + model;
      int[] slots = shape.slotsInBottom(shape.arrangement(bottom));
      int pastTop = (int) (shape.bottomStart(bottom) - bottom * slots.length);
      for (int rank = 0; rank < slots.length; rank++) {
        keys[(model << height) + rank] = slots[rank] + pastTop;
      }
    }
    int[] groups = new int[height < GROUP_BITS ? 0 : keys.length / GROUP];
    Arrays.setAll(groups, group -> locate(keys, group * GROUP));
    long[] separators = new long[groups.length + shape.topSize() + 1];
    for (int group = 0; group < groups.length; group++) {
      separators[group] = keys[group * GROUP + GROUP - 1];
    }
    for (int bottom = 0; bottom <= shape.topSize() && height > 0; bottom++) {
      separators[groups.length + bottom] =
          shape.slot(Math.min((bottom + 1L) << height, shape.capacity()) - 1);
    }
    return new SlotTables(shape, keys, groups, separators);
  }

  private static int locate(int[] keys, int firstRank) {
    int[] slots = Arrays.copyOfRange(keys, firstRank, firstRank + BLOCK + 1);
    Arrays.sort(slots);
    boolean strayIsLast = slots[BLOCK - 1] - slots[0] == BLOCK - 1;
    int block = slots[strayIsLast ? 0 : 1];
    int stray = slots[strayIsLast ? BLOCK : 0];
    return block << Byte.SIZE | Byte.toUnsignedInt((byte) (stray - block));
  }
}
