package io.minwep.bench.report;

import io.minwep.bench.lookup.Calls;
import io.minwep.bench.lookup.ForkConfig;
import io.minwep.bench.lookup.Measurement;
import io.minwep.bench.lookup.Measurement.Keys;
import io.minwep.bench.peers.Contender;
import java.util.List;
import java.util.Optional;

/**
 * Everything that a lookup benchmark measured, as it is stored in JSON.
 *
 * @param machine the processor and the JVM
 * @param measurements the times
 */
public record Results(String machine, List<Measurement> measurements) {
  /** Returns the most bytes that minwep allocated per lookup, in any fork. */
  public double mostAllocated() {
    return measurements.stream()
        .filter(measurement -> measurement.contender().isMinwep())
        .mapToDouble(Measurement::allocatedBytes)
        .max()
        .orElse(Double.NaN);
  }

  /** Returns the measurements that ran side by side and were called in the same way. */
  Results select(ForkConfig config, Calls calls) {
    return new Results(
        machine,
        measurements.stream().filter(m -> m.config() == config && m.calls() == calls).toList());
  }

  List<Keys> datasets() {
    return measurements.stream().map(Measurement::dataset).distinct().toList();
  }

  List<Contender> contenders() {
    return measurements.stream().map(Measurement::contender).distinct().sorted().toList();
  }

  /** Finds the first measurement, which in the results of {@link #select} is the only one. */
  Optional<Measurement> find(Keys keys, Contender contender) {
    return measurements.stream()
        .filter(m -> m.dataset().equals(keys) && m.contender() == contender)
        .findFirst();
  }

  /** Returns a size, which is the same in every fork, or NaN if it was not measured. */
  double bytesPerKey(Keys keys, Contender contender) {
    return find(keys, contender).map(Measurement::bytesPerKey).orElse(Double.NaN);
  }

  /** Returns a time in the results of {@link #select}, or NaN if it was not measured. */
  double nanos(Keys keys, Contender contender) {
    return find(keys, contender).map(Measurement::bestNanos).orElse(Double.NaN);
  }
}
