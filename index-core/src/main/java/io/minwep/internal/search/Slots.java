package io.minwep.internal.search;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;
import static io.minwep.internal.search.Kernel.BLOCK;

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
 */
final class Slots {
  private static final int MODELS = 4;
  private static final int GROUP = 1 << GROUP_BITS;
  private static final Map<TreeShape, Slots> SHARED = new ConcurrentHashMap<>();

  private final TreeShape shape;
  private final int bottomSize;
  private final long firstModelRank;

  /** By rank within the models: the slot, less {@code bottom * bottomSize}. */
  private final int[] keys;

  private final int groupBits;
  private final long groupMask;
  private final long firstModelGroup;
  private final long lastModelGroups;
  private final long bottomStep;

  /** By group within the models: its location, less {@code bottom * bottomStep}. */
  private final int[] groups;

  static Slots of(TreeShape shape) {
    return SHARED.computeIfAbsent(shape, Slots::new);
  }

  private Slots(TreeShape shape) {
    this.shape = shape;
    int height = shape.bottomHeight();
    int firstModel = Math.max(shape.half() - 2, 0);
    bottomSize = shape.bottomSize();
    firstModelRank = (long) firstModel << height;
    keys = new int[(shape.topSize() == 0 ? 1 : MODELS) << height];
    for (int model = 0; model << height < keys.length; model++) {
      long bottom = (long) firstModel + model;
      int[] slots = shape.slotsInBottom(shape.arrangement(bottom));
      int pastTop = (int) (shape.bottomStart(bottom) - bottom * bottomSize);
      for (int rank = 0; rank < bottomSize; rank++) {
        keys[(model << height) + rank] = slots[rank] + pastTop;
      }
    }

    groupBits = Math.max(height - GROUP_BITS, 0);
    groupMask = (1L << groupBits) - 1;
    firstModelGroup = (long) firstModel << groupBits;
    lastModelGroups = (MODELS - 1L) << groupBits;
    bottomStep = (long) bottomSize << Byte.SIZE;
    groups = new int[height < GROUP_BITS ? 0 : keys.length / GROUP];
    Arrays.setAll(groups, group -> locate(keys, group * GROUP));
  }

  /** Returns the slot of the key that has this rank. */
  long ofRank(long rank) {
    long inBottom = rank & bottomSize;
    if (inBottom == bottomSize) {
      return shape.slot(rank);
    }
    int height = shape.bottomHeight();
    int model = fold(rank - firstModelRank, inBottom, (MODELS - 1L) << height);
    return (rank >>> height) * bottomSize + keys[model];
  }

  /** Returns a group's location, to be taken apart by {@link #block} and {@link #stray}. */
  long ofGroup(long group) {
    int model = fold(group - firstModelGroup, group & groupMask, lastModelGroups);
    return (group >>> groupBits) * bottomStep + groups[model];
  }

  /** Returns the first slot of the block at a location. */
  static long block(long location) {
    return location >> Byte.SIZE;
  }

  /** Returns the slot of the stray key at a location. */
  static long stray(long location) {
    return block(location) + (byte) location;
  }

  /** Brings a place in any bottom subtree to the same place in its model, with no branch. */
  private static int fold(long fromFirstModel, long inBottom, long lastModel) {
    return (int) Math.max(Math.min(fromFirstModel, inBottom + lastModel), inBottom);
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
