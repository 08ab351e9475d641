package io.minwep.internal.search.integer;

/** What one thread's batch keeps between its steps. */
public final class BatchScratch {
  /** The keys that take the steps together: more misses than a core keeps in flight. */
  public static final int KEYS = 64;

  private static final ThreadLocal<BatchScratch> OWN = ThreadLocal.withInitial(BatchScratch::new);

  public int count;

  /** As given, and from the first step on in their stored form. */
  public final long[] keys = new long[KEYS];

  public final long[] places = new long[KEYS];
  public final long[] groups = new long[KEYS];
  public final long[] lastGroups = new long[KEYS];
  public final long[] locations = new long[KEYS];

  /** What a batch of byte keys has found so far. */
  public final long[] findings = new long[KEYS];

  /** A bit for each key that the guide has no place for. */
  public long outside;

  /** A bit for each key that the sketch left with several groups. */
  public long undecided;

  /** A bit for each key that was found among the separators. */
  public long separators;

  /** Keeps the compiler from dropping reads that are made only to fill the cache. */
  public int touched;

  public static BatchScratch ofThisThread() {
    return OWN.get();
  }

  /** Copies as many keys as fit, so that answers may overwrite them. */
  public void take(long[] batch, int from, int to) {
    count = Math.min(to - from, KEYS);
    System.arraycopy(batch, from, keys, 0, count);
  }
}
