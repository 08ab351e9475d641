package io.minwep.internal.search.integer;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Starts on the classes that all files share, and moves to classes of its own if it proves hot.
 * Those save some 20 ns a lookup, but cost metaspace and compiling, and are a loss if many indexes
 * take turns in the instruction cache.
 *
 * <p>The fields are not synchronized. A lost count only delays the move, and a search is safe to
 * publish because its fields are final.
 */
final class AdaptiveSearch extends TreeSearch {
  /** At this rate, the saving is about 1% of a core. */
  static final int HOT_LOOKUPS = 1 << 17;

  private static final long HOT_NANOS = 250_000_000;

  private final Plan plan;
  private final IntegerSearch shared;
  private final AtomicBoolean moving = new AtomicBoolean();

  /** Set once the search has proved hot. Counting then stops, so threads write no shared memory. */
  private @Nullable IntegerSearch settled;

  private long lookups;
  private long countingSince = System.nanoTime();

  AdaptiveSearch(Tree tree, Plan plan) {
    super(tree);
    this.plan = plan;
    shared = plan.newSearch(false);
  }

  // A single lookup has two call sites, so that the hot one sees few classes and can be inlined.

  @Override
  public long find(long key) {
    IntegerSearch hot = settled;
    return hot != null ? hot.find(key) : current(1).find(key);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    current(to - from).find(keys, encodedRanks, from, to);
  }

  @Override
  public boolean contains(long key) {
    IntegerSearch hot = settled;
    return hot != null ? hot.contains(key) : current(1).contains(key);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    current(to - from).contains(keys, found, from, to);
  }

  @Override
  public long rank(long key) {
    IntegerSearch hot = settled;
    return hot != null ? hot.rank(key) : current(1).rank(key);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    current(to - from).rank(keys, ranks, from, to);
  }

  IntegerSearch current(int newLookups) {
    IntegerSearch search = settled;
    if (search != null) {
      return search;
    }
    lookups += newLookups;
    if (lookups >= HOT_LOOKUPS) {
      checkRate();
    }
    return shared;
  }

  private void checkRate() {
    long now = System.nanoTime();
    boolean hot = now - countingSince <= HOT_NANOS;
    lookups = 0;
    countingSince = now;
    if (hot && moving.compareAndSet(false, true)) {
      settled = plan.newSearch(true);
    }
  }
}
