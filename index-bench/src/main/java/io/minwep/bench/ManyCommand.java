package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.Index;
import io.minwep.bench.data.BenchFiles;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.lookup.RoundRobin;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import io.minwep.builder.BuildOptions;
import io.minwep.builder.IndexBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.agrona.CloseHelper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "many", description = "Times lookups that are spread over many small indexes.")
final class ManyCommand implements Callable<Integer> {
  private static final int BLOCK = 1024;

  @Option(names = "--indexes", description = "How many indexes are open.")
  int indexCount = 2000;

  @Option(names = "--keys", description = "Random 64-bit keys in each.")
  int keyCount = 10_000;

  @Option(names = "--lookups", description = "Lookups in a turn, each in a random index.")
  int lookups = 1 << 20;

  @Option(
      names = "--warmup",
      paramLabel = "ROUNDS",
      description = "Unmeasured turns after the first.")
  int warmupRounds = 4;

  @Option(names = "--rounds", description = "Measured turns.")
  int rounds = 7;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] targets = new int[BLOCK];
  private final long[] queries = new long[BLOCK];
  private final boolean[] found = new boolean[BLOCK];
  private long[][] arrays = {};
  private Index[] indexes = {};

  @Override
  public Integer call() throws IOException {
    if (Math.min(Math.min(indexCount, keyCount), lookups) < 1) {
      throw new IOException("--indexes, --keys and --lookups start at 1");
    }
    long keys = (long) indexCount * keyCount;
    if (keys * Long.BYTES > Runtime.getRuntime().maxMemory() / 2) {
      throw new IOException(
          keys + " keys do not fit in the heap; choose fewer, or set JAVA_OPTS=-Xmx");
    }
    arrays = new long[indexCount][];
    // Keys are even, so that the number after one is always a miss.
    Arrays.setAll(arrays, i -> random.longs(keyCount).map(key -> key & ~1L).sorted().toArray());
    indexes = new Index[indexCount];
    try (Scratch folder = scratch.create(3 * keys * Long.BYTES)) {
      Path files = Files.createDirectory(folder.resolve("indexes"));
      build(files);
      long metaspace = Host.metaspaceBytes();
      long start = System.nanoTime();
      for (int i = 0; i < indexCount; i++) {
        indexes[i] = Index.open(files.resolve(i + ".mwep"));
      }
      double openMillis = (double) (System.nanoTime() - start) / 1e6;
      Table table = measure((double) BenchFiles.size(files) / (double) keys);
      System.out.printf(
          "%s%n%n%s indexes of %s keys, opened in %s ms. Metaspace grew by %s MiB.%n%n%s",
          Host.describe(),
          indexCount,
          keyCount,
          figure(openMillis),
          figure((double) (Host.metaspaceBytes() - metaspace) / (1 << 20)),
          table);
    } finally {
      CloseHelper.closeAll(indexes);
    }
    return 0;
  }

  /** Builds in an empty folder, since each build lists its folder to find abandoned files. */
  private void build(Path files) throws IOException {
    BuildOptions options = contender.buildOptions().withExpectedKeys(keyCount);
    Path building = Files.createDirectory(files.resolve("building")).resolve("index");
    for (int i = 0; i < indexCount; i++) {
      try (IndexBuilder builder = IndexBuilder.create(building, options)) {
        builder.add(arrays[i], 0, keyCount);
        builder.finish();
      }
      Files.move(building, files.resolve(i + ".mwep"));
    }
  }

  private Table measure(double bytesPerKey) throws IOException {
    List<RoundRobin.Task> tasks =
        List.of(() -> time(this::searchIndexes), () -> time(this::searchArrays));
    double[][] first = RoundRobin.measure(tasks, 0, 1);
    double[][] nanos = RoundRobin.measure(tasks, warmupRounds, rounds);
    List<Integer> both = List.of(0, 1);
    Table table = new Table("", contender.chosen.label(), Contender.HEAP_BINARY.label());
    table.add("ns", both, i -> figure(Statistics.median(nanos[i])));
    table.add("ns in the first turn", both, i -> figure(first[i][0]));
    table.add("Bytes a key", figure(bytesPerKey), figure(Long.BYTES));
    table.add("Times faster", figure(Statistics.medianRatio(nanos[1], nanos[0])), "");
    return table;
  }

  /** Returns the time per lookup. Drawing the queries and checking the answers are not timed. */
  private double time(Runnable search) {
    int blocks = Math.ceilDiv(lookups, BLOCK);
    int[] allTargets = random.ints((long) blocks * BLOCK, 0, indexCount).toArray();
    // All drawn in advance, because reading a key just before its lookup would warm the array.
    long[] allQueries =
        Arrays.stream(allTargets)
            .mapToLong(target -> arrays[target][random.nextInt(keyCount)] + random.nextInt(2))
            .toArray();
    long nanos = 0;
    for (int from = 0; from < allQueries.length; from += BLOCK) {
      System.arraycopy(allTargets, from, targets, 0, BLOCK);
      System.arraycopy(allQueries, from, queries, 0, BLOCK);
      long start = System.nanoTime();
      search.run();
      nanos += System.nanoTime() - start;
      for (int i = 0; i < BLOCK; i++) {
        if (found[i] != (queries[i] % 2 == 0)) {
          throw new IllegalStateException("a wrong answer for " + queries[i]);
        }
      }
    }
    return (double) nanos / allQueries.length;
  }

  private void searchIndexes() {
    for (int i = 0; i < BLOCK; i++) {
      found[i] = indexes[targets[i]].contains(queries[i]);
    }
  }

  private void searchArrays() {
    for (int i = 0; i < BLOCK; i++) {
      found[i] = Arrays.binarySearch(arrays[targets[i]], queries[i]) >= 0;
    }
  }
}
