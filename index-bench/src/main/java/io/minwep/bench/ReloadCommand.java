package io.minwep.bench;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.minwep.Index;
import io.minwep.ReloadingIndex;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "reload", description = "Times each lookup in one index while another is reloaded.")
final class ReloadCommand implements Callable<Integer> {
  private static final int LOOKUPS = 1 << 21;
  private static final int ROUNDS = 5;

  @Option(names = "--size", paramLabel = "POWER", description = "A power of two of 64-bit keys.")
  int power = 20;

  @Option(names = "--pause", paramLabel = "MILLIS", description = "Between reloads.")
  int pause = 10;

  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Dataset dataset = Dataset.of(Distribution.EVEN, Long.SIZE, power);
    try (Scratch folder = scratch.create(4 * dataset.bytes());
        KeyFile keys = dataset.writeIn(folder)) {
      keys.buildIndex();
      Path path = Files.createLink(folder.resolve("live"), keys.indexPath());
      List<Path> versions =
          List.of(Files.copy(path, folder.resolve("a")), Files.copy(path, folder.resolve("b")));
      Queries queries = new Queries(keys, LOOKUPS, 1);
      int[] quiet = new int[ROUNDS * LOOKUPS];
      int[] busy = new int[ROUNDS * LOOKUPS];
      int reloads = 0;
      try (Index index = Index.open(keys.indexPath());
          ReloadingIndex other = ReloadingIndex.open(path)) {
        time(index, queries, quiet, 0);
        for (int round = 0; round < ROUNDS; round++) {
          int from = round * LOOKUPS;
          time(index, queries, quiet, from);
          CompletableFuture<Void> reading =
              CompletableFuture.runAsync(() -> time(index, queries, busy, from));
          for (; !reading.isDone(); Thread.sleep(pause)) {
            Path next = Files.createLink(folder.resolve("next"), versions.get(reloads % 2));
            Files.move(next, path, ATOMIC_MOVE);
            reloads += other.reload() ? 1 : 0;
          }
          reading.join();
        }
      }
      Table table =
          new Table("ns, with the clock's own", "p50", "p99", "p99.9", "p99.99", "Longest");
      addRow(table, "no reloads", quiet);
      addRow(table, reloads + " reloads", busy);
      System.out.printf("%s%n%n2^%d keys%n%n%s", Host.describe(), power, table);
    }
    return 0;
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
    double[] shares = {0.5, 0.99, 0.999, 0.9999, 1};
    for (int i = 0; i < shares.length; i++) {
      cells[i + 1] = Integer.toString(nanos[(int) (shares[i] * (nanos.length - 1))]);
    }
    table.add(cells);
  }
}
