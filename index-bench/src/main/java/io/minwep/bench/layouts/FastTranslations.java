package io.minwep.bench.layouts;

import io.minwep.bench.layouts.Layout.Translation;
import io.minwep.layout.MinWep;
import java.util.Optional;

/**
 * Specialised position functions, which are faster than the general loop of {@link
 * RecursiveLayout}.
 */
final class FastTranslations {
  private FastTranslations() {}

  static Optional<Translation> of(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "minwep" -> (height, node) -> (int) MinWep.position(height, node);
          case "in-order" -> Layout::key;
          case "pre-order" -> FastTranslations::preOrder;
          case "in-breadth" -> FastTranslations::inBreadth;
          case "pre-breadth" -> (height, node) -> node;
          default -> null;
        });
  }

  /** Each step down passes one node, and each step to the right a whole subtree as well. */
  private static int preOrder(int height, int node) {
    int depth = Layout.depth(node);
    int turns = node - (1 << depth);
    return 1 + depth + (turns << (height - depth)) - Integer.bitCount(turns);
  }

  /** Each level puts its left half before the levels above, and its right half after them. */
  private static int inBreadth(int height, int node) {
    int width = Integer.highestOneBit(node);
    int turns = node - width;
    int left = (2 * turns - width) >> 31;
    return (1 << (height - 1)) + turns - ((width - 1) & left);
  }
}
