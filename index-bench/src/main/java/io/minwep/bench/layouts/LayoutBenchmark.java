package io.minwep.bench.layouts;

import static java.util.Objects.requireNonNull;

import io.minwep.Index;
import io.minwep.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times one height. Each JMH iteration is the next turn, and each round ends with a real index. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the setups
public class LayoutBenchmark {
  private static final int BLOCK = 1024;
  private static final int QUERIES = 1 << 22;

  /** A layout, searched in one mode. */
  public record Turn(Layout layout, SearchMode mode) {}

  @Param("20")
  int height;

  @Param("minwep")
  String layouts;

  /** Holds the same keys, as {@code i32}. */
  @Param("")
  String path;

  private final Map<Layout, SearchTree> trees = new HashMap<>();
  private final List<Searcher> searchers = new ArrayList<>();
  private List<Turn> turns;
  private Index index;
  private int[] wanted;
  private long[] sums;
  private int block;
  private int iterations;
  private @Nullable Searcher searcher;
  private SearchTree tree;
  private SearchMode mode;

  /** Returns the turns of some layouts. */
  public static List<Turn> turns(List<Layout> layouts) {
    return Arrays.stream(SearchMode.values())
        .flatMap(mode -> layouts.stream().map(layout -> new Turn(layout, mode)))
        .filter(turn -> turn.mode == SearchMode.POINTERS || turn.layout.translation().isPresent())
        .toList();
  }

  /** Builds the trees, and draws the keys to search for. */
  @Setup
  public void open() throws IOException, ReflectiveOperationException {
    List<Layout> parsed = Arrays.stream(layouts.split(",", -1)).map(Layouts::parse).toList();
    for (Layout layout : parsed) {
      trees.put(layout, new SearchTree(layout, height));
    }
    turns = turns(parsed);
    while (searchers.size() < turns.size()) {
      searchers.add(Searcher.fresh());
    }
    index = Index.open(Path.of(path), IndexOptions.defaults().withVerification(true));
    wanted = new SplittableRandom(height).ints(QUERIES, 1, 1 << height).toArray();
    sums = new long[QUERIES / BLOCK];
    for (int i = 0; i < QUERIES; i++) {
      sums[i / BLOCK] += wanted[i];
    }
  }

  /** Moves to the next turn. */
  @Setup(Level.Iteration)
  public void nextTurn() {
    int turn = iterations++ % (turns.size() + 1);
    searcher = turn < turns.size() ? searchers.get(turn) : null;
    tree = requireNonNull(trees.get(turns.get(turn % turns.size()).layout));
    mode = turns.get(turn % turns.size()).mode;
  }

  /** Searches for a block of keys, and checks that each was found. */
  @Benchmark
  @OperationsPerInvocation(BLOCK)
  public void search() {
    int from = block * BLOCK;
    long sum =
        searcher == null ? inIndex(from) : searcher.search(tree, mode, wanted, from, from + BLOCK);
    if (sum != sums[block]) {
      throw new IllegalStateException("a search went wrong in turn " + iterations);
    }
    block = (block + 1) % sums.length;
  }

  /** Closes the index. */
  @TearDown
  public void close() {
    index.close();
  }

  private long inIndex(int from) {
    long sum = 0;
    for (int i = from; i < from + BLOCK; i++) {
      sum += index.contains(wanted[i]) ? wanted[i] : 0;
    }
    return sum;
  }
}
