package io.minwep.bench.layouts;

import io.minwep.bench.layouts.Layout.Translation;
import org.jspecify.annotations.Nullable;

/** The keys 1 to n in one layout, with pointers and without. */
final class SearchTree {
  /** The 32-bit words of a node with pointers: its key, then where its two children start. */
  static final int WORDS = 3;

  final int height;
  final @Nullable Translation translation;
  final int[] nodes;
  final int root;
  final int[] keys;

  SearchTree(Layout layout, int height) {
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
}
