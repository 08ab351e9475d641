package io.minwep.bench.layouts;

/**
 * One cut through a subtree, and the resulting positions of its parts. The bottom subtrees stand in
 * key order, numbered from 0. Those before the top are mirrored, so that every one faces it.
 *
 * <pre>
 *   in-order    | 0 | 1 | top | 2 | 3 |
 *   pre-order   | top | 0 | 1 | 2 | 3 |
 * </pre>
 *
 * @param inOrder whether the top stands in the middle
 * @param top the height of the top subtree
 * @param bottom the height of each bottom subtree
 */
record Split(boolean inOrder, int top, int bottom) {
  int bottomsBeforeTop() {
    return inOrder ? 1 << (top - 1) : 0;
  }

  /** Returns the number of nodes before the top. */
  int topOffset() {
    return bottomsBeforeTop() * Layout.size(bottom);
  }

  /** Returns 1, or -1 for a bottom subtree that is mirrored. */
  int direction(int number) {
    return (number - bottomsBeforeTop()) >> 31 | 1;
  }

  /** Counts the bottom subtrees outwards from the top, from 1 on each side. */
  int distance(int number) {
    int after = number - bottomsBeforeTop();
    return (after ^ (after >> 31)) + 1;
  }

  /**
   * Returns the base position of a bottom subtree: its nodes are at base + direction × i, from i =
   * 1.
   */
  int origin(int number) {
    int near = (distance(number) - 1) * Layout.size(bottom);
    return topOffset() + (direction(number) > 0 ? Layout.size(top) + near : 1 - near);
  }

  /**
   * Exchanges left and right among the top's keys, on each side of its root if that is in the
   * middle. The leaves then stand in the reverse order of their bottom subtrees.
   */
  int alternate(int key) {
    int root = 1 << (top - 1);
    return !inOrder ? 2 * root - key : key < root ? root - key : key > root ? 3 * root - key : key;
  }
}
