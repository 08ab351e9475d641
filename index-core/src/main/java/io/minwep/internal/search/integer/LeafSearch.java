package io.minwep.internal.search.integer;

import static java.util.Objects.requireNonNull;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.search.kernel.BranchFree;
import io.minwep.internal.search.kernel.Prefetch;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's leaf through a {@link Guide}, and reads it through a {@link KeyLayout}. {@code
 * contains} asks the hash table instead, if there is one.
 *
 * <p>The processor overlaps the cache misses of successive calls only within its out-of-order
 * window, so the common path is short and has no branch that depends on the key. A batch runs each
 * step as a short loop over many keys, after a loop that only prefetches.
 *
 * <p>This is the class that {@link Specializer} copies, and so it has no lambda or nested class.
 * Each method that is not private is compiled alone, with an inlining budget of its own, but for
 * the {@linkplain Plan#shortLookups short ones}.
 */
final class LeafSearch extends IntegerSearch {
  private static final @Nullable Plan CONSTANT_PLAN =
      Specializer.constantOf(MethodHandles.lookup());

  /** The bits of {@link KeyLayout#rank} that are the rank. */
  private static final long COUNT = Long.MAX_VALUE;

  private final Plan instancePlan;

  LeafSearch(Plan plan) {
    instancePlan = plan;
  }

  private Plan plan() {
    return CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
  }

  @Override
  public long keyAt(long rank) {
    return plan().keys().get(rank);
  }

  @Override
  public boolean contains(long key) {
    Plan plan = plan();
    long stored = key + plan.bias();
    IntegerTable table = plan.table();
    if (table != null) {
      int answer = table.probe(stored);
      if (answer == IntegerTable.UNKNOWN) {
        // Merging two booleans here would make C2 branch on the answer.
        answer = (int) (~findSlowly(Guide.NO_HINT, key) >>> 63);
      }
      return answer != IntegerTable.ABSENT;
    }
    long leaf = descend(refine(plan.guide().estimate(stored), stored), stored);
    if (leaf < 0) {
      return containsSlowly(leaf, key);
    }
    return (plan.guide().matchSeparator(leaf, stored)
            | match(leaf, plan.leaves().locate(leaf, stored), stored))
        < 0;
  }

  @Override
  public long rank(long key) {
    Plan plan = plan();
    long stored = key + plan.bias();
    long leaf = descend(refine(plan.guide().estimate(stored), stored), stored);
    return leaf < 0
        ? rankSlowly(leaf, key)
        : count(leaf, plan.leaves().locate(leaf, stored), stored) & COUNT;
  }

  @Override
  public long find(long key) {
    Plan plan = plan();
    long stored = key + plan.bias();
    long leaf = descend(refine(plan.guide().estimate(stored), stored), stored);
    if (leaf < 0) {
      return findSlowly(leaf, key);
    }
    long location = plan.leaves().locate(leaf, stored);
    long rank = count(leaf, location, stored);
    return toEncodedRank(
        rank,
        plan.guide().matchSeparator(leaf, stored)
            | plan.leaves().matchAtRank(leaf, location, rank, stored));
  }

  // As one method, these steps would compile to so much code that C2 might refuse to inline it.
  private long refine(long estimate, long key) {
    if (estimate < 0) {
      return Guide.NO_HINT;
    }
    Guide guide = plan().guide();
    Prefetch.keep(guide.prefetchUnder(guide.levels(), estimate));
    return guide.refine(estimate, key);
  }

  /** Returns a stored key's leaf, or a hint. */
  private long descend(long refined, long key) {
    Guide guide = plan().guide();
    long index = refined;
    for (int level = guide.levels() - 1; level >= 0 && index >= 0; level--) {
      Prefetch.keep(guide.prefetchUnder(level, index));
      index = guide.descend(level, index, key);
    }
    return index;
  }

  private long match(long leaf, long location, long key) {
    DensePages dense = plan().dense();
    return dense != null && location < 0
        ? dense.search(leaf, location, key)
        : plan().leaves().match(leaf, location, key);
  }

  private long count(long leaf, long location, long key) {
    return plan().dense() != null && location < 0
        ? countInDense(leaf, location, key)
        : plan().leaves().rank(leaf, location, key);
  }

  /** Compiled alone, since both layouts would exhaust their caller's inlining budget. */
  long countInDense(long leaf, long location, long key) {
    DensePages dense = requireNonNull(plan().dense());
    return dense.firstRank(leaf, location) + dense.search(leaf, location, key);
  }

  private int prefetch(long leaf, long location) {
    DensePages dense = plan().dense();
    return dense != null && location < 0
        ? dense.prefetch(leaf, location)
        : plan().leaves().prefetch(leaf, location);
  }

  /** Returns the leaf of a stored key within the tree's range. */
  private long findLeafSlowly(long hint, long key) {
    Guide guide = plan().slowPath().guide();
    long leaf = guide.prepare(hint);
    do {
      leaf = guide.resolve(leaf, key);
    } while (leaf < 0);
    return leaf;
  }

  private long countInSlowPath(long leaf, long location, long key) {
    Plan fallback = plan().fallback();
    return fallback == null
        ? count(leaf, location, key)
        : fallback.leaves().rank(leaf, location, key);
  }

  /** A key that gets a hint is often a separator, and its leaf then need not be read. */
  boolean containsSlowly(long hint, long key) {
    Plan plan = plan().slowPath();
    if (plan.isBelowAll(key) || plan.isAboveAll(key)) {
      return false;
    }
    long stored = key + plan.bias();
    long leaf = findLeafSlowly(hint, stored);
    if (plan.leaves().separator(leaf) == stored) {
      return true;
    }
    long location = plan.leaves().locate(leaf, stored);
    return (plan().fallback() == null
            ? match(leaf, location, stored)
            : plan.leaves().match(leaf, location, stored))
        < 0;
  }

  long rankSlowly(long hint, long key) {
    Plan plan = plan().slowPath();
    if (plan.isBelowAll(key) || plan.isAboveAll(key)) {
      return plan.isBelowAll(key) ? 0 : plan.size();
    }
    long stored = key + plan.bias();
    long leaf = findLeafSlowly(hint, stored);
    long location = plan.leaves().locate(leaf, stored);
    return countInSlowPath(leaf, location, stored) & COUNT;
  }

  long findSlowly(long hint, long key) {
    Plan plan = plan().slowPath();
    if (plan.isBelowAll(key) || plan.isAboveAll(key)) {
      return ~(plan.isBelowAll(key) ? 0 : plan.size());
    }
    long stored = key + plan.bias();
    long leaf = findLeafSlowly(hint, stored);
    long location = plan.leaves().locate(leaf, stored);
    long rank = countInSlowPath(leaf, location, stored);
    return toEncodedRank(
        rank,
        BranchFree.negativeIfEqual(plan.leaves().separator(leaf), stored)
            | plan.leaves().matchAtRank(leaf, location, rank, stored));
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    if (plan().isOneRead()) {
      for (int i = from; i < to; i++) {
        found[i] = contains(keys[i]);
      }
      return;
    }
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      if (plan().table() != null) {
        batch.count = Math.min(to - start, BatchScratch.KEYS);
        findCells(batch, keys, start);
        readCells(batch, keys, found, start);
      } else {
        batch.load(keys, start, to);
        findLeaves(batch);
        readLeaves(batch, found, start);
      }
      for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
        int i = start + Long.numberOfTrailingZeros(rest);
        found[i] = containsSlowly(Guide.NO_HINT, keys[i]);
      }
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    rank(keys, ranks, from, to, false);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    rank(keys, encodedRanks, from, to, true);
  }

  private void rank(long[] keys, long[] ranks, int from, int to, boolean encoded) {
    if (plan().isOneRead()) {
      for (int i = from; i < to; i++) {
        ranks[i] = encoded ? find(keys[i]) : rank(keys[i]);
      }
      return;
    }
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      batch.load(keys, start, to);
      findLeaves(batch);
      countInLeaves(batch, ranks, start, encoded ? -1 : COUNT);
      if (encoded) {
        toEncodedRanks(batch, ranks, start);
      }
      for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
        int i = Long.numberOfTrailingZeros(rest);
        long encodedRank = findSlowly(Guide.NO_HINT, batch.keys[i] - plan().bias());
        ranks[start + i] = encoded ? encodedRank : decodeRank(encodedRank);
      }
    }
    BatchScratch.POOL.give(batch);
  }

  private void findLeaves(BatchScratch batch) {
    estimateAll(batch);
    refineAll(batch);
    for (int level = plan().guide().levels() - 1; level >= 0; level--) {
      descendAll(batch, level);
    }
    resolveAll(batch);
    locateAll(batch);
  }

  void estimateAll(BatchScratch batch) {
    Plan plan = plan();
    for (int i = 0; i < batch.count; i++) {
      batch.keys[i] += plan.bias();
      batch.leaves[i] = plan.guide().estimate(batch.keys[i]);
    }
  }

  void refineAll(BatchScratch batch) {
    Guide guide = plan().guide();
    int sum = 0;
    for (int i = 0; i < batch.count; i++) {
      sum += guide.prefetch(guide.levels(), batch.leaves[i] & ~Guide.NO_HINT);
    }
    Prefetch.keep(sum);
    for (int i = 0; i < batch.count; i++) {
      long estimate = batch.leaves[i];
      batch.leaves[i] = estimate < 0 ? Guide.NO_HINT : guide.refine(estimate, batch.keys[i]);
    }
  }

  void descendAll(BatchScratch batch, int level) {
    Guide guide = plan().guide();
    int sum = 0;
    for (int i = 0; i < batch.count; i++) {
      sum += guide.prefetch(level, batch.leaves[i] & ~(batch.leaves[i] >> 63));
    }
    Prefetch.keep(sum);
    for (int i = 0; i < batch.count; i++) {
      long index = batch.leaves[i];
      batch.leaves[i] = index < 0 ? index : guide.descend(level, index, batch.keys[i]);
    }
  }

  /** Narrows each hint in turn until all are leaves, so that their cache misses overlap. */
  void resolveAll(BatchScratch batch) {
    Guide guide = plan().guide();
    long open = batch.takeHints();
    for (long rest = open; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      batch.leaves[i] = guide.prepare(batch.leaves[i]);
    }
    while (open != 0) {
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int i = Long.numberOfTrailingZeros(rest);
        batch.leaves[i] = guide.resolve(batch.leaves[i], batch.keys[i]);
        open ^= ~batch.leaves[i] >>> 63 << i;
      }
    }
  }

  void locateAll(BatchScratch batch) {
    Plan plan = plan();
    for (int i = 0; i < batch.count; i++) {
      batch.locations[i] = plan.leaves().locate(batch.leaves[i], batch.keys[i]);
    }
    if (plan.isLarge()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += prefetch(batch.leaves[i], batch.locations[i]);
      }
      Prefetch.keep(sum);
    }
  }

  void readLeaves(BatchScratch batch, boolean[] found, int start) {
    Plan plan = plan();
    for (int i = 0; i < batch.count; i++) {
      found[start + i] =
          (plan.guide().matchSeparator(batch.leaves[i], batch.keys[i])
                  | match(batch.leaves[i], batch.locations[i], batch.keys[i]))
              < 0;
    }
    for (long rest = batch.resolved; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      found[start + i] |=
          BranchFree.negativeIfEqual(plan.leaves().separator(batch.leaves[i]), batch.keys[i]) < 0;
    }
  }

  void countInLeaves(BatchScratch batch, long[] ranks, int start, long mask) {
    for (int i = 0; i < batch.count; i++) {
      ranks[start + i] = count(batch.leaves[i], batch.locations[i], batch.keys[i]) & mask;
    }
  }

  void toEncodedRanks(BatchScratch batch, long[] ranks, int start) {
    Plan plan = plan();
    for (int i = 0; i < batch.count; i++) {
      long match =
          plan.guide().matchSeparator(batch.leaves[i], batch.keys[i])
              | plan.leaves()
                  .matchAtRank(
                      batch.leaves[i], batch.locations[i], ranks[start + i], batch.keys[i]);
      ranks[start + i] = toEncodedRank(ranks[start + i], match);
    }
    for (long rest = batch.resolved; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      long match =
          BranchFree.negativeIfEqual(plan.leaves().separator(batch.leaves[i]), batch.keys[i]);
      ranks[start + i] ^= (ranks[start + i] & match) >> 63;
    }
  }

  void findCells(BatchScratch batch, long[] keys, int start) {
    IntegerTable table = requireNonNull(plan().table());
    long bias = plan().bias();
    if (table.locatesSlowly()) {
      for (int i = 0; i < batch.count; i++) {
        batch.leaves[i] = HashLayout.hash(keys[start + i] + bias);
      }
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += table.prefetchLocation(batch.leaves[i]);
      }
      Prefetch.keep(sum);
    }
    for (int i = 0; i < batch.count; i++) {
      long hash = table.locatesSlowly() ? batch.leaves[i] : HashLayout.hash(keys[start + i] + bias);
      long first = table.firstCell(hash);
      batch.locations[i] = first;
      batch.leaves[i] = table.secondCell(hash, first);
    }
  }

  void readCells(BatchScratch batch, long[] keys, boolean[] found, int start) {
    IntegerTable table = requireNonNull(plan().table());
    if (plan().isLarge()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += table.prefetchCells(batch.locations[i], batch.leaves[i]);
      }
      Prefetch.keep(sum);
    }
    long bias = plan().bias();
    batch.unanswered = 0;
    for (int i = 0; i < batch.count; i++) {
      int answer = table.probeCells(batch.locations[i], batch.leaves[i], keys[start + i] + bias);
      if (answer == IntegerTable.UNKNOWN) {
        batch.unanswered |= 1L << i;
      } else {
        found[start + i] = answer != IntegerTable.ABSENT;
      }
    }
  }

  private static long toEncodedRank(long rank, long match) {
    return (rank & COUNT) ^ ~(match >> 63);
  }
}
