package io.minwep.internal.format;

import io.minwep.layout.MinWep;
import java.util.Arrays;

/**
 * How the tree section divides, near half its height, into a top and bottom subtrees.
 *
 * <pre>
 *   | bottom 0 | ... | bottom half-1 | top | bottom half | ... | the last that holds a key |
 * </pre>
 *
 * <p>The bottom subtrees are stored in key order, and the key between two of them belongs to the
 * top. All are arranged alike but the two beside the top, so three small tables translate any rank.
 *
 * <p>A <i>slot</i> is a position in the section, counted in keys from 0.
 *
 * @param height the levels of the whole tree; 0 if it is empty
 * @param bottomHeight the levels of each bottom subtree
 */
public record TreeShape(int height, int bottomHeight) {
  /** The most keys that one tree holds. */
  public static final long MAX_KEYS = (1L << MinWep.MAX_HEIGHT) - 1;

  /**
   * The height of a <i>block</i>: a lowest subtree, whose keys are always adjacent. Block {@code i}
   * holds the ranks from {@code 16 * i}, and the key after them is its <i>separator</i>.
   */
  public static final int BLOCK_BITS = 4;

  /** The number of keys in a block. */
  public static final int BLOCK_KEYS = (1 << BLOCK_BITS) - 1;

  /** The number of ways in which bottom subtrees are arranged. */
  public static final int ARRANGEMENTS = 3;

  /** A lower tree counts as a single bottom subtree, so that its bottoms are never tiny. */
  private static final int LEAST_CUT_HEIGHT = 9;

  /** Returns the shape of the lowest tree that holds this many keys. */
  public static TreeShape holding(long keys) {
    int height = Long.SIZE - Long.numberOfLeadingZeros(keys);
    return new TreeShape(
        height, height < LEAST_CUT_HEIGHT ? height : height - 1 - MinWep.cut(height - 1));
  }

  /** Returns the number of keys in the complete tree. */
  public long capacity() {
    return (1L << height) - 1;
  }

  /** Returns the number of keys in a bottom subtree. */
  public int bottomSize() {
    return (1 << bottomHeight) - 1;
  }

  /** Returns the number of keys in the top. */
  public int topSize() {
    return (1 << (height - bottomHeight)) - 1;
  }

  /** Returns the number of bottom subtrees stored before the top. */
  public int half() {
    return (topSize() + 1) / 2;
  }

  /** Returns the length of the section, which ends with the last bottom that a search can enter. */
  public long storedSlots(long keys) {
    return keys == 0 ? 0 : topSize() + (((keys - 1) >>> bottomHeight) + 1) * bottomSize();
  }

  /** Returns the first slot of the top. */
  public long topStart() {
    return (long) half() * bottomSize();
  }

  /** Returns the first slot of a bottom subtree. */
  public long bottomStart(long bottom) {
    return bottom * bottomSize() + (bottom < half() ? 0 : topSize());
  }

  /** Returns 0 for the bottom subtree just before the top, 1 for that just after it, or else 2. */
  public int arrangement(long bottom) {
    return bottom == half() - 1 ? 0 : bottom == half() ? 1 : 2;
  }

  /** Returns the slot of each rank in a bottom subtree, relative to its start. */
  public int[] slotsInBottom(int arrangement) {
    long example = topSize() == 0 || arrangement == 2 ? 0 : half() - 1 + arrangement;
    int[] slots = new int[bottomSize()];
    Arrays.setAll(
        slots, rank -> (int) (slot((example << bottomHeight) + rank) - bottomStart(example)));
    return slots;
  }

  /** Translates a rank without any table. */
  public long slot(long rank) {
    return MinWep.position(height, MinWep.nodeOfRank(height, rank)) - 1;
  }
}
