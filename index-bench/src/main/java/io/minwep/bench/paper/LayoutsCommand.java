package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Measures;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The table of measures, and the parent of the paper's other experiments. */
@Command(
    name = "layouts",
    description = "Prints a row for each layout: name, ν0, ν1, μ1 and μ∞, between tabs.",
    subcommands = {
      BlocksCommand.class,
      MissesCommand.class,
      OptimumCommand.class,
      TimesCommand.class,
      TreeCommand.class,
      PlotsCommand.class
    })
public final class LayoutsCommand implements Callable<Integer> {
  @Option(names = "--height", description = "The levels of the tree.")
  int height = 6;

  @Mixin Trees trees = new Trees();
  @Mixin WeightsOption weights = new WeightsOption();

  @Override
  public Integer call() throws IOException {
    Trees.checkHeight(height, Trees.BYTES_TO_MEASURE);
    for (Layout layout : trees.layouts) {
      Measures measures = new Measures(layout, height, weights.kind);
      System.out.printf(
          Locale.ROOT,
          "%s\t%.3f\t%.3f\t%.3f\t%d%n",
          layout.name(),
          measures.edgeProduct(),
          measures.weightedLength(),
          measures.meanLength(),
          measures.longest());
    }
    return 0;
  }
}
