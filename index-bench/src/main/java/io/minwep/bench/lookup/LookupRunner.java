package io.minwep.bench.lookup;

import io.minwep.bench.data.Dataset;
import io.minwep.bench.data.KeyFile;
import io.minwep.bench.data.MappedKeys;
import io.minwep.bench.data.Queries;
import io.minwep.bench.data.Scratch;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.peers.Peers;
import io.minwep.bench.report.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Measures one dataset: writes the files that the contenders need, then runs the forks.
 *
 * @param runner starts each fork
 * @param forks how many forks each configuration gets
 * @param warmupRounds the unmeasured rounds at the start of a fork
 * @param otherJava the {@code java} program for {@link ForkConfig#OTHER_JAVA}
 */
public record LookupRunner(
    ForkRunner runner, int forks, int warmupRounds, @Nullable Path otherJava) {
  /** Per thread. They touch hundreds of megabytes of cache lines before one repeats. */
  private static final int MAX_QUERIES = 1 << 22;

  /** Runs each configuration's turns, and returns a measurement for each turn. */
  public List<Measurement> run(Dataset dataset, Map<ForkConfig, List<Turn>> plan, Scratch scratch)
      throws IOException {
    ForkFiles files = new ForkFiles(Files.createDirectory(scratch.resolve("forks")));
    List<Turn> all = plan.values().stream().flatMap(List::stream).toList();
    KeyFile keys = dataset.writeIn(scratch);
    try (MappedKeys sorted = keys.map()) {
      int count = Math.clamp(Long.highestOneBit(keys.size()) * 16, 1 << 18, MAX_QUERIES);
      for (int thread = 0; thread < threads(all); thread++) {
        Queries.draw(sorted, count, thread).write(files.queries(thread));
      }
    }
    for (Contender contender :
        all.stream().map(turn -> turn.contender().fileOwner()).distinct().toList()) {
      Peers.write(contender, dataset, scratch, files.of(contender));
    }
    List<Measurement> measurements = new ArrayList<>();
    for (Map.Entry<ForkConfig, List<Turn>> entry : plan.entrySet()) {
      measurements.addAll(
          measure(Measurement.Keys.of(dataset), keys, entry.getKey(), entry.getValue(), files));
    }
    return measurements;
  }

  private List<Measurement> measure(
      Measurement.Keys dataset, KeyFile keys, ForkConfig config, List<Turn> turns, ForkFiles files)
      throws IOException {
    List<List<List<IterationResult>>> byFork = new ArrayList<>();
    for (int fork = 1; fork <= forks; fork++) {
      String name = "%s, %s, fork %s of %s".formatted(dataset, config, fork, forks);
      System.err.println(name);
      int warmup = (config == ForkConfig.MIXED ? 3 : 1) * warmupRounds;
      byFork.add(
          runner.takeTurns(
              benchmark(keys, config, turns, files), config.flags(), turns.size(), warmup, name));
    }
    List<Measurement> measurements = new ArrayList<>();
    for (int i = 0; i < turns.size(); i++) {
      List<List<Double>> nanos = new ArrayList<>();
      double allocated = 0;
      for (List<List<IterationResult>> fork : byFork) {
        List<IterationResult> own = fork.get(i);
        nanos.add(own.stream().map(it -> Math.round(100 / rate(it, "lookups")) / 100.0).toList());
        allocated = Math.max(allocated, medianAllocation(own));
      }
      Turn turn = turns.get(i);
      measurements.add(
          new Measurement(
              dataset,
              config,
              Files.readString(files.javaVersion()),
              turn.contender(),
              turn.calls(),
              nanos,
              Long.parseLong(Files.readString(files.size(turn.contender()))),
              allocated));
    }
    return measurements;
  }

  private ChainedOptionsBuilder benchmark(
      KeyFile keys, ForkConfig config, List<Turn> turns, ForkFiles files) {
    ChainedOptionsBuilder benchmark =
        new OptionsBuilder()
            .include(LookupBenchmark.class.getName())
            .threads(threads(turns))
            .param("keysPath", keys.path().toAbsolutePath().toString())
            .param("folder", files.folder().toAbsolutePath().toString())
            .param("bits", Integer.toString(keys.bits()))
            .param("config", config.name())
            .param("round", Turn.format(turns));
    return config == ForkConfig.OTHER_JAVA
        ? benchmark.jvm(Objects.requireNonNull(otherJava).toString())
        : benchmark;
  }

  private static int threads(List<Turn> turns) {
    return turns.stream().anyMatch(turn -> turn.calls() == Calls.TWO_THREADS) ? 2 : 1;
  }

  private static double medianAllocation(List<IterationResult> rounds) {
    return Statistics.median(
        rounds.stream()
            .mapToDouble(it -> rate(it, "allocatedBytes") / rate(it, "lookups"))
            .toArray());
  }

  private static double rate(IterationResult iteration, String counter) {
    return Objects.requireNonNull(iteration.getSecondaryResults().get(counter)).getScore();
  }
}
