package io.minwep.bench.paper;

import static java.util.stream.Collectors.joining;

import io.minwep.KeyType;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.layouts.Layout;
import io.minwep.bench.layouts.LayoutBenchmark;
import io.minwep.bench.layouts.SearchMode;
import io.minwep.bench.lookup.ForkRunner;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Panels;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "times",
    description = "Times searches with pointers, without, and with no memory, beside an index.")
final class TimesCommand implements Callable<Integer> {
  private static final String INDEX = "minwep's index";
  private static final int HEAP_PERCENT = 70;
  private static final int BYTES_PER_NODE_AND_LAYOUT = 16;
  private static final int WARM_ROUNDS = 3;

  /** Three words for each node must fit in an array. */
  private static final int MAX_HEIGHT = 29;

  @Option(names = "--heights", split = ",", paramLabel = "HEIGHT", description = "Tree heights.")
  List<Integer> heights = List.of(8, 12, 16, 20, 24);

  @Option(names = "--rounds", description = "Turns for each layout and search mode.")
  int rounds = 7;

  @Option(names = "--millis", description = "The length of a turn.")
  int millis = 100;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The PNG file to write.")
  Path output = Path.of("bench-results", "layout-times.png");

  @Mixin Trees trees = new Trees();
  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException {
    for (int height : heights) {
      Trees.checkRange("a height", height, 2, MAX_HEIGHT);
      Trees.checkHeight(
          height,
          BYTES_PER_NODE_AND_LAYOUT * trees.layouts.size() + Trees.BYTES_TO_MEASURE,
          Host.memoryBytes() / 100 * HEAP_PERCENT,
          "fewer --layouts");
    }
    Panels panels = new Panels(output);
    System.out.println(Host.describe());
    for (int height : heights) {
      System.out.printf(
          "%nHeight %s, in ns and relative to the first layout:%n%n%s",
          height, report(height, panels));
    }
    panels.write();
    return 0;
  }

  private Table report(int height, Panels panels) throws IOException {
    List<LayoutBenchmark.Turn> turns = LayoutBenchmark.turns(trees.layouts);
    List<double[]> nanos = measure(height, turns.size() + 1);
    Table table =
        new Table(
            "Layout",
            SearchMode.POINTERS.label(),
            SearchMode.IMPLICIT.label(),
            SearchMode.COMPUTATION.label());
    List<String> names = turns.stream().map(turn -> turn.layout().name()).toList();
    List<SearchMode> modes = turns.stream().map(LayoutBenchmark.Turn::mode).toList();
    for (String name : names.stream().distinct().toList()) {
      List<String> row = new ArrayList<>(List.of(name));
      for (int i = 0; i < turns.size(); i++) {
        if (names.get(i).equals(name)) {
          row.add(cell(nanos.get(i), nanos.get(modes.indexOf(modes.get(i)))));
          plot(panels, modes.get(i), name, height, nanos.get(i));
        }
      }
      row.addAll(List.of("", ""));
      table.add(row.toArray(String[]::new));
    }
    double[] first = nanos.get(Math.max(modes.indexOf(SearchMode.IMPLICIT), 0));
    table.add(INDEX, "", cell(nanos.getLast(), first), "");
    plot(panels, SearchMode.IMPLICIT, INDEX, height, nanos.getLast());
    return table;
  }

  private static String cell(double[] own, double[] first) {
    return Table.figure(Statistics.median(own))
        + " ("
        + Table.figure(Statistics.medianRatio(own, first))
        + ")";
  }

  private static void plot(
      Panels panels, SearchMode mode, String name, int height, double[] nanos) {
    panels.logarithmic("ns, " + mode.label(), "height").add(name, height, Statistics.median(nanos));
  }

  /** Returns each turn's times. */
  private List<double[]> measure(int height, int turns) throws IOException {
    try (Scratch folder = scratch.create((long) Long.BYTES << height)) {
      Path index = folder.resolve("index");
      BuildOptions options = BuildOptions.defaults().withKeyType(KeyType.I32);
      try (IndexBuilder builder = IndexBuilder.create(index, options)) {
        for (int key = 1; key <= Layout.size(height); key++) {
          builder.add(key);
        }
        builder.finish();
      }
      List<String> flags =
          List.of(
              "--add-modules=jdk.incubator.vector",
              "-XX:MaxRAMPercentage=" + HEAP_PERCENT,
              // In small pages, a tree's speed would depend on which ones it happened to get.
              "-XX:+IgnoreUnrecognizedVMOptions",
              "-XX:+UseTransparentHugePages");
      ChainedOptionsBuilder benchmark =
          new OptionsBuilder()
              .include(LayoutBenchmark.class.getName())
              .param("height", Integer.toString(height))
              .param("layouts", trees.layouts.stream().map(Layout::name).collect(joining(",")))
              .param("path", index.toAbsolutePath().toString());
      return new ForkRunner(rounds, millis, flags, output.resolveSibling("layout-times.log"))
          .takeTurns(benchmark, List.of(), turns, WARM_ROUNDS, "height " + height).stream()
              .map(
                  own ->
                      own.stream()
                          .mapToDouble(it -> 1 / it.getPrimaryResult().getScore())
                          .toArray())
              .toList();
    }
  }
}
