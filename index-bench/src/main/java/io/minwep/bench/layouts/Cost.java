package io.minwep.bench.layouts;

import java.util.Arrays;

/**
 * The weighted sum of the logarithms of edge lengths, by recursion on subtrees.
 *
 * <p>With <i>free</i> cuts, every subtree may have a cut of its own, and the least cost is found
 * exactly. That wider family holds the Recursive Layouts, so its optimum bounds theirs from below.
 * The recursion is exact because a subtree's root stands where it does however the subtree is cut.
 * Only leaves move, so a top subtree is laid out knowing what each place would cost each leaf.
 */
final class Cost {
  /** What a leaf's edges to its children cost, if it stands at a position. */
  private interface Leaves {
    double cost(int leaf, int position);
  }

  /** Where a subtree lies within the top whose leaves have a cost. */
  private record Place(Leaves leaves, int firstLeaf, int origin, int direction) {
    Place of(Split split, int number) {
      int count = 1 << (split.bottom() - 1);
      int first = number * count + (split.direction(number) > 0 ? 0 : count - 1);
      return new Place(
          leaves,
          firstLeaf + direction * first,
          origin + direction * split.origin(number),
          direction * split.direction(number));
    }
  }

  private final RecursiveLayout layout;
  private final Weights weights;
  private final boolean free;

  /** Each is by arrangement, height, levels below and cut. */
  private final double[] alone = unknown();

  private final double[] tops = unknown();

  Cost(RecursiveLayout layout, Weights weights, boolean free) {
    this.layout = layout;
    this.weights = weights;
    this.free = free;
  }

  /** Returns ν0 for a whole tree. */
  double edgeProduct(boolean inOrder, int height) {
    return Math.exp(alone(inOrder, height, 0) / weights.total(height));
  }

  /** Returns the cost within a subtree that has so many levels below it. */
  private double alone(boolean inOrder, int height, int below) {
    int slot = slot(inOrder, height, below, 0);
    if (Double.isNaN(alone[slot])) {
      double best = height == 1 ? 0 : Double.POSITIVE_INFINITY;
      for (int top = firstCut(inOrder, height); top <= lastCut(inOrder, height); top++) {
        Split split = new Split(inOrder, top, height - top);
        double bottoms = 0;
        for (int number = 0; number < 1 << top; number++) {
          bottoms += alone(layout.isInOrder(split, number), split.bottom(), below);
        }
        // A top of g levels takes 4^g steps, and a high one is seldom worth them.
        if (bottoms + leastForTop(split, below) < best) {
          best = Math.min(best, bottoms + top(split, below));
        }
      }
      alone[slot] = best;
    }
    return alone[slot];
  }

  /** Returns the cost within a subtree, and of the edges below its leaves. */
  private double placed(boolean inOrder, int height, int below, Place place) {
    if (height == 1) {
      return place.leaves.cost(place.firstLeaf, place.origin + place.direction);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int top = firstCut(inOrder, height); top <= lastCut(inOrder, height); top++) {
      Split split = new Split(inOrder, top, height - top);
      double cost = top(split, below);
      for (int number = 0; number < 1 << top && cost < best; number++) {
        cost +=
            placed(layout.isInOrder(split, number), split.bottom(), below, place.of(split, number));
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
      Leaves leaves =
          (leaf, position) -> {
            int right = layout.inTop(split, 2 * leaf + 1);
            double product = (double) (root(split, right - 1) - position);
            return weights.into(under)
                * Math.log(Math.abs(product * (root(split, right) - position)));
          };
      Place place = new Place(leaves, 0, split.topOffset(), 1);
      tops[slot] = placed(split.inOrder(), split.top(), under, place);
    }
    return tops[slot];
  }

  /** Bounds {@link #top}, as if every leaf stood at the top's nearer end. */
  private double leastForTop(Split split, int below) {
    double logs = 0;
    for (int number = 0; number < 1 << split.top(); number++) {
      int end = split.topOffset() + (split.direction(number) > 0 ? Layout.size(split.top()) : 1);
      logs += Math.log(Math.abs(root(split, number) - end));
    }
    int under = below + split.bottom();
    return alone(split.inOrder(), split.top(), under) + weights.into(under) * logs;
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

  private static double[] unknown() {
    double[] costs = new double[1 << 16];
    Arrays.fill(costs, Double.NaN);
    return costs;
  }
}
