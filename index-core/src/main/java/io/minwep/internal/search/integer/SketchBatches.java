package io.minwep.internal.search.integer;

import static io.minwep.internal.format.SketchLayout.GROUP_BITS;

import io.minwep.internal.search.kernel.BranchFree;
import io.minwep.internal.search.kernel.Prefetch;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link SketchSearch} on a batch. Each step is a short loop over many keys, so that their
 * cache misses overlap, and a step that would miss is preceded by a prefetch loop.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class SketchBatches implements BatchSearch {
  private static final @Nullable SketchPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup(), SketchPlan.class);

  private final SketchPlan instancePlan;

  SketchBatches(SketchPlan plan) {
    this.instancePlan = plan;
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findGroups(batch, keys, start, to);
      contains(batch, found, start);
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findGroups(batch, keys, start, to);
      rank(batch, ranks, start);
    }
    BatchScratch.POOL.give(batch);
  }

  @Override
  public void find(long[] keys, long[] encodedRanks, int from, int to) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    BatchScratch batch = BatchScratch.POOL.take();
    for (int start = from; start < to; start += batch.count) {
      findGroups(batch, keys, start, to);
      rank(batch, encodedRanks, start);
      for (int i = 0; i < batch.count; i++) {
        encodedRanks[start + i] = plan.tree().encode(encodedRanks[start + i], batch.keys[i]);
      }
    }
    BatchScratch.POOL.give(batch);
  }

  private void findGroups(BatchScratch batch, long[] keys, int from, int to) {
    batch.load(keys, from, to);
    findRuns(batch);
    readSketches(batch);
    narrow(batch);
    locate(batch);
  }

  void findRuns(BatchScratch batch) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long outside = 0;
    for (int i = 0; i < batch.count; i++) {
      batch.keys[i] += plan.tree().bias();
      long runAndFraction = plan.guide().findRun(batch.keys[i]);
      outside |= runAndFraction >>> 63 << i;
      batch.estimates[i] = Math.max(runAndFraction, 0);
    }
    batch.unanswered = outside;
  }

  void readSketches(BatchScratch batch) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    if (plan.large()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.guide().prefetch(batch.estimates[i]);
      }
      Prefetch.keep(sum);
    }
    long tied = 0;
    for (int i = 0; i < batch.count; i++) {
      batch.leaves[i] = plan.guide().firstGroup(batch.estimates[i]);
      tied |= batch.leaves[i] >>> 63 << i;
    }
    batch.undecided = plan.guide().stride() > 1 ? -1L >>> -batch.count : tied;
  }

  /** Binary-searches the possible groups of the undecided keys, one step for each key in turn. */
  void narrow(BatchScratch batch) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (long rest = batch.undecided; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      batch.lastLeaves[i] = plan.guide().lastGroup(batch.estimates[i], batch.leaves[i]);
      batch.leaves[i] = SketchGuide.withoutTieFlag(batch.leaves[i]);
    }
    long separators = 0;
    for (long open = batch.undecided; open != 0; ) {
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int i = Long.numberOfTrailingZeros(rest);
        long first = batch.leaves[i];
        long last = batch.lastLeaves[i];
        long middle = (first + last) >>> 1;
        long separator = plan.tree().separator(middle);
        long below = -BranchFree.below(separator, batch.keys[i]);
        first += (middle + 1 - first) & below;
        last += (middle - last) & ~below;
        batch.leaves[i] = first;
        batch.lastLeaves[i] = last;
        separators |= (separator == batch.keys[i] ? 1L : 0) << i;
        open ^= (last - first - 1) >>> 63 << i;
      }
    }
    batch.foundAsSeparator = separators;
  }

  void locate(BatchScratch batch) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      batch.locations[i] = plan.tree().locate(batch.leaves[i]);
    }
    if (plan.large()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.tree().prefetch(batch.locations[i]);
      }
      Prefetch.keep(sum);
    }
  }

  void contains(BatchScratch batch, boolean[] found, int start) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      found[start + i] = plan.tree().contains(batch.locations[i], batch.keys[i]);
    }
    for (long rest = batch.foundAsSeparator; rest != 0; rest &= rest - 1) {
      found[start + Long.numberOfTrailingZeros(rest)] = true;
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      found[start + i] = plan.fallback().contains(batch.keys[i] - plan.tree().bias());
    }
  }

  void rank(BatchScratch batch, long[] ranks, int start) {
    SketchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      ranks[start + i] =
          (batch.leaves[i] << GROUP_BITS)
              + plan.tree().countBelow(batch.locations[i], batch.keys[i]);
    }
    for (long rest = batch.unanswered; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      ranks[start + i] = plan.fallback().rank(batch.keys[i] - plan.tree().bias());
    }
  }
}
