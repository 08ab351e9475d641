package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.Access;
import io.minwep.Index;
import io.minwep.IndexOptions;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Results;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "cold", description = "Times the first lookups in a file that is not in memory.")
final class ColdCommand implements Callable<Integer> {
  @Option(names = "--size", paramLabel = "POWER", description = "A power of two of 64-bit keys.")
  int power = 28;

  @Option(names = "--distribution", paramLabel = "NAME", description = "Of keys.")
  Distribution distribution = Distribution.EVEN;

  @Option(names = "--lookups", split = ",", paramLabel = "COUNT", description = "For each trial.")
  List<Integer> counts = List.of(100, 3000);

  @Option(names = "--rounds", description = "Trials for each contender.")
  int rounds = 3;

  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException {
    Dataset dataset = Dataset.of(distribution, Long.SIZE, power);
    Table table =
        new Table("Access", "Lookups", "µs, minwep / binary", "Faults", "KiB read", "Times faster");
    try (Scratch folder = scratch.create(2 * dataset.bytes())) {
      List<Queries> trials = new ArrayList<>();
      Path keys;
      Path index;
      try (KeyFile file = dataset.writeIn(folder)) {
        file.buildIndex();
        counts.forEach(count -> trials.add(new Queries(file, count, count)));
        keys = file.path();
        index = file.indexPath();
      }
      for (Access access : List.of(Access.RANDOM, Access.NORMAL)) {
        for (Queries queries : trials) {
          List<Trial> ours = new ArrayList<>();
          List<Trial> theirs = new ArrayList<>();
          for (int round = 0; round < rounds; round++) {
            ours.add(minwep(index, access, queries));
            theirs.add(binarySearch(keys, access, queries));
          }
          table.add(
              access.name(),
              Integer.toString(queries.keys.length),
              both(ours, theirs, Trial::micros),
              both(ours, theirs, Trial::faults),
              both(ours, theirs, Trial::kibibytes),
              figure(median(theirs, Trial::micros) / median(ours, Trial::micros)));
        }
      }
    }
    System.out.printf(
        "%s%n%nFor each lookup in 2^%d %s keys:%n%n%s",
        Host.describe(), power, distribution, table);
    return 0;
  }

  private static Trial minwep(Path path, Access access, Queries queries) throws IOException {
    Host.evict(path);
    try (Index index = Index.open(path, IndexOptions.defaults().withAccess(access))) {
      return Trial.of(index::contains, queries.keys, queries.present);
    }
  }

  private static Trial binarySearch(Path path, Access access, Queries queries) throws IOException {
    Host.evict(path);
    try (KeyFile keys = new KeyFile(path, Long.SIZE)) {
      if (access == Access.RANDOM) {
        Host.adviseRandom(keys.bytes());
      }
      return Trial.of(Contender.MAPPED_BINARY.open(keys, path), queries.keys, queries.present);
    }
  }

  private static String both(List<Trial> ours, List<Trial> theirs, ToDoubleFunction<Trial> cost) {
    return figure(median(ours, cost)) + " / " + figure(median(theirs, cost));
  }

  private static double median(List<Trial> trials, ToDoubleFunction<Trial> cost) {
    return Results.median(trials.stream().mapToDouble(cost));
  }
}
