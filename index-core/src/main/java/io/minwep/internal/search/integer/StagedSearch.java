package io.minwep.internal.search.integer;

import static io.minwep.internal.format.GuideLayout.GROUP_BITS;

import io.minwep.internal.search.kernel.BranchFree;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link GuidedSearch} on a batch. Each step is a short loop over many keys, so that their
 * cache misses overlap, and a step that would miss is preceded by a prefetch loop.
 *
 * <p>This class is a template for {@link SearchSpecializer}.
 */
final class StagedSearch implements BatchSearch {
  private static final @Nullable SearchPlan CONSTANT_PLAN =
      SearchSpecializer.constantOf(MethodHandles.lookup());

  private final SearchPlan instancePlan;
  private final IntegerSearch fallback;

  StagedSearch(SearchPlan plan, IntegerSearch fallback) {
    this.instancePlan = plan;
    this.fallback = fallback;
  }

  @Override
  public void contains(long[] keys, boolean[] found, int from, int to) {
    BatchScratch batch = BatchScratch.get();
    for (int start = from; start < to; start += batch.count) {
      findGroups(batch, keys, start, to);
      contains(batch, found, start);
    }
  }

  @Override
  public void rank(long[] keys, long[] ranks, int from, int to) {
    BatchScratch batch = BatchScratch.get();
    for (int start = from; start < to; start += batch.count) {
      findGroups(batch, keys, start, to);
      rank(batch, ranks, start);
    }
  }

  private void findGroups(BatchScratch batch, long[] keys, int from, int to) {
    batch.load(keys, from, to);
    findRuns(batch);
    readSketches(batch);
    narrow(batch);
    locate(batch);
  }

  private void findRuns(BatchScratch batch) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    long outside = 0;
    for (int i = 0; i < batch.count; i++) {
      batch.keys[i] += plan.tree().bias();
      long runAndFraction = plan.guide().findRun(batch.keys[i]);
      outside |= runAndFraction >>> 63 << i;
      batch.runsAndFractions[i] = Math.max(runAndFraction, 0);
    }
    batch.outside = outside;
  }

  private void readSketches(BatchScratch batch) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    if (plan.large()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.guide().prefetch(batch.runsAndFractions[i]);
      }
      batch.prefetchSum = sum;
    }
    long tied = 0;
    for (int i = 0; i < batch.count; i++) {
      batch.groups[i] = plan.guide().firstGroup(batch.runsAndFractions[i]);
      tied |= batch.groups[i] >>> 63 << i;
    }
    batch.undecided = plan.guide().stride() > 1 ? -1L >>> -batch.count : tied;
  }

  /** Binary-searches the possible groups of the undecided keys, one step for each key in turn. */
  private void narrow(BatchScratch batch) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (long rest = batch.undecided; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      batch.lastGroups[i] = plan.guide().lastGroup(batch.runsAndFractions[i], batch.groups[i]);
      batch.groups[i] = Guide.withoutTieFlag(batch.groups[i]);
    }
    long separators = 0;
    for (long open = batch.undecided; open != 0; ) {
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int i = Long.numberOfTrailingZeros(rest);
        long first = batch.groups[i];
        long last = batch.lastGroups[i];
        long middle = (first + last) >>> 1;
        long separator = plan.tree().separator(middle);
        long below = -BranchFree.below(separator, batch.keys[i]);
        first += (middle + 1 - first) & below;
        last += (middle - last) & ~below;
        batch.groups[i] = first;
        batch.lastGroups[i] = last;
        separators |= (separator == batch.keys[i] ? 1L : 0) << i;
        open ^= (last - first - 1) >>> 63 << i;
      }
    }
    batch.foundAsSeparator = separators;
  }

  private void locate(BatchScratch batch) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      batch.locations[i] = plan.tree().locate(batch.groups[i]);
    }
    if (plan.large()) {
      int sum = 0;
      for (int i = 0; i < batch.count; i++) {
        sum += plan.tree().prefetch(batch.locations[i]);
      }
      batch.prefetchSum = sum;
    }
  }

  private void contains(BatchScratch batch, boolean[] found, int start) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      found[start + i] = plan.tree().contains(batch.locations[i], batch.keys[i]);
    }
    for (long rest = batch.foundAsSeparator; rest != 0; rest &= rest - 1) {
      found[start + Long.numberOfTrailingZeros(rest)] = true;
    }
    for (long rest = batch.outside; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      found[start + i] = fallback.contains(batch.keys[i] - plan.tree().bias());
    }
  }

  private void rank(BatchScratch batch, long[] ranks, int start) {
    SearchPlan plan = CONSTANT_PLAN != null ? CONSTANT_PLAN : instancePlan;
    for (int i = 0; i < batch.count; i++) {
      ranks[start + i] =
          (batch.groups[i] << GROUP_BITS)
              + plan.tree().countBelow(batch.locations[i], batch.keys[i]);
    }
    for (long rest = batch.outside; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      ranks[start + i] = fallback.rank(batch.keys[i] - plan.tree().bias());
    }
  }
}
