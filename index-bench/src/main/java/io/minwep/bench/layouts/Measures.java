package io.minwep.bench.layouts;

import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A layout's measures of locality, all computed from the lengths of its edges. */
public final class Measures {
  /** The weight of the edges of each length. These are whole numbers, so their sums are exact. */
  private final double[] weights;

  private final double total;
  private final double meanLength;

  /** Measures a tree of at least two levels. */
  public Measures(Layout layout, int height, Weights weighting) {
    this(layout.positions(height), height, weighting);
  }

  Measures(int[] positions, int height, Weights weighting) {
    IntUnaryOperator length = node -> Math.abs(positions[node] - positions[node / 2]);
    IntSummaryStatistics all = IntStream.range(2, positions.length).map(length).summaryStatistics();
    weights = new double[all.getMax() + 1];
    for (int node = 2; node < positions.length; node++) {
      weights[length.applyAsInt(node)] += weighting.into(height - Layout.depth(node));
    }
    total = weighting.total(height);
    meanLength = all.getAverage();
  }

  /** Returns ν0, the weighted geometric mean of the lengths. */
  public double edgeProduct() {
    return Math.exp(mean(Math::log));
  }

  /** Returns ν1, the weighted mean length. */
  public double weightedLength() {
    return mean(length -> length);
  }

  /** Returns μ1, the mean length. */
  public double meanLength() {
    return meanLength;
  }

  /** Returns μ∞, the greatest length. */
  public int longest() {
    return weights.length - 1;
  }

  /** Returns β: how often an edge leaves a randomly aligned block of this many nodes. */
  public double transitions(int block) {
    return mean(length -> Math.min(length, block)) / block;
  }

  /** Returns {@link #transitions} for every block size up to {@code largest}, indexed by size. */
  public double[] allTransitions(int largest) {
    double[] transitions = new double[largest + 1];
    double longer = total;
    double sum = 0;
    for (int block = 1; block <= largest; block++) {
      sum += longer;
      transitions[block] = sum / total / block;
      longer -= block < weights.length ? weights[block] : 0;
    }
    return transitions;
  }

  /** Returns the share of the weight that is on edges of at most this length. */
  public double weightUpTo(int most) {
    return mean(length -> length <= most ? 1 : 0);
  }

  private double mean(IntToDoubleFunction ofLength) {
    double sum = 0;
    for (int length = 1; length < weights.length; length++) {
      sum += weights[length] == 0 ? 0 : weights[length] * ofLength.applyAsDouble(length);
    }
    return sum / total;
  }
}
