package io.minwep.builder.internal.write;

import io.minwep.internal.format.SplineLayout;
import java.util.Optional;

/**
 * A linear spline from stored keys to positions, fitted to a sample.
 *
 * @param layout the keys that it covers, and the width of its segments
 * @param knots the position at the start of each segment, and after the last
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Spline(SplineLayout layout, long[] knots) {
  /** Beyond this share of keys on the slow path, the window guide is faster. */
  private static final double MAX_UNDECIDED = 0.05;

  /** A spline with more knots must gain at least this much, to pay for the cache that they take. */
  private static final double MIN_GAIN = 0.004;

  /** A long tail is cut off by leaving out this fraction of the keys. */
  private static final int TRIM = 512;

  private static final int MAX_SEGMENT_BITS = 16;

  /** Keeps the interpolation from overflowing. */
  private static final double MAX_POSITION = 0x1p61;

  /** Returns the smallest spline that predicts the keys well, if there is one. */
  static Optional<Spline> fit(KeySample sample, long budget) {
    TreeKeys tree = sample.tree();
    long[] keys = sample.keys();
    long[][] ranges = {
      {tree.least(), tree.greatest()},
      {keys[keys.length / TRIM], keys[keys.length - 2 - keys.length / TRIM]}
    };
    long knotBytes = budget - SplineLayout.KNOTS - (tree.count() / 8 + 2) * Short.BYTES;
    Spline best = null;
    double toBeat = MAX_UNDECIDED;
    for (int bits = 2;
        bits <= MAX_SEGMENT_BITS && toBeat > 0 && (Long.BYTES << bits) + Long.BYTES <= knotBytes;
        bits += 2) {
      for (long[] range : ranges) {
        int shift = Math.max(Long.SIZE - Long.numberOfLeadingZeros(range[1] - range[0]) - bits, 1);
        Spline spline = through(sample, new SplineLayout(range[0], range[1], shift));
        double undecided = spline.undecidedShare(sample);
        if (undecided < toBeat) {
          best = spline;
          toBeat = undecided - MIN_GAIN;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns the position of a key that the spline covers. */
  long position(long key) {
    int segment = (int) layout.segment(key);
    return layout.position(key, knots[segment], knots[segment + 1]);
  }

  private static Spline through(KeySample sample, SplineLayout layout) {
    int segments = (int) layout.segments();
    long[] knots = new long[segments + 1];
    for (int i = 0; i < segments; i++) {
      knots[i] = estimatePosition(sample, layout.origin() + ((long) i << layout.shift()));
    }
    // The last segment reaches past the last key, so its slope is extended.
    long covered = layout.last() - layout.origin() - ((segments - 1L) << layout.shift());
    long rise = estimatePosition(sample, layout.last()) - knots[segments - 1];
    double extended = Math.scalb((double) rise, layout.shift()) / Math.max(covered, 1);
    knots[segments] = knots[segments - 1] + (long) Math.min(extended, MAX_POSITION);
    return new Spline(layout, knots);
  }

  private static long estimatePosition(KeySample sample, long key) {
    return (long) Math.scalb(sample.estimateRank(key), SplineLayout.RANK_BITS);
  }

  /** Estimates the share of keys whose bucket has two separators, is too far off, or is missing. */
  private double undecidedShare(KeySample sample) {
    long[] pairs = sample.pairs();
    int undecided = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      if (pairs[i] < layout.origin() || pairs[i + 1] > layout.last()) {
        undecided++;
      } else {
        long position = position(pairs[i]);
        long error = sample.blockOfPair(i / 2) - SplineLayout.estimatedBlock(position);
        boolean shared =
            SplineLayout.bucket(position) == SplineLayout.bucket(position(pairs[i + 1]));
        undecided += shared || Math.abs(error) > SplineLayout.MAX_ERROR ? 1 : 0;
      }
    }
    return 2.0 * undecided / pairs.length;
  }
}
