package io.minwep.bench;

import static io.minwep.bench.report.Table.figure;

import io.minwep.Access;
import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.Distribution;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.data.ScratchOption;
import io.minwep.bench.peers.ColdPeers;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.peers.Peer;
import io.minwep.bench.report.Host;
import io.minwep.bench.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "cold", description = "Times the first lookups in a file that is not in memory.")
final class ColdCommand implements Callable<Integer> {
  /** The S+ tree and Eytzinger index their arrays with an {@code int}. */
  private static final int MAX_POWER_OF_ARRAYS = 29;

  @Option(
      names = "--size",
      paramLabel = "POWER",
      description = "The count of 64-bit keys, as a power of two.")
  int power = 28;

  @Option(names = "--distribution", paramLabel = "NAME", description = "The key distribution.")
  Distribution distribution = Distribution.EVEN;

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description = "What to measure.")
  List<Contender> contenders = ColdPeers.SUPPORTED;

  @Option(names = "--access", split = ",", paramLabel = "NAME", description = "The advice to give.")
  List<Access> accesses = List.of(Access.RANDOM, Access.NORMAL);

  @Option(
      names = "--lookups",
      split = ",",
      paramLabel = "COUNT",
      description = "Lookups per trial.")
  List<Integer> counts = List.of(100, 3000);

  @Option(names = "--rounds", description = "Trials per contender.")
  int rounds = 3;

  @Mixin ScratchOption scratch = new ScratchOption();

  @Override
  public Integer call() throws IOException {
    Contender.checkSupported(contenders, ColdPeers.SUPPORTED);
    if (!List.of(Access.RANDOM, Access.NORMAL).containsAll(accesses) || rounds < 1) {
      throw new IOException("--access is random or normal, and --rounds starts at 1");
    }
    Dataset dataset = Dataset.of(distribution, Long.SIZE, power);
    System.out.printf("%s%n%nPer lookup in 2^%d %s keys:%n", Host.describe(), power, distribution);
    try (Scratch folder = scratch.create((1L + contenders.size()) * dataset.bytes())) {
      Map<Contender, Path> files = new LinkedHashMap<>();
      for (Contender contender : contenders) {
        boolean array = contender == Contender.S_PLUS_TREE || contender == Contender.EYTZINGER;
        if (array && power > MAX_POWER_OF_ARRAYS) {
          System.err.println(contender.label() + " is left out: it cannot hold this many keys.");
        } else {
          files.put(contender, ColdPeers.write(contender, dataset, folder));
        }
      }
      for (int count : counts) {
        Queries queries;
        try (MappedKeys keys = dataset.writeIn(folder).map()) {
          queries = Queries.draw(keys, count, count);
        }
        for (Access access : accesses) {
          Table table = measure(files, dataset.size(), access, queries);
          System.out.printf("%n%s, the first %d lookups:%n%n%s", access.name(), count, table);
        }
      }
    }
    return 0;
  }

  private Table measure(Map<Contender, Path> files, long size, Access access, Queries queries)
      throws IOException {
    List<Contender> columns = List.copyOf(files.keySet());
    Map<Contender, List<Trial>> trials = new EnumMap<>(Contender.class);
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<Contender, Path> file : files.entrySet()) {
        Host.evict(file.getValue());
        try (Peer peer = ColdPeers.open(file.getKey(), file.getValue(), size, access)) {
          Trial trial = Trial.of(peer, queries.keys, queries.present);
          trials.computeIfAbsent(file.getKey(), first -> new ArrayList<>()).add(trial);
        }
      }
    }
    Function<Contender, Trial> median = it -> Trial.median(Objects.requireNonNull(trials.get(it)));
    Table table = new Table("", columns, Contender::label);
    table.add("µs", columns, it -> figure(median.apply(it).micros()));
    table.add("Faults", columns, it -> figure(median.apply(it).faults()));
    table.add("KiB read", columns, it -> figure(median.apply(it).kibibytes()));
    table.add(
        "Bytes a key",
        List.copyOf(files.values()),
        file -> figure((double) file.toFile().length() / (double) size));
    for (Contender ours : columns.stream().filter(Contender::isMinwep).toList()) {
      double micros = median.apply(ours).micros();
      table.add(
          ours.label() + ", times faster",
          columns,
          it -> figure(median.apply(it).micros() / micros));
    }
    return table;
  }
}
