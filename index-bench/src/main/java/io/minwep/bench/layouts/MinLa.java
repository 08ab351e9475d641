package io.minwep.bench.layouts;

import java.util.function.IntConsumer;

/**
 * The minimum linear arrangement, which minimises the mean edge length. A subtree that hangs from a
 * parent on its left puts its root, and its left child beside it, between that child's two
 * subtrees. Its right subtree comes last:
 *
 * <pre>
 *   parent ... | left-left, mirrored | root | left | left-right | right |
 * </pre>
 */
final class MinLa extends Symmetric {
  @Override
  public String name() {
    return "minla";
  }

  @Override
  void arrange(int height, IntConsumer next) {
    hang(1, height, false, next);
  }

  private static void hang(int root, int height, boolean mirrored, IntConsumer next) {
    if (height < 2) {
      if (height == 1) {
        next.accept(root);
      }
      return;
    }
    for (int step = 0; step < 5; step++) {
      switch (mirrored ? 4 - step : step) {
        case 0 -> hang(4 * root, height - 2, !mirrored, next);
        case 1 -> next.accept(root);
        case 2 -> next.accept(2 * root);
        case 3 -> hang(4 * root + 1, height - 2, mirrored, next);
        default -> hang(2 * root + 1, height - 1, mirrored, next);
      }
    }
  }
}
