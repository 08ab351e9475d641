package io.minwep.bench.paper;

import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.Misses;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "misses", description = "Simulates the paper's L1 and L2 under random searches.")
final class MissesCommand implements Callable<Integer> {
  @Option(names = "--height", description = "The levels of the tree.")
  int height = 20;

  @Option(names = "--searches", description = "Searches per layout.")
  int searches = 1_000_000;

  @Mixin Trees trees = new Trees();

  @Override
  public Integer call() throws IOException {
    Trees.checkHeight(height, Trees.BYTES_TO_MEASURE);
    Trees.checkRange("--searches", searches, 1, Integer.MAX_VALUE);
    Table table = new Table("Layout", "L1 misses, % of nodes", "L2 misses, % of nodes");
    for (Layout layout : trees.layouts) {
      Misses misses = Misses.of(layout, height, searches);
      table.add(
          layout.name(), Table.figure(100 * misses.first()), Table.figure(100 * misses.second()));
    }
    System.out.print(table);
    return 0;
  }
}
