package io.minwep.internal.search.integer;

/** Per-thread working arrays for {@link StagedSearch}. */
final class BatchScratch {
  /** Keys per round: more cache misses than a core keeps in flight, and one bit each in a mask. */
  static final int KEYS = 64;

  private static final ThreadLocal<BatchScratch> LOCAL = ThreadLocal.withInitial(BatchScratch::new);

  int count;

  /** The keys, which the first step converts to their stored form. */
  final long[] keys = new long[KEYS];

  final long[] runsAndFractions = new long[KEYS];
  final long[] groups = new long[KEYS];
  final long[] lastGroups = new long[KEYS];
  final long[] locations = new long[KEYS];

  /** A bit for each key that is outside the guide's range. */
  long outside;

  /** A bit for each key for which the sketch leaves several groups possible. */
  long undecided;

  /** A bit for each key that equals a separator. */
  long foundAsSeparator;

  /** Written so that the JIT cannot remove prefetching reads. */
  int prefetchSum;

  static BatchScratch get() {
    return LOCAL.get();
  }

  /** Copies the next round's keys, so that the results may overwrite the caller's array. */
  void load(long[] batch, int from, int to) {
    count = Math.min(to - from, KEYS);
    System.arraycopy(batch, from, keys, 0, count);
  }
}
