package io.minwep.bench.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search for the Recursive Layout with the least ν0. For each rule of bottom subtrees it takes
 * the heights in turn, and tries every cut, keeping the best cuts found for the lower heights. That
 * alone proves nothing; where the result meets the bound of {@link Cost}, no layout is better.
 */
public final class Optimum {
  /** Past this many pre-order bottom subtrees, only "all of them" is tried. */
  private static final int LAST_FIRST = 8;

  private static final double TIE = 1 + 1e-12;

  /**
   * What was found for one height.
   *
   * @param inCuts the best cuts of an in-order subtree
   * @param preCuts the best cuts of a pre-order subtree
   * @param agrees whether MinWEP's two cuts are among those
   * @param found the least ν0 of a Recursive Layout
   * @param minwep MinWEP's ν0
   * @param bound the least ν0 if every subtree may have a cut of its own
   */
  public record Row(
      int height,
      List<Integer> inCuts,
      List<Integer> preCuts,
      boolean agrees,
      double found,
      double minwep,
      double bound) {}

  private final int height;
  private final Weights weights;
  private final List<Cost> bounds = new ArrayList<>();
  private final RecursiveLayout best;

  /** Searches to a height of at least 2. */
  public Optimum(int height, Weights weights) {
    this.height = height;
    this.weights = weights;
    List<RecursiveLayout> found = new ArrayList<>();
    for (int first = 1; first <= LAST_FIRST + 1; first++) {
      for (String order : List.of(" alternate", "")) {
        String rule = "first=" + (first > LAST_FIRST ? "none" : first) + order;
        RecursiveLayout start = RecursiveLayout.parse(rule, "in " + rule);
        bounds.add(new Cost(start, weights, true));
        found.add(withBestCuts(start));
      }
    }
    best = Collections.min(found, Comparator.comparingDouble(layout -> least(layout, height)));
  }

  /** Describes the best layout of the greatest height, except for its cuts. */
  public String rule() {
    return (value(best, true, height) <= value(best, false, height) ? "in " : "pre ") + best.name();
  }

  /** Returns the best layout whose whole tree is in-order. */
  public Layout layout() {
    return best;
  }

  /** Returns a row for each height from 2. */
  public List<Row> rows() {
    return IntStream.rangeClosed(2, height).mapToObj(this::row).toList();
  }

  private Row row(int levels) {
    List<Integer> inCuts = bestCuts(best, true, levels);
    List<Integer> preCuts = bestCuts(best, false, levels);
    return new Row(
        levels,
        inCuts,
        preCuts,
        inCuts.contains(Layouts.MINWEP.inCut().top(levels))
            && preCuts.contains(Layouts.MINWEP.preCut().top(levels)),
        least(best, levels),
        value(Layouts.MINWEP, true, levels),
        bounds.stream().mapToDouble(cost -> least(cost, levels)).min().orElseThrow());
  }

  private RecursiveLayout withBestCuts(RecursiveLayout start) {
    RecursiveLayout layout = start;
    for (int levels = 2; levels <= height; levels++) {
      for (boolean inOrder : new boolean[] {false, true}) {
        layout = layout.withCut(inOrder, levels, bestCuts(layout, inOrder, levels).getFirst());
      }
    }
    return layout;
  }

  private List<Integer> bestCuts(RecursiveLayout layout, boolean inOrder, int levels) {
    double[] values =
        IntStream.range(1, levels)
            .mapToDouble(top -> value(layout.withCut(inOrder, levels, top), inOrder, levels))
            .toArray();
    double least = Arrays.stream(values).min().orElseThrow();
    return IntStream.range(1, levels)
        .filter(top -> values[top - 1] <= least * TIE)
        .boxed()
        .toList();
  }

  private double value(RecursiveLayout layout, boolean inOrder, int levels) {
    return new Cost(layout, weights, false).edgeProduct(inOrder, levels);
  }

  private double least(RecursiveLayout layout, int levels) {
    return least(new Cost(layout, weights, false), levels);
  }

  private static double least(Cost cost, int levels) {
    return Math.min(cost.edgeProduct(true, levels), cost.edgeProduct(false, levels));
  }
}
