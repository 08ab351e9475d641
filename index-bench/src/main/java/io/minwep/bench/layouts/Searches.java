package io.minwep.bench.layouts;

import static java.util.Objects.requireNonNull;

import io.minwep.bench.layouts.Layout.Translation;
import org.jspecify.annotations.Nullable;

/** The measured loops: the template that {@link Searcher#of} copies. None branches on a key. */
final class Searches implements Searcher {
  /** Keeps the compiler from dropping positions that are never read. */
  int trail;

  private @Nullable Translation translation;
  private int[] nodes = {};
  private int[] keys = {};
  private int height;
  private int root;

  @Override
  public void build(Layout layout, int height) {
    this.height = height;
    translation = layout.translation().orElse(null);
    int[] positions = layout.positions(height);
    nodes = new int[WORDS * Layout.size(height)];
    keys = new int[positions.length];
    root = WORDS * (positions[1] - 1);
    for (int node = 1; node < positions.length; node++) {
      int at = WORDS * (positions[node] - 1);
      nodes[at] = Layout.key(height, node);
      keys[positions[node]] = nodes[at];
      if (node > 1) {
        nodes[WORDS * (positions[node / 2] - 1) + 1 + node % 2] = at;
      }
    }
  }

  @Override
  public long search(Way way, int[] wanted, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          way == Way.POINTERS
              ? follow(wanted[i])
              : way == Way.IMPLICIT
                  ? translate(requireNonNull(translation), wanted[i])
                  : compute(requireNonNull(translation), wanted[i]);
    }
    return sum;
  }

  private int follow(int wanted) {
    int at = root;
    while (nodes[at] != wanted) {
      at = nodes[at + 1 + ((nodes[at] - wanted) >>> 31)];
    }
    return nodes[at];
  }

  private int translate(Translation order, int wanted) {
    for (int node = 1; ; ) {
      int key = keys[order.position(height, node)];
      if (key == wanted) {
        return key;
      }
      node = 2 * node + ((key - wanted) >>> 31);
    }
  }

  private int compute(Translation order, int wanted) {
    for (int node = 1; ; ) {
      trail += order.position(height, node);
      int key = Layout.key(height, node);
      if (key == wanted) {
        return key;
      }
      node = 2 * node + ((key - wanted) >>> 31);
    }
  }
}
