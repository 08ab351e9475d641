package io.minwep.internal.search.integer;

import io.minwep.internal.format.HashLayout;
import io.minwep.internal.search.kernel.Prefetch;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code contains} by reading one pilot and one cell, with no branch that depends on
 * whether the key is present.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class HashSearch extends TreeSearch {
  private static final @Nullable HashPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), HashPlan.class);

  private final HashPlan instancePlan;
  private final IntegerSearch ordered;

  HashSearch(HashPlan plan, IntegerSearch ordered) {
    super(plan.tree());
    this.instancePlan = plan;
    this.ordered = ordered;
  }

  @Override
  public boolean contains(long key) {
    HashPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long stored = key + plan.tree().bias();
    long hash = HashLayout.hash(stored);
    int pilot = plan.table().pilot(hash);
    if (pilot == HashLayout.NO_PILOT) {
      return containsInOrder(key);
    }
    return plan.table().holds(plan.table().cell(hash, pilot), stored);
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      batch.count = Math.min(to - start, BatchScratch.KEYS);
      findCells(batch, keys, start);
      readCells(batch, keys, found, start);
      for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
        int i = start + Long.numberOfTrailingZeros(rest);
        found[i] = containsInOrder(keys[i]);
      }
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public long find(long key) {
    return ordered.find(key);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    ordered.find(keys, encodedRanks, from, to);
  }

  @Override
  public long rank(long key) {
    return ordered.rank(key);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    ordered.rank(keys, ranks, from, to);
  }

  boolean containsInOrder(long key) {
    return ordered.contains(key);
  }

  void findCells(BatchScratch batch, long[] keys, int start) {
    HashPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      batch.keys[i] = HashLayout.hash(keys[start + i] + plan.tree().bias());
    }
    if (plan.table().pilots().length() > Tree.CACHE_BYTES) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.table().pilot(batch.keys[i]);
      }
      Prefetch.keep(sum);
    }
    long missing = 0;
    for (int i = 0; i < batch.count; i++) {
      long hash = batch.keys[i];
      int pilot = plan.table().pilot(hash);
      missing |= (pilot - 1L) >>> 63 << i;
      batch.locations[i] = plan.table().cell(hash, pilot);
    }
    batch.unanswered = missing;
  }

  void readCells(BatchScratch batch, long[] keys, boolean[] found, int start) {
    HashPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    if (plan.tree().isLarge()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.table().cells().getInt(batch.locations[i]);
      }
      Prefetch.keep(sum);
    }
    for (int i = 0; i < batch.count; i++) {
      found[start + i] =
          plan.table().holds(batch.locations[i], keys[start + i] + plan.tree().bias());
    }
  }
}
