package io.minwep.bench.lookup;

import io.minwep.bench.data.Dataset;
import io.minwep.bench.peers.Contender;
import io.minwep.bench.report.Statistics;
import java.util.List;

/**
 * One contender's times on one dataset, for one way of calling it.
 *
 * @param dataset the keys
 * @param config the JVM that it ran in
 * @param java that JVM's version
 * @param contender what ran
 * @param calls how it was called
 * @param nanos the time per lookup, by fork and then by round
 * @param bytes the contender's size, in memory or in files
 * @param allocatedBytes the bytes allocated per lookup, in the median round of the worst fork
 */
public record Measurement(
    Keys dataset,
    ForkConfig config,
    String java,
    Contender contender,
    Calls calls,
    List<List<Double>> nanos,
    long bytes,
    double allocatedBytes) {
  /** Identifies a dataset in the results. */
  public record Keys(String name, int bits, long size) {
    /** Describes a dataset. */
    public static Keys of(Dataset dataset) {
      return new Keys(dataset.name(), dataset.bits(), dataset.size());
    }

    @Override
    public String toString() {
      String count = Long.bitCount(size) == 1 ? "2^" + Long.numberOfTrailingZeros(size) : "" + size;
      return count + " " + name + ", " + bits + "-bit";
    }
  }

  /** Returns the size for each key. */
  public double bytesPerKey() {
    return (double) bytes / (double) dataset.size();
  }

  /** Returns the median round of the fastest fork. The JIT compiles each fork differently. */
  public double bestNanos() {
    return nanos.stream()
        .map(fork -> fork.stream().mapToDouble(Double::doubleValue).toArray())
        .mapToDouble(Statistics::median)
        .min()
        .orElseThrow();
  }
}
