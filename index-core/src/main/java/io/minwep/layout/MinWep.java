package io.minwep.layout;

/**
 * Where each node of a complete binary search tree stands in the MinWEP order.
 *
 * <pre>{@code
 * MinWep.position(3, 1);                       // 4: the root stands in the middle of 7
 * MinWep.position(3, MinWep.nodeOfRank(3, 1)); // 3: the order is 1 3 2 4 6 5 7
 * }</pre>
 *
 * <p>The order is that of Lindstrom and Rajan, "Optimal Hierarchical Layouts for Cache-Oblivious
 * Search Trees". It arranges a subtree in one of two ways, and the whole tree in the first:
 *
 * <ul>
 *   <li><b>In-order.</b> The root stands in the middle. The right subtree follows it, pre-order,
 *       and the left subtree is the mirror image of that.
 *   <li><b>Pre-order.</b> The subtree is {@linkplain #cut cut}. The top comes first, pre-order with
 *       left and right exchanged. The bottom subtrees follow in key order, the first pre-order and
 *       the others in-order.
 * </ul>
 *
 * <p>Nodes are numbered breadth-first: the root is 1, and the children of {@code i} are {@code 2i}
 * and {@code 2i + 1}. Positions count from 1, as in the paper. Ranks count from 0.
 */
public final class MinWep {
  /** The greatest height that is translated: a tree of 2<sup>40</sup> − 1 nodes. */
  public static final int MAX_HEIGHT = 40;

  private MinWep() {}

  /**
   * Translates a breadth-first node number to its position, from 1 to 2<sup>height</sup> − 1.
   *
   * @throws IllegalArgumentException if the tree has no such node
   */
  public static long position(int height, long node) {
    checkRange("node", node, 1, size(height));
    int depth = 63 - Long.numberOfLeadingZeros(node);
    long key = (2 * (node - (1L << depth)) + 1) << (height - 1 - depth);

    // Each round narrows to the part of the subtree that holds the key, and renumbers the part's
    // keys from 1. The part starts at `position` and runs in `direction`.
    long position = 1;
    long direction = 1;
    boolean inOrder = true;
    for (int levels = height; levels > 1; ) {
      if (inOrder) {
        long root = 1L << --levels;
        position += direction * (root - 1);
        if (key == root) {
          break;
        }
        direction *= Long.signum(key - root);
        position += direction;
        key = Math.abs(key - root);
        inOrder = false;
      } else {
        int topHeight = cut(levels);
        int bottomHeight = levels - topHeight;
        long bottomSize = (1L << bottomHeight) - 1;
        long bottom = key >>> bottomHeight;
        key &= bottomSize;
        if (key == 0) {
          key = (1L << topHeight) - bottom;
          levels = topHeight;
        } else {
          position += direction * ((1L << topHeight) - 1 + bottom * bottomSize);
          levels = bottomHeight;
          inOrder = bottom > 0;
        }
      }
    }
    return position;
  }

  /**
   * Returns the breadth-first number of the node that has {@code rank} nodes to its left.
   *
   * @throws IllegalArgumentException if the tree has no such node
   */
  public static long nodeOfRank(int height, long rank) {
    checkRange("rank", rank, 0, size(height) - 1);
    long key = rank + 1;
    return (key | 1L << height) >>> (Long.numberOfTrailingZeros(key) + 1);
  }

  /**
   * Returns how many levels form the top of a pre-order subtree of this height.
   *
   * @throws IllegalArgumentException unless the height is from 1 to {@link #MAX_HEIGHT}
   */
  public static int cut(int height) {
    checkRange("height", height, 1, MAX_HEIGHT);
    return height <= 5 ? 1 : (height - 1) / 2;
  }

  private static long size(int height) {
    checkRange("height", height, 1, MAX_HEIGHT);
    return (1L << height) - 1;
  }

  private static void checkRange(String name, long value, long least, long greatest) {
    if (value < least || value > greatest) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + greatest + ": " + value);
    }
  }
}
