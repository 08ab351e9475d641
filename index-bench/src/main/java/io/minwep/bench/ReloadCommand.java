package io.minwep.bench;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.minwep.Index;
import io.minwep.ReloadingIndex;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reload",
    description =
        "Times each lookup in one index while another is reloaded, then tracks metaspace over many"
            + " reloads.")
final class ReloadCommand implements Callable<Integer> {
  private static final int LOOKUPS = 1 << 21;
  private static final int ROUNDS = 5;

  @Option(
      names = "--size",
      paramLabel = "POWER",
      description = "The count of 64-bit keys, as a power of two.")
  int power = 20;

  @Option(names = "--pause", paramLabel = "MILLIS", description = "The pause between reloads.")
  int pause = 10;

  @Option(names = "--reloads", description = "Reloads over which to track metaspace.")
  int trackedReloads = 2000;

  @Option(names = "--lookups", description = "Lookups in the new index after each of those.")
  int lookupsPerReload = 10_000;

  @Mixin ContenderOption contender = new ContenderOption();
  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Dataset dataset = Dataset.of(Distribution.EVEN, Long.SIZE, power);
    try (Scratch folder = scratch.create(4 * dataset.bytes());
        MappedKeys keys = dataset.writeIn(folder).map()) {
      Path built = folder.resolve("index");
      keys.buildIndex(built, contender.buildOptions());
      Path path = Files.createLink(folder.resolve("live"), built);
      List<Path> versions =
          List.of(Files.copy(path, folder.resolve("a")), Files.copy(path, folder.resolve("b")));
      Queries queries = Queries.draw(keys, LOOKUPS, 1);
      int[] quiet = new int[ROUNDS * LOOKUPS];
      int[] busy = new int[ROUNDS * LOOKUPS];
      int reloads = 0;
      try (Index index = Index.open(built);
          ReloadingIndex other = ReloadingIndex.open(path)) {
        time(index, queries, quiet, 0);
        for (int round = 0; round < ROUNDS; round++) {
          int from = round * LOOKUPS;
          time(index, queries, quiet, from);
          CompletableFuture<Void> reading =
              CompletableFuture.runAsync(() -> time(index, queries, busy, from));
          for (; !reading.isDone(); Thread.sleep(pause)) {
            replace(path, versions.get(reloads % 2));
            reloads += other.reload() ? 1 : 0;
          }
          reading.join();
        }
      }
      Table table =
          new Table("ns, including the timer", "p50", "p99", "p99.9", "p99.99", "Longest");
      addRow(table, "no reloads", quiet);
      addRow(table, reloads + " reloads", busy);
      System.out.printf("%s%n%n2^%d keys%n%n%s", Host.describe(), power, table);
      Path tracked = Files.createLink(folder.resolve("tracked"), built);
      System.out.printf("%n%s", trackMetaspace(tracked, versions, queries));
    }
    return 0;
  }

  /** Forces no collection, since a service with a large heap may run none for a long time. */
  private Table trackMetaspace(Path path, List<Path> versions, Queries queries) throws IOException {
    Table table = new Table("Reloads", "Metaspace, MiB", "Classes");
    int step = Math.max(trackedReloads / 10, 1);
    try (ReloadingIndex index = ReloadingIndex.open(path)) {
      for (int reloads = 1; reloads <= trackedReloads; reloads++) {
        replace(path, versions.get(reloads % 2));
        if (!index.reload()) {
          throw new IllegalStateException("a replaced file was not reloaded");
        }
        for (int lookup = 0; lookup < lookupsPerReload; lookup++) {
          int i = lookup % LOOKUPS;
          if (index.contains(queries.keys[i]) != queries.present[i]) {
            throw new IllegalStateException("a wrong answer for " + queries.keys[i]);
          }
        }
        if (reloads == 1 || reloads % step == 0) {
          table.add(
              Integer.toString(reloads),
              Table.figure((double) Host.metaspaceBytes() / (1 << 20)),
              Integer.toString(ManagementFactory.getClassLoadingMXBean().getLoadedClassCount()));
        }
      }
    }
    return table;
  }

  private static void replace(Path path, Path version) throws IOException {
    Files.move(Files.createLink(path.resolveSibling("next"), version), path, ATOMIC_MOVE);
  }

  private static void time(Index index, Queries queries, int[] nanos, int from) {
    long before = System.nanoTime();
    for (int i = 0; i < LOOKUPS; i++) {
      if (index.contains(queries.keys[i]) != queries.present[i]) {
        throw new IllegalStateException("a wrong answer for " + queries.keys[i]);
      }
      long now = System.nanoTime();
      nanos[from + i] = Math.clamp(now - before, 0, Integer.MAX_VALUE);
      before = now;
    }
  }

  private static void addRow(Table table, String label, int[] nanos) {
    Arrays.sort(nanos);
    String[] cells = {label, "", "", "", "", ""};
    double[] quantiles = {0.5, 0.99, 0.999, 0.9999, 1};
    for (int i = 0; i < quantiles.length; i++) {
      cells[i + 1] = Integer.toString(nanos[(int) (quantiles[i] * (nanos.length - 1))]);
    }
    table.add(cells);
  }
}
