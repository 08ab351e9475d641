package io.minwep.bench.lookup;

import io.minwep.bench.data.KeyFile;
import io.minwep.bench.lookup.Heat.Turn;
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
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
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
public record Heats(int rounds, int millis, List<String> extraFlags, Path log) {
  private static final int WARM_ROUNDS = 3;

  /** Runs one heat on keys whose index has been built. */
  public List<Measurement> run(Heat heat, Measurement.Keys dataset, KeyFile keys)
      throws IOException {
    List<Turn> turns = heat.turns(keys.size());
    Options options =
        new OptionsBuilder()
            .include(LookupBenchmark.class.getName())
            .param("path", keys.path().toAbsolutePath().toString())
            .param("bits", Integer.toString(dataset.bits()))
            .param("heat", heat.name())
            .forks(1)
            .jvmArgs(
                Stream.concat(heat.flags().stream(), extraFlags.stream()).toArray(String[]::new))
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.NANOSECONDS)
            .syncIterations(false)
            .warmupIterations((heat == Heat.MIXED ? 3 : 1) * WARM_ROUNDS * turns.size())
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(rounds * turns.size())
            .measurementTime(TimeValue.milliseconds(millis))
            .timeout(TimeValue.hours(1))
            .shouldFailOnError(true)
            .output(log.toString())
            .build();
    RunResult result;
    try {
      result = new Runner(options).runSingle();
    } catch (RunnerException e) {
      throw new IOException("the " + heat + " heat on " + dataset + " failed; see " + log, e);
    }
    List<IterationResult> iterations =
        List.copyOf(result.getAggregatedResult().getIterationResults());
    List<Measurement> measurements = new ArrayList<>();
    for (int i = 0; i < turns.size(); i++) {
      List<IterationResult> own =
          IntStream.iterate(i, at -> at < iterations.size(), at -> at + turns.size())
              .mapToObj(iterations::get)
              .toList();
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

  private static double rate(IterationResult iteration, String counter) {
    return Objects.requireNonNull(iteration.getSecondaryResults().get(counter)).getScore();
  }
}
