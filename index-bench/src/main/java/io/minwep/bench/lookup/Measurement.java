package io.minwep.bench.lookup;

import io.minwep.bench.peers.Contender;
import java.util.List;

/**
 * One contender's times in one heat.
 *
 * @param dataset the keys
 * @param heat the JVM that it ran in
 * @param contender what ran
 * @param calls how it was called
 * @param nanos the time of a lookup in each round
 * @param allocatedBytes the bytes allocated for a lookup, in the median round
 */
public record Measurement(
    Keys dataset,
    ForkConfig heat,
    Contender contender,
    Calls calls,
    List<Double> nanos,
    double allocatedBytes) {
  /** What names a dataset. */
  public record Keys(String name, int bits, long size) {
    /** Returns the size as "2^24" where it can. */
    public String sizeLabel() {
      return Long.bitCount(size) == 1 ? "2^" + Long.numberOfTrailingZeros(size) : "" + size;
    }

    @Override
    public String toString() {
      return sizeLabel() + " " + name;
    }
  }
}
