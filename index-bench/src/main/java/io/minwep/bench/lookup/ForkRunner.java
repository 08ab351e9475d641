package io.minwep.bench.lookup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs a JMH benchmark whose iterations cycle through several turns, in a new JVM.
 *
 * @param rounds how many measured iterations each turn gets
 * @param millis the length of an iteration
 * @param extraFlags more flags for every JVM
 * @param log where JMH writes
 */
public record ForkRunner(int rounds, int millis, List<String> extraFlags, Path log) {
  /** Runs one fork, and returns each turn's measured iterations. */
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
      throw new IOException("the fork for " + name + " failed; see " + log, e);
    }
    return IntStream.range(0, turns)
        .mapToObj(
            turn -> IntStream.range(0, rounds).mapToObj(r -> all.get(r * turns + turn)).toList())
        .toList();
  }
}
