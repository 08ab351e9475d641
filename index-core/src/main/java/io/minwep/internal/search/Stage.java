package io.minwep.internal.search;

/** What one thread's batch keeps between its steps. */
final class Stage {
  /** The keys that take the steps together: more misses than a core keeps in flight. */
  static final int KEYS = 64;

  private static final ThreadLocal<Stage> OWN = ThreadLocal.withInitial(Stage::new);

  int count;

  /** As given, and from the first step on in their stored form. */
  final long[] keys = new long[KEYS];

  final long[] places = new long[KEYS];
  final long[] groups = new long[KEYS];
  final long[] lastGroups = new long[KEYS];
  final long[] locations = new long[KEYS];

  /** What a batch of byte keys has found so far. */
  final long[] findings = new long[KEYS];

  /** A bit for each key that the guide has no place for. */
  long outside;

  /** A bit for each key that the sketch left with several groups. */
  long undecided;

  /** A bit for each key that was found among the separators. */
  long separators;

  /** Keeps the compiler from dropping reads that are made only to fill the cache. */
  int touched;

  static Stage ofThisThread() {
    return OWN.get();
  }

  /** Copies as many keys as fit, so that answers may overwrite them. */
  void take(long[] batch, int from, int to) {
    count = Math.min(to - from, KEYS);
    System.arraycopy(batch, from, keys, 0, count);
  }
}
