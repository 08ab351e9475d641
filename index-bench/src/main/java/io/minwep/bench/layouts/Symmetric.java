package io.minwep.bench.layouts;

import java.util.function.IntConsumer;

/** A layout with the root in the middle, and on its left the mirror image of its right subtree. */
abstract class Symmetric implements Layout {
  /** Lists the nodes of the right subtree outwards from the root, numbered as a tree of its own. */
  abstract void arrange(int height, IntConsumer next);

  @Override
  public final int[] positions(int height) {
    int[] positions = new int[1 << height];
    int middle = 1 << (height - 1);
    positions[1] = middle;
    int[] distance = {0};
    if (height > 1) {
      arrange(
          height - 1,
          node -> {
            int width = Integer.highestOneBit(node);
            distance[0]++;
            positions[node + 2 * width] = middle + distance[0];
            positions[4 * width - 1 - node] = middle - distance[0];
          });
    }
    return positions;
  }
}
