package io.minwep.internal.search.integer;

import static io.minwep.internal.format.TreeShape.BLOCK_BITS;

import io.minwep.internal.search.kernel.Prefetch;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link BlockSearch} on a batch. Each step is a short loop over many keys, so that their
 * cache misses overlap, and a step that would miss is preceded by a prefetch loop.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class BlockBatches implements BatchSearch {
  private static final @Nullable BlockPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), BlockPlan.class);

  private final BlockPlan instancePlan;

  BlockBatches(BlockPlan plan) {
    this.instancePlan = plan;
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findBlocks(batch, keys, start, to);
      locate(batch);
      contains(batch, found, start);
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findBlocks(batch, keys, start, to);
      locate(batch);
      rank(batch, ranks, start);
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findBlocks(batch, keys, start, to);
      locate(batch);
      rank(batch, encodedRanks, start);
      encode(batch, encodedRanks, start);
    }
    BatchScratch.POOL.give(batch);
  }

  /** Sets each of {@code batch.leaves} to a block or a hint. */
  void findBlocks(BatchScratch batch, long[] keys, int from, int to) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    batch.load(keys, from, to);
    estimate(batch);
    refine(batch);
    for (int level = plan.guide().levels() - 1; level >= 0; level--) {
      descend(batch, level);
    }
  }

  void estimate(BatchScratch batch) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      batch.keys[i] += plan.tree().bias();
      batch.leaves[i] = plan.guide().estimate(batch.keys[i]);
    }
  }

  void refine(BatchScratch batch) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    int sum = 0;
    for (int i = 0; i < batch.count; i++) {
      sum += plan.guide().prefetch(batch.leaves[i] & ~Guide.NO_HINT);
    }
    Prefetch.keep(sum);
    for (int i = 0; i < batch.count; i++) {
      long estimate = batch.leaves[i];
      batch.leaves[i] = estimate < 0 ? Guide.NO_HINT : plan.guide().refine(estimate, batch.keys[i]);
    }
  }

  void descend(BatchScratch batch, int level) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    int sum = 0;
    for (int i = 0; i < batch.count; i++) {
      sum += plan.guide().prefetch(level, batch.leaves[i] & ~Guide.NO_HINT);
    }
    Prefetch.keep(sum);
    for (int i = 0; i < batch.count; i++) {
      long index = batch.leaves[i];
      batch.leaves[i] = index < 0 ? index : plan.guide().descend(level, index, batch.keys[i]);
    }
  }

  /**
   * A hint is usually the complement of the right block, which is then prefetched with the rest.
   */
  void locate(BatchScratch batch) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long hinted = 0;
    for (int i = 0; i < batch.count; i++) {
      long block = batch.leaves[i];
      batch.estimates[i] = block;
      hinted |= block >>> 63 << i;
      batch.leaves[i] = block == Guide.NO_HINT ? 0 : IntegerSearch.decodeRank(block);
      batch.locations[i] = plan.tree().locateBlock(batch.leaves[i]);
    }
    batch.unanswered = hinted;
    if (plan.tree().isLarge()) {
      int sum = 0;
      for (long rest = hinted; rest != 0; rest &= rest - 1) {
        sum += (int) plan.tree().blockSeparator(batch.leaves[Long.numberOfTrailingZeros(rest)]);
      }
      for (int i = 0; i < batch.count; i++) {
        sum += plan.tree().prefetchBlock(batch.locations[i]);
      }
      Prefetch.keep(sum);
    }
  }

  void contains(BatchScratch batch, boolean[] found, int start) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      found[start + i] = match(plan, batch, i) != 0;
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      found[start + i] = containsFromHint(batch, i);
    }
  }

  void rank(BatchScratch batch, long[] ranks, int start) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      ranks[start + i] =
          (batch.leaves[i] << BLOCK_BITS)
              + plan.tree().countBelowInBlock(batch.locations[i], batch.keys[i]);
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      batch.estimates[i] = findFromHint(batch, i);
      ranks[start + i] = IntegerSearch.decodeRank(batch.estimates[i]);
    }
  }

  /** Follows {@link #rank(BatchScratch, long[], int)}, which has encoded the hinted keys' ranks. */
  void encode(BatchScratch batch, long[] ranks, int start) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      ranks[start + i] ^= ~match(plan, batch, i);
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      ranks[start + i] = batch.estimates[i];
    }
  }

  long findFromHint(BatchScratch batch, int i) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    return plan.findFromHint(batch.estimates[i], batch.keys[i] - plan.tree().bias());
  }

  boolean containsFromHint(BatchScratch batch, int i) {
    BlockPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    return plan.containsFromHint(batch.estimates[i], batch.keys[i] - plan.tree().bias());
  }

  /** Returns -1 if the key is in its block or equals its separator, or else 0. */
  private static long match(BlockPlan plan, BatchScratch batch, int i) {
    return plan.guide().matchSeparator(batch.leaves[i], batch.keys[i])
        | (plan.tree().blockContains(batch.locations[i], batch.keys[i]) ? -1 : 0);
  }
}
