package io.minwep.bench.paper;

import static java.util.stream.Collectors.joining;

import io.minwep.bench.layouts.Annealing;
import io.minwep.bench.layouts.Measures;
import io.minwep.bench.layouts.Optimum;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "optimum", description = "Searches for the layout with the least ν0.")
final class OptimumCommand implements Callable<Integer> {
  /** Each two levels more take about four times as long. */
  private static final int MAX_HEIGHT = 24;

  private static final int MAX_ANNEALED = 12;

  @Option(
      names = "--height",
      description = "The maximum height for the search of Recursive Layouts.")
  int height = 20;

  @Option(names = "--any-height", description = "The maximum height for annealing over all orders.")
  int anyHeight = 8;

  @Option(names = "--moves", description = "Moves per annealing run.")
  int moves = 5_000_000;

  @Mixin WeightsOption weights = new WeightsOption();

  @Override
  public Integer call() throws IOException {
    Trees.checkRange("--height", height, 2, MAX_HEIGHT);
    Trees.checkRange("--any-height", anyHeight, 0, MAX_ANNEALED);
    Optimum optimum = new Optimum(height, weights.kind);
    Table table =
        new Table(
            "Height",
            "In-order cuts",
            "Pre-order cuts",
            "MinWEP's",
            "ν0",
            "MinWEP's ν0",
            "Bound",
            "Any order",
            "Gain, %");
    for (Optimum.Row row : optimum.rows()) {
      double any =
          row.height() > anyHeight
              ? Double.NaN
              : new Measures(
                      new Annealing(optimum.layout(), weights.kind, moves),
                      row.height(),
                      weights.kind)
                  .edgeProduct();
      table.add(
          Integer.toString(row.height()),
          list(row.inCuts()),
          list(row.preCuts()),
          row.agrees() ? "yes" : "no",
          Trees.decimals(5, row.found()),
          Trees.decimals(5, row.minwep()),
          Trees.decimals(5, row.bound()),
          Double.isNaN(any) ? "" : Trees.decimals(5, any),
          Table.figure(Math.max(0, 100 * (1 - any / row.found()))));
    }
    System.out.printf(
        "The best at height %s is '%s', with these cuts:%n%n%s", height, optimum.rule(), table);
    return 0;
  }

  private static String list(List<Integer> cuts) {
    return cuts.stream().map(String::valueOf).collect(joining(", "));
  }
}
