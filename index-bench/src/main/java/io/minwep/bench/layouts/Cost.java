package io.minwep.bench.layouts;

import java.util.Arrays;

/**
 * The weighted sum of the logarithms of edge lengths, by recursion on subtrees.
 *
 * <p>With <i>free</i> cuts, every subtree may have a cut of its own, and the least cost is found
 * exactly. That wider family holds the Recursive Layouts, so its optimum bounds theirs from below.
 * The recursion is exact because the position of a subtree's root does not depend on its cut. Only
 * leaves move, so a top subtree is laid out given each leaf's cost at each position.
 */
final class Cost {
  /** The cost of the edges from a top subtree's leaf to its children, given the leaf's position. */
  private interface LeafCost {
    double cost(int leaf, int position);
  }

  /** A subtree's location within the top subtree that is being laid out. */
  private record Location(LeafCost leaves, int firstLeaf, int origin, int direction) {
    Location of(Split split, int number) {
      int count = 1 << (split.bottom() - 1);
      int first = number * count + (split.direction(number) > 0 ? 0 : count - 1);
      return new Location(
          leaves,
          firstLeaf + direction * first,
          origin + direction * split.origin(number),
          direction * split.direction(number));
    }
  }

  private final RecursiveLayout layout;
  private final Weights weights;
  private final boolean free;

  /** Memo tables, indexed by arrangement, height, levels below and cut. */
  private final double[] subtreeCost = emptyMemo();

  private final double[] tops = emptyMemo();

  Cost(RecursiveLayout layout, Weights weights, boolean free) {
    this.layout = layout;
    this.weights = weights;
    this.free = free;
  }

  /** Returns ν0 for a whole tree. */
  double edgeProduct(boolean inOrder, int height) {
    return Math.exp(subtreeCost(inOrder, height, 0) / weights.total(height));
  }

  /** Returns the cost within a subtree that has {@code below} levels under it. */
  private double subtreeCost(boolean inOrder, int height, int below) {
    int slot = slot(inOrder, height, below, 0);
    if (Double.isNaN(subtreeCost[slot])) {
      double best = height == 1 ? 0 : Double.POSITIVE_INFINITY;
      for (int top = firstCut(inOrder, height); top <= lastCut(inOrder, height); top++) {
        Split split = new Split(inOrder, top, height - top);
        double bottoms = 0;
        for (int number = 0; number < 1 << top; number++) {
          bottoms += subtreeCost(layout.isInOrder(split, number), split.bottom(), below);
        }
        // A top of g levels takes 4^g steps, so skip it if its lower bound already loses.
        if (bottoms + topLowerBound(split, below) < best) {
          best = Math.min(best, bottoms + top(split, below));
        }
      }
      subtreeCost[slot] = best;
    }
    return subtreeCost[slot];
  }

  /** Returns the cost within a subtree, and of the edges below its leaves. */
  private double costWithLeaves(boolean inOrder, int height, int below, Location location) {
    if (height == 1) {
      return location.leaves.cost(location.firstLeaf, location.origin + location.direction);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int top = firstCut(inOrder, height); top <= lastCut(inOrder, height); top++) {
      Split split = new Split(inOrder, top, height - top);
      double cost = top(split, below);
      for (int number = 0; number < 1 << top && cost < best; number++) {
        cost +=
            costWithLeaves(
                layout.isInOrder(split, number), split.bottom(), below, location.of(split, number));
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  /** Returns the cost within a top subtree, and of its edges to the bottom subtrees. */
  private double top(Split split, int below) {
    int slot = slot(split.inOrder(), split.bottom(), below, split.top());
    if (Double.isNaN(tops[slot])) {
      int under = below + split.bottom();
      LeafCost leaves =
          (leaf, position) -> {
            int right = layout.inTop(split, 2 * leaf + 1);
            double product = (double) (root(split, right - 1) - position);
            return weights.into(under)
                * Math.log(Math.abs(product * (root(split, right) - position)));
          };
      Location location = new Location(leaves, 0, split.topOffset(), 1);
      tops[slot] = costWithLeaves(split.inOrder(), split.top(), under, location);
    }
    return tops[slot];
  }

  /** Returns a lower bound for {@link #top}, by placing every leaf at the top's nearer end. */
  private double topLowerBound(Split split, int below) {
    double logs = 0;
    for (int number = 0; number < 1 << split.top(); number++) {
      int end = split.topOffset() + (split.direction(number) > 0 ? Layout.size(split.top()) : 1);
      logs += Math.log(Math.abs(root(split, number) - end));
    }
    int under = below + split.bottom();
    return subtreeCost(split.inOrder(), split.top(), under) + weights.into(under) * logs;
  }

  private int root(Split split, int number) {
    int within = layout.isInOrder(split, number) ? 1 << (split.bottom() - 1) : 1;
    return split.origin(number) + split.direction(number) * within;
  }

  private int firstCut(boolean inOrder, int height) {
    return free || height == 1 ? 1 : layout.cut(inOrder).top(height);
  }

  private int lastCut(boolean inOrder, int height) {
    return free ? height - 1 : layout.cut(inOrder).top(height);
  }

  private static int slot(boolean inOrder, int height, int below, int top) {
    return (inOrder ? 1 << 15 : 0) | height << 10 | below << 5 | top;
  }

  private static double[] emptyMemo() {
    double[] costs = new double[1 << 16];
    Arrays.fill(costs, Double.NaN);
    return costs;
  }
}
