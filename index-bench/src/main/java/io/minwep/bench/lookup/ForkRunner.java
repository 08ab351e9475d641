package io.minwep.bench.lookup;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.lookup.ForkConfig.Turn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs heats, each in a new JVM.
 *
 * @param rounds how many measured turns each contender gets
 * @param millis the length of a turn
 * @param extraFlags more flags for every JVM
 * @param log where JMH writes
 */
public record ForkRunner(int rounds, int millis, List<String> extraFlags, Path log) {
  private static final int WARM_ROUNDS = 3;

  /** Runs one heat on keys whose index has been built. */
  public List<Measurement> run(ForkConfig heat, Measurement.Keys dataset, KeyFile keys)
      throws IOException {
    List<Turn> turns = heat.turns(keys.size());
    ChainedOptionsBuilder benchmark =
        new OptionsBuilder()
            .include(LookupBenchmark.class.getName())
            .param("path", keys.path().toAbsolutePath().toString())
            .param("bits", Integer.toString(dataset.bits()))
            .param("heat", heat.name());
    int warmRounds = (heat == ForkConfig.MIXED ? 3 : 1) * WARM_ROUNDS;
    List<List<IterationResult>> results =
        takeTurns(benchmark, heat.flags(), turns.size(), warmRounds, heat + " on " + dataset);
    List<Measurement> measurements = new ArrayList<>();
    for (int i = 0; i < turns.size(); i++) {
      List<IterationResult> own = results.get(i);
      double[] allocated =
          own.stream()
              .mapToDouble(it -> rate(it, "allocatedBytes") / rate(it, "lookups"))
              .toArray();
      measurements.add(
          new Measurement(
              dataset,
              heat,
              turns.get(i).contender(),
              turns.get(i).calls(),
              own.stream().map(it -> Math.round(100 / rate(it, "lookups")) / 100.0).toList(),
              StatUtils.percentile(allocated, 50)));
    }
    return measurements;
  }

  /** Runs a benchmark whose iterations are so many turns in a cycle, and returns those of each. */
  public List<List<IterationResult>> takeTurns(
      ChainedOptionsBuilder benchmark, List<String> flags, int turns, int warmRounds, String name)
      throws IOException {
    Options options =
        benchmark
            .forks(1)
            .jvmArgs(Stream.concat(flags.stream(), extraFlags.stream()).toArray(String[]::new))
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.NANOSECONDS)
            .syncIterations(false)
            .warmupIterations(warmRounds * turns)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(rounds * turns)
            .measurementTime(TimeValue.milliseconds(millis))
            .timeout(TimeValue.hours(1))
            .shouldFailOnError(true)
            .output(log.toString())
            .build();
    List<IterationResult> all;
    try {
      all =
          List.copyOf(new Runner(options).runSingle().getAggregatedResult().getIterationResults());
    } catch (RunnerException e) {
      throw new IOException("the heat " + name + " failed; see " + log, e);
    }
    return IntStream.range(0, turns)
        .mapToObj(
            turn -> IntStream.range(0, rounds).mapToObj(r -> all.get(r * turns + turn)).toList())
        .toList();
  }

  private static double rate(IterationResult iteration, String counter) {
    return Objects.requireNonNull(iteration.getSecondaryResults().get(counter)).getScore();
  }
}
