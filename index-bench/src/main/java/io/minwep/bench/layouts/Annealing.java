package io.minwep.bench.layouts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;

/**
 * Searches all orders of a small tree for a low ν0, by simulated annealing from a given one. A move
 * reverses or rotates a range of positions. The result is the best order seen, not a proven
 * optimum.
 */
public final class Annealing implements Layout {
  /**
   * Starting temperatures, in units of a leaf edge's weight. A low one refines the starting order,
   * and a high one escapes it.
   */
  private static final double[] TEMPERATURES = {0.1, 0.2, 0.4, 0.8, 1.6};

  private static final double COLD = 0.02;

  private final Layout start;
  private final Weights weights;
  private final int moves;

  /**
   * Makes {@code moves} moves from each starting temperature. The same arguments give the same
   * layout.
   */
  public Annealing(Layout start, Weights weights, int moves) {
    this.start = start;
    this.weights = weights;
    this.moves = moves;
  }

  @Override
  public String name() {
    return "annealed";
  }

  @Override
  public int[] positions(int height) {
    return Arrays.stream(TEMPERATURES)
        .parallel()
        .mapToObj(temperature -> new Run(height).cool(temperature))
        .min(
            Comparator.comparingDouble(found -> new Measures(found, height, weights).edgeProduct()))
        .orElseThrow();
  }

  private final class Run {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] logs;
    private final double[] weightInto;
    private int[] positions;
    private int[] trial;

    Run(int height) {
      positions = start.positions(height);
      trial = positions.clone();
      logs = new double[positions.length];
      weightInto = new double[positions.length];
      for (int i = 1; i < positions.length; i++) {
        logs[i] = Math.log(i);
        weightInto[i] = weights.into(height - Layout.depth(i)) / weights.into(1);
      }
    }

    int[] cool(double hot) {
      int[] best = positions.clone();
      double cost = cost(positions);
      double least = cost;
      for (int move = 0; move < moves; move++) {
        double temperature = hot * Math.pow(COLD / hot, (double) move / moves);
        propose();
        double next = cost(trial);
        if (next < cost + temperature * random.nextExponential()) {
          int[] old = positions;
          positions = trial;
          trial = old;
          cost = next;
        }
        if (cost < least) {
          least = cost;
          best = positions.clone();
        }
      }
      return best;
    }

    /** Moves a random range, whose length is log-uniform. */
    private void propose() {
      int size = positions.length - 1;
      int length = 1 + (int) Math.pow(size, random.nextDouble());
      int from = random.nextInt(1, size - length + 2);
      int shift = random.nextBoolean() ? 0 : random.nextInt(length);
      boolean reversed = shift == 0 || random.nextBoolean();
      for (int node = 1; node <= size; node++) {
        int at = positions[node] - from;
        if (at >= 0 && at < length) {
          at = at < shift ? at + length - shift : reversed ? length - 1 - at : at - shift;
        }
        trial[node] = from + at;
      }
    }

    private double cost(int[] order) {
      double cost = 0;
      for (int node = 2; node < order.length; node++) {
        cost += weightInto[node] * logs[Math.abs(order[node] - order[node / 2])];
      }
      return cost;
    }
  }
}
