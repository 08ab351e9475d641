package io.minwep.bench.data;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.apache.commons.math3.special.Erf;

/** Deterministic generators of distinct, ascending, signed keys. They stream, without sorting. */
public enum Distribution {
  /** Evenly random. */
  EVEN {
    @Override
    LongSupplier offsets(long count, long range, SplittableRandom random) {
      SortedUniforms uniforms = new SortedUniforms(count);
      return () -> (long) (uniforms.next() * range) ^ (random.nextLong() & (range >>> 53));
    }
  },

  /**
   * Lognormal, with a sigma of 2 as in SOSD, or 0.5 for 32-bit keys, which would otherwise collide.
   */
  LOGNORMAL {
    @Override
    LongSupplier offsets(long count, long range, SplittableRandom random) {
      SortedUniforms uniforms = new SortedUniforms(count);
      boolean narrow = range >>> Integer.SIZE == 0;
      double sigma = narrow ? 0.5 : 2;
      int sigmasInRange = narrow ? 4 : 6;
      return () -> {
        double normal = Math.sqrt(2) * Erf.erfInv(2 * uniforms.next() - 1);
        return (long) (Math.exp(sigma * (normal - sigmasInRange)) * range);
      };
    }
  },

  /** Clusters of 16 to 65,536 keys, each with a density of its own, and wide gaps between. */
  CLUSTERED {
    @Override
    LongSupplier offsets(long count, long range, SplittableRandom random) {
      double meanGap = (double) range / count;
      return new LongSupplier() {
        private long offset;
        private long left;
        private long step;

        @Override
        public long getAsLong() {
          if (left-- == 0) {
            left = logUniform(16, Math.clamp(count / 16, 17, 1 << 16), random);
            step = logUniform(4, Math.clamp(meanGap / 2, 5, 1 << 30), random);
            offset += (long) (left * meanGap / 2 * random.nextDouble());
          }
          offset += 1 + random.nextLong(step);
          return offset;
        }
      };
    }
  },

  /** About every second integer, and then 20 outliers spread over the whole range. */
  DENSE {
    @Override
    LongSupplier offsets(long count, long range, SplittableRandom random) {
      int outliers = 20;
      return new LongSupplier() {
        private long offset;
        private long left = count;

        @Override
        public long getAsLong() {
          offset += 1 + random.nextLong(left-- > outliers ? 3 : (range - offset) / 8);
          return offset;
        }
      };
    }
  };

  /**
   * Parses a name. {@code outliers} is another name for {@code dense}.
   *
   * @throws IllegalArgumentException if it is unknown
   */
  public static Distribution parse(String text) {
    String name = text.equalsIgnoreCase("outliers") ? "dense" : text;
    for (Distribution distribution : values()) {
      if (distribution.name().equalsIgnoreCase(name)) {
        return distribution;
      }
    }
    throw new IllegalArgumentException(
        "'%s' is not a distribution; choose one of %s".formatted(text, List.of(values())));
  }

  /** Returns roughly ascending numbers from 0 to about {@code range}. */
  abstract LongSupplier offsets(long count, long range, SplittableRandom random);

  /**
   * Returns a source of {@code count} keys of 32 or 64 bits. A duplicate becomes the next larger
   * key.
   */
  public LongSupplier keys(long count, int bits) {
    long range = bits == Long.SIZE ? Long.MAX_VALUE : (1L << bits) - 1;
    LongSupplier offsets = offsets(count, range, new SplittableRandom(count));
    return new LongSupplier() {
      private long last = -1;
      private long left = count;

      @Override
      public long getAsLong() {
        last = Math.clamp(offsets.getAsLong(), last + 1, range - --left);
        return last - range / 2 - 1;
      }
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static long logUniform(double least, double greatest, SplittableRandom random) {
    return (long) Math.exp(random.nextDouble(Math.log(least), Math.log(greatest)));
  }

  /** Generates uniform numbers in sorted order, as normalised sums of exponential gaps. */
  private static final class SortedUniforms {
    private final SplittableRandom gaps;
    private final double total;
    private double sum;

    SortedUniforms(long count) {
      SplittableRandom firstPass = new SplittableRandom(~count);
      double all = 0;
      for (long i = 0; i <= count; i++) {
        all += firstPass.nextExponential();
      }
      total = all;
      gaps = new SplittableRandom(~count);
    }

    double next() {
      sum += gaps.nextExponential();
      return sum / total;
    }
  }
}
