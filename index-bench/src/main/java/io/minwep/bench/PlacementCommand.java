package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.Placement;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Statistics;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.agrona.CloseHelper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "placement", description = "Times lookups from many threads in each placement.")
final class PlacementCommand implements Callable<Integer> {
  private static final int WARM_ROUNDS = 3;

  @Option(
      names = "--size",
      paramLabel = "POWER",
      description = "The count of 64-bit keys, as a power of two.")
  int power = 24;

  @Option(names = "--threads", description = "How many threads look up.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--rounds", description = "Turns for each placement.")
  int rounds = 21;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    Dataset dataset = Dataset.of(Distribution.EVEN, Long.SIZE, power);
    List<Placement> placements = List.of(Placement.values());
    List<Index> indexes = new ArrayList<>();
    try (Scratch folder = scratch.create(2 * dataset.bytes());
        MappedKeys keys = dataset.writeIn(folder).map();
        ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      Path path = folder.resolve("index");
      keys.buildIndex(path, contender.buildOptions());
      for (Placement placement : placements) {
        indexes.add(Index.open(path, IndexOptions.defaults().withPlacement(placement)));
      }
      List<Queries> queries = new ArrayList<>();
      for (int thread = 0; thread < threads; thread++) {
        queries.add(Queries.draw(keys, 1 << 19, thread));
      }
      double[][] nanos = new double[indexes.size()][rounds];
      for (int round = -WARM_ROUNDS; round < rounds; round++) {
        for (int i = 0; i < indexes.size(); i++) {
          nanos[i][Math.max(round, 0)] = time(indexes.get(i), queries, pool);
        }
      }
      double[] copied = nanos[placements.indexOf(Placement.COPIED)];
      Table table = new Table("Asked for", "Got", "ns in each thread", "Time / COPIED");
      for (int i = 0; i < indexes.size(); i++) {
        double[] own = nanos[i];
        table.add(
            placements.get(i).name(),
            indexes.get(i).placement().value().name(),
            figure(Statistics.median(own)),
            figure(Statistics.medianRatio(own, copied)));
      }
      System.out.printf(
          "%s%n%n2^%d keys, %d threads%n%n%s", Host.describe(), power, threads, table);
    } finally {
      CloseHelper.closeAll(indexes);
    }
    return 0;
  }

  private static double time(Index index, List<Queries> queries, ExecutorService pool)
      throws InterruptedException, ExecutionException {
    List<Future<Trial>> trials = new ArrayList<>();
    queries.forEach(
        own -> trials.add(pool.submit(() -> Trial.of(index::contains, own.keys, own.present))));
    double micros = 0;
    for (Future<Trial> trial : trials) {
      micros += trial.get().micros();
    }
    return 1e3 * micros / trials.size();
  }
}
