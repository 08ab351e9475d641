package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SplineLayout.FRACTION_BITS;
import static io.minwep.internal.format.SplineLayout.UNDECIDED;

import io.minwep.internal.format.SplineLayout;
import io.minwep.internal.memory.Region;

/**
 * Reads the guide that {@link SplineLayout} describes. A hint is the complement of a block at or
 * just before the key's. A key that equals a separator has the same position, and so gets one.
 *
 * @param layout the layout
 * @param knots the knots
 * @param corrections the corrections
 * @param descent the guide for keys that the spline does not cover
 */
record SplineGuide(SplineLayout layout, Region knots, Region corrections, DescentGuide descent)
    implements Guide {
  /** Beyond so many separators, descending from the root is faster. */
  private static final int MAX_SCANNED = 4;

  static SplineGuide of(Region bytes, int shift, DescentGuide descent) {
    SplineLayout layout =
        new SplineLayout(
            bytes.getLong(SplineLayout.ORIGIN), bytes.getLong(SplineLayout.LAST), shift);
    return new SplineGuide(
        layout, bytes.slice(SplineLayout.KNOTS), bytes.slice(layout.correctionsOffset()), descent);
  }

  /** The estimate is a position. */
  @Override
  public long estimate(long key) {
    if (key < layout.origin() || key > layout.last()) {
      return NO_HINT;
    }
    long knot = layout.segment(key) * Long.BYTES;
    return layout.position(key, knots.getLong(knot), knots.getLong(knot + Long.BYTES));
  }

  @Override
  public int prefetch(int level, long position) {
    return corrections.length() > Tree.CACHE_BYTES ? correction(position) : 0;
  }

  @Override
  public long refine(long position, long key) {
    int correction = correction(position);
    int sum = correction + ((int) position & UNDECIDED);
    if ((sum & UNDECIDED) != UNDECIDED && (correction & UNDECIDED) != UNDECIDED) {
      return SplineLayout.estimatedBlock(position) + (sum >> FRACTION_BITS);
    }
    return correction == SplineLayout.TOO_FAR
        ? NO_HINT
        : ~(SplineLayout.estimatedBlock(position) + (correction >> FRACTION_BITS));
  }

  @Override
  public long resolve(long hint, long key) {
    for (int i = 0; hint != NO_HINT && i < MAX_SCANNED; i++) {
      if (descent.tree().blockSeparator(~hint + i) >= key) {
        return ~hint + i;
      }
    }
    return descent.resolve(hint, key);
  }

  private int correction(long position) {
    return corrections.getShort(SplineLayout.bucket(position) * Short.BYTES);
  }
}
