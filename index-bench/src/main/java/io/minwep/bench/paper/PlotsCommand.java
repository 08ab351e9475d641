package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Measures;
import io.minwep.bench.layouts.Misses;
import io.minwep.bench.report.Panels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "plots", description = "Plots each measure against the height of the tree.")
final class PlotsCommand implements Callable<Integer> {
  private static final String HEIGHT = "height";
  private static final int BLOCK = 16;
  private static final int SEARCHES = 200_000;

  @Option(names = "--height", description = "The maximum height.")
  int height = 20;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The PNG file to write.")
  Path output = Path.of("bench-results", "layouts.png");

  @Mixin Trees trees = new Trees();
  @Mixin WeightsOption weights = new WeightsOption();

  @Override
  public Integer call() throws IOException {
    Trees.checkHeight(height, Trees.BYTES_TO_MEASURE);
    Panels panels = new Panels(output);
    for (Layout layout : trees.layouts) {
      String name = layout.name();
      for (int h = 2; h <= height; h++) {
        Measures measures = new Measures(layout, h, weights.kind);
        Misses misses = Misses.of(layout, h, SEARCHES);
        panels
            .logarithmic("ν0, weighted edge product", HEIGHT)
            .add(name, h, measures.edgeProduct());
        panels
            .logarithmic("ν1, weighted mean length", HEIGHT)
            .add(name, h, measures.weightedLength());
        panels.logarithmic("μ1, mean length", HEIGHT).add(name, h, measures.meanLength());
        panels.logarithmic("μ∞, longest edge", HEIGHT).add(name, h, measures.longest());
        panels.linear("L1 misses for a node", HEIGHT).add(name, h, misses.first());
        panels.linear("L2 misses for a node", HEIGHT).add(name, h, misses.second());
        panels.linear("β(" + BLOCK + ")", HEIGHT).add(name, h, measures.transitions(BLOCK));
        for (int bits = 0; h == height && bits <= height; bits++) {
          panels
              .linear("β(N) at height " + h, "log2 N")
              .add(name, bits, measures.transitions(1 << bits));
          panels
              .linear("cumulative weight at height " + h, "log2 of the length")
              .add(name, bits, measures.weightUpTo(1 << bits));
        }
      }
    }
    panels.write();
    return 0;
  }
}
