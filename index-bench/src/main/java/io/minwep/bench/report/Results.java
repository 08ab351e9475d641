package io.minwep.bench.report;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * All that a lookup benchmark measured, as it stands in JSON. A figure that is missing is NaN.
 *
 * @param machine the processor and the JVM
 * @param measurements the times
 */
public record Results(String machine, List<Measurement> measurements) {
  /** Returns the median of some numbers. */
  public static double median(DoubleStream values) {
    return StatUtils.percentile(values.toArray(), 50);
  }

  /**
   * Returns the median of the rounds' ratios, which a slow spell of the machine moves the least.
   */
  public static double medianRatio(double[] over, double[] under) {
    return median(IntStream.range(0, over.length).mapToDouble(round -> over[round] / under[round]));
  }

  List<Keys> datasets() {
    return measurements.stream()
        .map(Measurement::dataset)
        .distinct()
        .sorted(Comparator.comparingInt(Keys::bits).reversed().thenComparingLong(Keys::size))
        .toList();
  }

  double nanos(Keys keys, ForkConfig heat, Contender contender, Calls calls) {
    return find(keys, heat, contender, calls)
        .map(found -> median(found.nanos().stream().mapToDouble(nanos -> nanos)))
        .orElse(Double.NaN);
  }

  /** Returns the most bytes that minwep allocated for a lookup, in any heat. */
  public double mostAllocated() {
    return measurements.stream()
        .filter(measurement -> measurement.contender() == Contender.MINWEP)
        .mapToDouble(Measurement::allocatedBytes)
        .max()
        .orElse(Double.NaN);
  }

  /** Returns the heat that a peer is compared in. */
  static ForkConfig home(Contender peer) {
    return ForkConfig.ARRAYS.turns(0).stream().anyMatch(turn -> turn.contender() == peer)
        ? ForkConfig.ARRAYS
        : ForkConfig.STORES;
  }

  /** How many times faster minwep is than a peer, whose single calls stand in for batches. */
  double lead(Keys keys, ForkConfig heat, Contender peer, Calls calls) {
    Calls theirs = calls == Calls.BATCHES && !peer.hasBatches() ? Calls.INDEPENDENT : calls;
    return lead(keys, heat, peer, theirs, calls);
  }

  /** The median of the rounds' ratios, which a slow spell of the machine moves the least. */
  double lead(Keys keys, ForkConfig heat, Contender peer, Calls theirCalls, Calls ourCalls) {
    Measurement theirs = find(keys, heat, peer, theirCalls).orElse(null);
    Measurement ours = find(keys, heat, Contender.MINWEP, ourCalls).orElse(null);
    if (theirs == null || ours == null) {
      return Double.NaN;
    }
    return median(
        IntStream.range(0, ours.nanos().size())
            .mapToDouble(round -> theirs.nanos().get(round) / ours.nanos().get(round)));
  }

  private Optional<Measurement> find(Keys keys, ForkConfig heat, Contender contender, Calls calls) {
    return measurements.stream()
        .filter(m -> m.dataset().equals(keys) && m.heat() == heat)
        .filter(m -> m.contender() == contender && m.calls() == calls)
        .findFirst();
  }
}
