package io.minwep.internal.search.integer;

import io.minwep.internal.ScratchPool;

/** The working arrays of one round of a batch. */
final class BatchScratch {
  /** Keys per round: more cache misses than a core keeps in flight, and one bit each in a mask. */
  static final int KEYS = 64;

  static final ScratchPool<BatchScratch> POOL = new ScratchPool<>(BatchScratch::new);

  int count;

  /** The keys, which a search may convert to their stored form. */
  final long[] keys = new long[KEYS];

  /** What the last step gave for each key, and in the end its leaf. */
  final long[] leaves = new long[KEYS];

  final long[] locations = new long[KEYS];

  /** A bit for each key that is left to a single lookup. */
  long unanswered;

  /** A bit for each key whose leaf came from a hint. */
  long resolved;

  /** Copies the next round's keys, so that the results may overwrite the caller's array. */
  void load(long[] batch, int from, int to) {
    count = Math.min(to - from, KEYS);
    System.arraycopy(batch, from, keys, 0, count);
  }

  /** Returns a bit for each hint that is worth resolving. Keys with none are left unanswered. */
  long takeHints() {
    long hints = 0;
    for (int i = 0; i < count; i++) {
      hints |= leaves[i] >>> 63 << i;
    }
    unanswered = 0;
    for (long rest = hints; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      if (leaves[i] == Guide.NO_HINT) {
        unanswered |= 1L << i;
        leaves[i] = 0;
      }
    }
    resolved = hints & ~unanswered;
    return resolved;
  }
}
