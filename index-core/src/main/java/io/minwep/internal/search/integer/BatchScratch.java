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

  /** What a guide's first step gives for each key. */
  final long[] estimates = new long[KEYS];

  /** Each key's block or group. */
  final long[] leaves = new long[KEYS];

  final long[] lastLeaves = new long[KEYS];
  final long[] locations = new long[KEYS];

  /** A bit for each key that is left to a single lookup. */
  long unanswered;

  /** A bit for each key for which a sketch leaves several groups possible. */
  long undecided;

  /** A bit for each key that equals a separator. */
  long foundAsSeparator;

  /** Copies the next round's keys, so that the results may overwrite the caller's array. */
  void load(long[] batch, int from, int to) {
    count = Math.min(to - from, KEYS);
    System.arraycopy(batch, from, keys, 0, count);
  }
}
