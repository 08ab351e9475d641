package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.GROUP_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_BITS;
import static io.minwep.internal.format.TreeShape.BLOCK_KEYS;

import io.minwep.internal.format.TreeShape;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tables that translate a rank to its slot in the MinWEP order. All trees of one height share them.
 *
 * <p>The tables cover four <i>samples</i>: the bottom subtrees around the top. Every other bottom
 * subtree is arranged like the outer sample on its side, so the tables grow only with the square
 * root of the tree.
 *
 * <pre>
 *   bottoms  | 0 | ... | half-2 | half-1 | top | half | half+1 | ... |
 *   sample   | 0 |  0  |   0    |   1    |     |  2   |   3    |  3  |
 * </pre>
 *
 * <p>A subtree of four levels is always contiguous, and at most their parent lies between two such
 * siblings. So a group's 31 keys are always 30 adjacent slots and one <i>stray</i> key nearby. A
 * <i>location</i> packs both slots into one number.
 *
 * @param shape the tree
 * @param keys each sample key's slot, relative to {@code bottom * bottomSize}
 * @param blocks each sample block's first slot, relative to the same
 * @param groups each sample group's packed location, relative to the same
 * @param separators the relative slot of each sample group's separator, followed by the absolute
 *     slot of the key after each bottom subtree
 */
@SuppressWarnings("ArrayRecordComponent") // Must be a record: see Plan.
record SlotTables(TreeShape shape, int[] keys, int[] blocks, int[] groups, long[] separators) {
  static final int SAMPLES = 4;
  private static final int GROUP = 1 << GROUP_BITS;
  static final int ADJACENT = 2 * BLOCK_KEYS;
  private static final Map<TreeShape, SlotTables> SHARED = new ConcurrentHashMap<>();

  static SlotTables of(TreeShape shape) {
    return SHARED.computeIfAbsent(shape, SlotTables::compute);
  }

  /** Returns the slot of the key that has this rank. */
  long ofRank(long rank) {
    int bottomSize = shape.bottomSize();
    int height = shape.bottomHeight();
    if ((rank & bottomSize) == bottomSize) {
      return separators[groups.length + (int) (rank >>> height)];
    }
    return (rank >>> height) * bottomSize + keys[sampleIndex(rank, height)];
  }

  /**
   * Returns the slot of a group's separator, with no branch. The last group of a complete tree has
   * none, and gets that of the greatest key.
   */
  long ofSeparator(long group) {
    int bits = shape.bottomHeight() - GROUP_BITS;
    long bottom = group >>> bits;
    long inTop = bottom - ((group + 1) >>> bits); // all ones or none
    int entry = sampleIndex(group, bits);
    entry += (int) ((groups.length + bottom - entry) & inTop);
    return (bottom * shape.bottomSize() & ~inTop) + separators[entry];
  }

  /** Returns the slot that a rank would have if each bottom subtree were sorted. */
  long near(long rank) {
    long bottom = rank >>> shape.bottomHeight();
    return rank - bottom + (shape.topSize() & (shape.half() - 1 - bottom) >> 63);
  }

  /** Returns the first slot of a block. */
  long ofBlock(long block) {
    int bits = shape.bottomHeight() - BLOCK_BITS;
    return (block >>> bits) * shape.bottomSize() + blocks[sampleIndex(block, bits)];
  }

  /** Returns the sample that a bottom subtree is arranged like. */
  int sampleOf(long bottom) {
    // In ints, since Java 17 has no branch-free minimum of longs.
    return Math.min(Math.max((int) bottom - firstSample(shape), 0), SAMPLES - 1);
  }

  /** Returns a group's location, to be unpacked by {@link #adjacent} and {@link #stray}. */
  long ofGroup(long group) {
    int bits = shape.bottomHeight() - GROUP_BITS;
    return (group >>> bits) * ((long) shape.bottomSize() << Byte.SIZE)
        + groups[sampleIndex(group, bits)];
  }

  /** Returns the first of the adjacent slots at a location. */
  static long adjacent(long location) {
    return location >> Byte.SIZE;
  }

  /** Returns the slot of the stray key at a location. */
  static long stray(long location) {
    return adjacent(location) + (byte) location;
  }

  /** Maps a rank or group, of which a bottom has {@code 1 << bits}, to its index in the samples. */
  private int sampleIndex(long item, int bits) {
    return sampleOf(item >>> bits) << bits | ((int) item & ((1 << bits) - 1));
  }

  private static int firstSample(TreeShape shape) {
    return Math.max(shape.half() - 2, 0);
  }

  private static SlotTables compute(TreeShape shape) {
    int height = shape.bottomHeight();
    int[] keys = new int[(shape.topSize() == 0 ? 1 : SAMPLES) << height];
    for (int sample = 0; sample << height < keys.length; sample++) {
      long bottom = (long) firstSample(shape) + sample;
      int[] slots = shape.slotsInBottom(shape.arrangement(bottom));
      int pastTop = (int) (shape.bottomStart(bottom) - bottom * slots.length);
      for (int rank = 0; rank < slots.length; rank++) {
        keys[(sample << height) + rank] = slots[rank] + pastTop;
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
    int[] blocks = new int[height < BLOCK_BITS ? 0 : keys.length >> BLOCK_BITS];
    Arrays.setAll(
        blocks,
        block ->
            Arrays.stream(keys, block << BLOCK_BITS, (block << BLOCK_BITS) + BLOCK_KEYS)
                .min()
                .orElseThrow());
    return new SlotTables(shape, keys, blocks, groups, separators);
  }

  private static int locate(int[] keys, int firstRank) {
    int[] slots = Arrays.copyOfRange(keys, firstRank, firstRank + GROUP - 1);
    Arrays.sort(slots);
    boolean strayIsLast = slots[ADJACENT - 1] - slots[0] == ADJACENT - 1;
    int block = slots[strayIsLast ? 0 : 1];
    int stray = slots[strayIsLast ? ADJACENT : 0];
    return block << Byte.SIZE | Byte.toUnsignedInt((byte) (stray - block));
  }
}
