package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Measures;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "blocks",
    description = "Prints block transitions, and the cumulative weight of edges by length.")
final class BlocksCommand implements Callable<Integer> {
  private static final int MAX_RANGES = 3;

  @Option(names = "--height", description = "The levels of the tree.")
  int height = 20;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "NODES",
      description = "The block sizes and edge lengths to print.")
  List<Integer> sizes = List.of(2, 5, 16, 1024);

  @Mixin Trees trees = new Trees();
  @Mixin WeightsOption weights = new WeightsOption();

  @Override
  public Integer call() throws IOException {
    Trees.checkHeight(height, 2 * Trees.BYTES_TO_MEASURE);
    List<String> headings = new ArrayList<>(List.of("Layout"));
    for (int size : sizes) {
      Trees.checkRange("a size", size, 1, Integer.MAX_VALUE);
      headings.add("β(" + size + ")");
    }
    sizes.forEach(size -> headings.add("Weight to " + size));
    Layout first = trees.layouts.getFirst();
    headings.add("Blocks with fewer transitions than " + first.name());
    Table table = new Table(headings.toArray(String[]::new));
    double[] firsts = new Measures(first, height, weights.kind).allTransitions(1 << height);
    for (Layout layout : trees.layouts) {
      Measures measures = new Measures(layout, height, weights.kind);
      List<String> row = new ArrayList<>(List.of(layout.name()));
      sizes.forEach(size -> row.add(Trees.decimals(3, measures.transitions(size))));
      sizes.forEach(size -> row.add(Trees.decimals(3, measures.weightUpTo(size))));
      row.add(wins(measures.allTransitions(1 << height), firsts));
      table.add(row.toArray(String[]::new));
    }
    System.out.print(table);
    return 0;
  }

  /**
   * Lists the ranges of block sizes at which {@code own} has fewer transitions than {@code other}.
   */
  private static String wins(double[] own, double[] other) {
    BitSet sizes = new BitSet();
    double most = 0;
    for (int size = 1; size < own.length; size++) {
      double gain = 1 - own[size] / other[size];
      sizes.set(size, gain > 1e-9);
      most = Math.max(most, gain);
    }
    List<String> ranges = new ArrayList<>();
    for (int from = sizes.nextSetBit(0); from >= 0; ) {
      int end = sizes.nextClearBit(from);
      ranges.add(from + (end == own.length ? " and up" : end > from + 1 ? "–" + (end - 1) : ""));
      from = sizes.nextSetBit(end);
    }
    if (ranges.size() > MAX_RANGES) {
      return "%s from %s, by up to %s%%"
          .formatted(sizes.cardinality(), sizes.nextSetBit(0), Table.figure(100 * most));
    }
    return ranges.isEmpty()
        ? "none"
        : String.join(", ", ranges) + ", by up to " + Table.figure(100 * most) + "%";
  }
}
