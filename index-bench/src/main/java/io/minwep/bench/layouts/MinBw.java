package io.minwep.bench.layouts;

import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * The minimum-bandwidth layout, which minimises the longest edge. No layout does better than {@link
 * #bandwidth}, since the nodes at the two ends are at most 2(h − 1) edges apart. This one reaches
 * it by filling slots from the far end towards the root. Placing a node reserves the last free slot
 * within reach for each new neighbour. An unreserved slot takes the next leaf.
 */
final class MinBw extends Symmetric {
  static int bandwidth(int height) {
    return Math.ceilDiv(Layout.size(height - 1), height - 1);
  }

  @Override
  public String name() {
    return "minbw";
  }

  @Override
  void arrange(int height, IntConsumer next) {
    int size = Layout.size(height);
    int reach = bandwidth(height + 1);
    int[] slots = new int[size + reach * (height + 1)];
    BitSet reserved = new BitSet();
    BitSet seen = new BitSet();
    int leaf = 1 << (height - 1);
    for (int slot = 0; slot < slots.length; slot++) {
      leaf = seen.nextClearBit(leaf);
      if (slots[slot] == 0 && leaf <= size) {
        slots[slot] = leaf;
        seen.set(leaf);
      }
      int node = slots[slot];
      for (int neighbour : new int[] {node / 2, 2 * node, 2 * node + 1}) {
        if (node > 0 && neighbour > 0 && neighbour <= size && !seen.get(neighbour)) {
          int latest = reserved.previousClearBit(slot + reach);
          if (latest <= slot) {
            throw new IllegalStateException("minbw has no slot left at height " + (height + 1));
          }
          slots[latest] = neighbour;
          reserved.set(latest);
          seen.set(neighbour);
        }
      }
    }
    for (int slot = slots.length - 1; slot >= 0; slot--) {
      if (slots[slot] > 0) {
        next.accept(slots[slot]);
      }
    }
  }
}
