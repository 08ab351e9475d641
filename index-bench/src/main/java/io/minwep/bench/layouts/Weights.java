package io.minwep.bench.layouts;

import java.util.stream.IntStream;

/** How often a search takes an edge, in proportion to the others. */
public enum Weights {
  /** Half as often at each level down. */
  GEOMETRIC,
  /**
   * In proportion to the nodes below it, as when every node is equally likely to be searched for.
   */
  EXACT;

  /** Returns the weight of the edge into a subtree of this height. */
  double into(int height) {
    return Layout.size(height) + (this == GEOMETRIC ? 1 : 0);
  }

  /** Returns the weight of all the edges of a tree. */
  double total(int height) {
    return IntStream.range(1, height).mapToDouble(d -> (1 << d) * into(height - d)).sum();
  }
}
