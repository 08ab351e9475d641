package io.minwep.bench.layouts;

import static java.util.Objects.requireNonNull;

import io.minwep.bench.layouts.Layout.Translation;

/** The measured loops: the template that {@link Searcher#fresh} copies. None branches on a key. */
final class SearchLoops implements Searcher {
  /** Keeps the compiler from dropping positions that are never read. */
  int positionSum;

  @Override
  public long search(SearchTree tree, SearchMode mode, int[] wanted, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          mode == SearchMode.POINTERS
              ? follow(tree.nodes, tree.root, wanted[i])
              : mode == SearchMode.IMPLICIT
                  ? translate(requireNonNull(tree.translation), tree.height, tree.keys, wanted[i])
                  : compute(requireNonNull(tree.translation), tree.height, wanted[i]);
    }
    return sum;
  }

  private static int follow(int[] nodes, int root, int wanted) {
    int at = root;
    while (nodes[at] != wanted) {
      at = nodes[at + 1 + ((nodes[at] - wanted) >>> 31)];
    }
    return nodes[at];
  }

  private static int translate(Translation order, int height, int[] keys, int wanted) {
    for (int node = 1; ; ) {
      int key = keys[order.position(height, node)];
      if (key == wanted) {
        return key;
      }
      node = 2 * node + ((key - wanted) >>> 31);
    }
  }

  private int compute(Translation order, int height, int wanted) {
    for (int node = 1; ; ) {
      positionSum += order.position(height, node);
      int key = Layout.key(height, node);
      if (key == wanted) {
        return key;
      }
      node = 2 * node + ((key - wanted) >>> 31);
    }
  }
}
