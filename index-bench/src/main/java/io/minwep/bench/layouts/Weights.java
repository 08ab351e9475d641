package io.minwep.bench.layouts;

import java.util.stream.IntStream;

/** How often a search takes an edge, in proportion to the others. */
public enum Weights {
  /** Half as often at each level down. */
  GEOMETRIC,
  /** As often as there are nodes below it, each being wanted equally. */
  EXACT;

  /** Returns the weight of the edge into a subtree so high. */
  double into(int height) {
    return Layout.size(height) + (this == GEOMETRIC ? 1 : 0);
  }

  /** Returns the weight of all the edges of a tree. */
  double total(int height) {
    return IntStream.range(1, height).mapToDouble(d -> (1 << d) * into(height - d)).sum();
  }
}
